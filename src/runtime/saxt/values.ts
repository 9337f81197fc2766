// What a bound value means, in the DOM and in a string alike. `undefined` stands for a missing one.
import { isTrusted } from '../dom/parse.ts'
import { isRaw } from '../dom/raw.ts'

export function boundValue(value: unknown): string | undefined {
  // No markup parses to a NUL character, so it is replaced here as a parser would replace it.
  if (typeof value === 'string')
    return value.includes('\0') ? value.replaceAll('\0', '\ufffd') : value
  if (value == null) return undefined
  if (isRaw(value)) return String(value.markup)
  const json: string | undefined = typeof value === 'bigint' ? String(value) : JSON.stringify(value)
  return json && encodeURIComponent(json)
}

/** For `textContent`. */
export function boundText(value: unknown): string {
  return typeof value === 'number' ? String(value) : (boundValue(value) ?? '')
}

/** For `children`. */
export function boundMarkup(value: unknown): string {
  if (typeof value === 'string') return value
  return isTrusted(value) ? String(value) : (boundValue(value) ?? '')
}

/** For `srcdoc`, where `raw()` keeps its meaning. */
export function boundDocument(value: unknown): unknown {
  return isRaw(value) ? value : boundValue(value)
}
