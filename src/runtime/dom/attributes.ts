// One setter for each kind in attribute-kind.ts.
import { escapeText } from './escape.ts'
import { trust } from './parse.ts'
import { isRaw } from './raw.ts'
import { inertUrl } from './url.ts'

export function setAttribute(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) element.removeAttribute(name)
  else element.setAttribute(name, value === true ? '' : (value as string))
}

export function setWord(element: Element, name: string, value: unknown): void {
  setAttribute(element, name, typeof value === 'boolean' ? String(value) : value)
}

export function setUrl(element: Element, name: string, value: unknown): void {
  const hasText = !isAbsent(value) && value !== true
  setAttribute(element, name, hasText ? inertUrl(String(value), name) : value)
}

export function setSrcdoc(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) element.removeAttribute(name)
  else if (isRaw(value)) setAttribute(element, name, value.markup)
  else setAttribute(element, name, trust(value === true ? '' : escapeText(String(value))))
}

/** The attribute alone mutes only an element that is being parsed or cloned. */
export function setMuted(element: Element, name: string, value: unknown): void {
  setAttribute(element, name, value)
  ;(element as HTMLMediaElement).muted = !isAbsent(value)
}

export function listen(element: Element, name: string, value: unknown): void {
  if (isListener(name, value)) element.addEventListener(name.slice(2), value)
}

/** Tells a listener from nothing, and refuses all else: text in such an attribute would be code. */
export function isListener(name: string, value: unknown): value is EventListener {
  if (isAbsent(value)) return false
  if (typeof value === 'function') return true
  throw new TypeError(`${name} takes a function, but was given a value of type ${typeof value}`)
}

/** The text of an attribute or a comment that is made of several parts. */
export function joinText(parts: unknown[]): string {
  let text = ''
  for (const part of parts) text += String(part ?? '')
  return text
}

function isAbsent(value: unknown): boolean {
  return value == null || value === false
}
