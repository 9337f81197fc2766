// The setters of attributes and listeners. Each takes an element, a name and a value.
import { escapeText } from './escape.ts'
import { trust } from './parse.ts'
import { isRaw } from './raw.ts'
import { attributeText, isAbsent, refuseDirective } from './text.ts'
import { inertUrl } from './url.ts'

export function setAttribute(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) element.removeAttribute(name)
  else element.setAttribute(name, value === true ? '' : attributeText(value, name))
}

/** For text that needs no conversion: what the author wrote, and facon's values. */
export function setText(element: Element, name: string, value: unknown): void {
  element.setAttribute(name, value as string)
}

/** For attributes such as `aria-busy`, where `false` is a word and not an absence. */
export function setWord(element: Element, name: string, value: unknown): void {
  setAttribute(element, name, typeof value === 'boolean' ? String(value) : value)
}

export function setUrl(element: Element, name: string, value: unknown): void {
  const hasText = !isAbsent(value) && value !== true
  setAttribute(element, name, hasText ? inertUrl(attributeText(value, name), name) : value)
}

export function setSrcdoc(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) element.removeAttribute(name)
  else if (isRaw(value)) setText(element, name, value.markup)
  else setText(element, name, trust(value === true ? '' : escapeText(String(value))))
}

/** The attribute alone mutes only an element that is being parsed or cloned. */
export function setMuted(element: Element, name: string, value: unknown): void {
  setAttribute(element, name, value)
  ;(element as HTMLMediaElement).muted = !isAbsent(value)
}

/** For `?name`. */
export function setBoolean(element: Element, name: string, value: unknown): void {
  refuseDirective(value, `?${name}`)
  element.toggleAttribute(name, Boolean(value))
  if (name === 'muted' && name in element) element.muted = Boolean(value)
}

/** For `onclick`. */
export function listen(element: Element, name: string, value: unknown): void {
  if (isListener(name, value)) addListener(element, name.slice(2), value)
}

/** For `@click`. A string stays an attribute, which is how Alpine and petite-vue read it. */
export function listenOrSetText(element: Element, name: string, value: unknown): void {
  if (typeof value === 'string') element.setAttribute(name, value)
  else if (isListener(name, value)) addListener(element, name.slice(1), value)
}

/** A function or an object with `handleEvent`. Either may carry its options, as in lit. */
type Listener = EventListenerOrEventListenerObject & AddEventListenerOptions

function addListener(element: Element, type: string, listener: Listener): void {
  const { capture, once, passive, signal } = listener
  const hasOptions = (capture ?? once ?? passive ?? signal) !== undefined
  element.addEventListener(type, listener, hasOptions && { capture, once, passive, signal })
}

/** Tells a listener from nothing, and refuses all else: text in such an attribute would be code. */
export function isListener(name: string, value: unknown): value is Listener {
  if (isAbsent(value)) return false
  if (typeof value === 'function') return true
  if (typeof (value as EventListenerObject).handleEvent === 'function') return true
  throw new TypeError(`${name} takes a function, but was given a value of type ${typeof value}`)
}
