// What a bound value means, in the DOM and in a string alike. `undefined` stands for a missing one.
import { isTrusted } from '../dom/parse.ts'
import { isRaw } from '../dom/raw.ts'
import { isNode } from '../dom/tree.ts'

export function boundValue(value: unknown): string | undefined {
  // No markup parses to a NUL character, so it is replaced here as a parser would replace it.
  if (typeof value === 'string')
    return value.includes('\0') ? value.replaceAll('\0', '\ufffd') : value
  if (value == null) return undefined
  if (isRaw(value)) return String(value.markup)
  if (isNode(value))
    throw new TypeError('a node cannot be printed: only children in the DOM takes one')
  // The list that `rich()` gives has a `toString` of its own, which joins its text.
  if (Array.isArray(value) && Object.hasOwn(value, 'toString')) return boundValue(String(value))
  const json = typeof value === 'bigint' ? String(value) : jsonOf(value)
  return json && encodeURIComponent(json)
}

/** A promise has no fields to read, and prints as `{}`. So it is refused wherever a view has one. */
export function settled<Value>(value: Value): Value {
  if (typeof (value as PromiseLike<unknown> | null | undefined)?.then !== 'function') return value
  throw new TypeError('a view cannot hold a promise: await it before you render')
}

export function jsonOf(value: unknown): string | undefined {
  if (typeof value !== 'object') return JSON.stringify(value)
  return JSON.stringify(value, (_, part: unknown) => settled(part))
}

/** For one of HTML's boolean attributes, which any value at all would turn on. */
export function boundBoolean(value: unknown): string | undefined {
  return value === false ? undefined : boundValue(value)
}

/** For `textContent`. */
export function boundText(value: unknown): string {
  return typeof value === 'number' ? String(value) : (boundValue(value) ?? '')
}

/** For a piece of markup in `children`. */
export function boundMarkup(value: unknown): string {
  if (typeof value === 'string') return value
  return isTrusted(value) ? String(value) : (boundValue(value) ?? '')
}

/** For `srcdoc`, where `raw()` keeps its meaning. */
export function boundDocument(value: unknown): unknown {
  return isRaw(value) ? value : boundValue(value)
}
