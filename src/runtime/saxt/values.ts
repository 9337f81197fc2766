// What a bound value means, in the DOM and in a string alike. `undefined` stands for a missing one.
import { isNode } from '../dom/content.ts'
import { isTrusted } from '../dom/parse.ts'
import { isRaw } from '../dom/raw.ts'

export function boundValue(value: unknown): string | undefined {
  // No markup parses to a NUL character, so it is replaced here as a parser would replace it.
  if (typeof value === 'string')
    return value.includes('\0') ? value.replaceAll('\0', '\ufffd') : value
  if (value == null) return undefined
  if (isRaw(value)) return String(value.markup)
  if (isDomNode(value))
    throw new TypeError('a node cannot be printed: only children in the DOM takes one')
  const json: string | undefined = typeof value === 'bigint' ? String(value) : JSON.stringify(value)
  return json && encodeURIComponent(json)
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

/** Data may have a `nodeType` too, and has to stay data. */
export function isDomNode(value: unknown): value is Node {
  return isNode(value) && typeof value.cloneNode === 'function'
}
