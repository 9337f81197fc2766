// The setters of attributes. Each takes an element, a name and a value.
import { isOn, refuseSignal } from './conditions.ts'
import { escapeText } from './escape.ts'
import { parse, trust } from './parse.ts'
import { isRaw } from './raw.ts'
import { attributeText, isAbsent } from './text.ts'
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

/** For attributes such as `disabled`, which the text of a signal that holds `false` would turn on. */
export function setFlag(element: Element, name: string, value: unknown): void {
  refuseSignal(value, name)
  setAttribute(element, name, value)
}

export function setUrl(element: Element, name: string, value: unknown): void {
  const hasText = !isAbsent(value) && value !== true
  setAttribute(element, name, hasText ? inertUrl(attributeText(value, name), name) : value)
}

export function setSrcdoc(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) element.removeAttribute(name)
  else if (isRaw(value)) setText(element, name, value.markup)
  else setText(element, name, trust(value === true ? '' : escapeText(attributeText(value, name))))
}

/** The attribute alone mutes only an element that is being parsed or cloned. */
export function setMuted(element: Element, name: string, value: unknown): void {
  setFlag(element, name, value)
  ;(element as HTMLMediaElement).muted = !isAbsent(value)
}

/** For `?name`. */
export function setBoolean(element: Element, name: string, value: unknown): void {
  const isPresent = typeof value === 'boolean' ? value : isOn(value, `?${name}`)
  element.toggleAttribute(name, isPresent)
  if (name === 'muted' && name in element) element.muted = isPresent
}

/** For a name such as `@click` or `[id]`, which in WebKit and jsdom only a parser can give an attribute. */
export function setUnusualAttribute(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) return element.removeAttribute(name)
  const text = value === true ? '' : attributeText(value, name)
  try {
    element.setAttribute(name, text)
  } catch {
    const [parsed] = parse(trust(`<i ${name}>`)).firstElementChild!.attributes
    element.setAttributeNode(Object.assign(parsed.cloneNode() as Attr, { value: text }))
  }
}
