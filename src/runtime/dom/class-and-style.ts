// `class` and `style` take lists and objects as well as text.
import { hyphenate } from './attribute-kind.ts'
import { setAttribute } from './attributes.ts'
import { attributeText, isAbsent, isRecord, joinAttribute, refuseUnrendered } from './text.ts'

export function setClass(element: Element, name: string, value: unknown): void {
  if (typeof value === 'string') element.setAttribute(name, value)
  else setAttribute(element, name, value && typeof value === 'object' ? classNames(value) : value)
}

/** The text of a `class` that is made of several parts. */
export function joinClass(parts: unknown[]): string {
  let text = ''
  for (const part of parts) text += classNames(part)
  return text.trim()
}

/** The names that hold: the truthy items of a list, and the keys of an object's truthy values. */
function classNames(value: unknown): string {
  if (typeof value === 'string') return value
  if (value == null || typeof value === 'boolean') return ''
  refuseUnrendered(value, 'class')
  if (isRecord(value)) return classNames(Object.keys(value).filter(name => value[name]))
  if (!(Symbol.iterator in Object(value))) return attributeText(value, 'class')
  let text = ''
  for (const item of value as Iterable<unknown>) {
    const names = item ? classNames(item) : ''
    if (names) text += text ? ` ${names}` : names
  }
  return text
}

/** Each value of an object is parsed on its own, so none can end its declaration and add another. */
export function setStyle(element: Element, name: string, value: unknown): void {
  if (!isRecord(value)) return setAttribute(element, name, value)
  refuseUnrendered(value, name)
  const { style } = element as HTMLElement
  for (const [key, given] of Object.entries(value)) {
    if (isAbsent(given)) continue
    const [text, important] = attributeText(given, key).split(/!(important)\s*$/)
    style.setProperty(cssName(key), text, important)
  }
  // Chromium adds the attribute only when asked for it, which would put it after those that follow.
  element.hasAttribute(name)
}

/** The text of a `style` that is made of several parts. */
export function joinStyle(parts: unknown[]): string {
  return joinAttribute(
    parts.filter(part => part !== false),
    'style',
  )
}

function cssName(key: string): string {
  if (key.includes('-')) return key
  return key === 'cssFloat' ? 'float' : hyphenate(key).replace(/^webkit-/, '-$&')
}
