// `class` and `style` take lists and objects as well as text.
import { hyphenate } from './attribute-kind.ts'
import { setAttribute } from './attributes.ts'
import { refuseSignal } from './conditions.ts'
import { attributeText, isAbsent, isRecord, refuseUnrendered } from './text.ts'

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
  if (isRecord(value)) return namesThatHold(value)
  if (!(Symbol.iterator in Object(value))) return attributeText(value, 'class')
  let text = ''
  for (const item of value as Iterable<unknown>) {
    const names = item ? classNames(item) : ''
    if (names) text += text ? ` ${names}` : names
  }
  return text
}

function namesThatHold(conditions: Record<string, unknown>): string {
  let text = ''
  for (const name of Object.keys(conditions)) {
    const condition = conditions[name]
    refuseSignal(condition, 'class')
    if (condition && name) text = text ? `${text} ${name}` : name
  }
  return text
}

/** Each value of an object is parsed on its own, so none can end its declaration and add another. */
export function setStyle(element: Element, name: string, value: unknown): void {
  if (Array.isArray(value) && value.some(isRecord)) return setStyles(element, name, value)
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

/** The text goes first, because setting it replaces every declaration. */
function setStyles(element: Element, name: string, list: unknown[]): void {
  const texts = list.filter(item => item && !isRecord(item)).map(item => attributeText(item, name))
  setAttribute(element, name, texts.join(';') || null)
  for (const object of list.filter(isRecord)) setStyle(element, name, object)
}

/** The value for `setStyle` of a `style` that is made of several parts: its text, and its objects. */
export function joinStyle(parts: unknown[]): unknown {
  let text = ''
  const objects = []
  for (const part of parts) {
    // In the place of a declaration's value, an object would turn data into declarations.
    if (isRecord(part) && /(^|;)\s*$/.test(text)) objects.push(part)
    else if (!isAbsent(part)) text += attributeText(part, 'style')
  }
  return objects.length > 0 ? [text, ...objects] : text
}

function cssName(key: string): string {
  if (key.includes('-')) return key
  return key === 'cssFloat' ? 'float' : hyphenate(key).replace(/^webkit-/, '-$&')
}
