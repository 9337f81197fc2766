// What a value says where only text can go, and the errors for values that have nothing to say.
import { isNode } from './tree.ts'

/** `null`, `undefined` and `false` leave an attribute, a listener or a declaration out. */
export function isAbsent(value: unknown): value is null | undefined | false {
  return value == null || value === false
}

/** An object with no text of its own, as opposed to a `URL`, a `Date`, an array or `raw()`. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const hasOwnText = typeof value.toString === 'function' && Object.hasOwn(value, 'toString')
  return !hasOwnText && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
}

/** Refuses what other libraries would call, await, unwrap or render, and `String` would only name. */
export function refuseUnrendered(value: unknown, place: string): void {
  const { then, __v_isRef, $$typeof, _$litType$, _$litDirective$ } = Object(value)
  const what =
    ((typeof value === 'function' || typeof value === 'symbol') && `a ${typeof value}`) ||
    (typeof then === 'function' && 'a promise') ||
    (__v_isRef && 'a Vue ref') ||
    ($$typeof && 'JSX') ||
    ((_$litType$ || _$litDirective$) && 'a template or directive of lit')
  if (what) throw new TypeError(`${place} cannot take ${what}`)
}

/** For a property or a `?boolean`, which take any value, and would take lit's `nothing` for true. */
export function refuseDirective(value: unknown, place: string): void {
  const isDirective =
    typeof value === 'symbol'
      ? value.description?.startsWith('lit-')
      : typeof value === 'object' && value !== null && '_$litDirective$' in value
  if (isDirective) throw new TypeError(`${place} cannot take a directive of lit`)
}

/** What `String` makes of a value, or `undefined` where that would hold `[object Object]` or its like. */
export function ownText(value: unknown, place: string): string | undefined {
  if (typeof value === 'number') return String(value)
  refuseUnrendered(value, place)
  if (typeof Object(value).toString !== 'function') return undefined
  if (Array.isArray(value)) {
    // The list that `rich()` gives has a `toString` of its own, which prints the text of its nodes.
    const items = Object.hasOwn(value, 'toString') ? value.filter(item => !isNode(item)) : value
    if (items.some(item => ownText(item, place) === undefined)) return undefined
  }
  const text = String(value)
  return text === Object.prototype.toString.call(value) ? undefined : text
}

/** The text of a value in an attribute, where `[object Object]` would go unseen. */
export function attributeText(value: unknown, name: string): string {
  const text = typeof value === 'string' ? value : ownText(value, name)
  if (text !== undefined) return text
  throw new TypeError(`${name} takes text, not an object: .${name} would set a property`)
}

/** The text of a comment that has holes, or of an attribute in facon. It refuses no value. */
export function joinText(parts: unknown[]): string {
  let text = ''
  for (const part of parts) text += String(part ?? '')
  return text
}

/** The text of an attribute that is made of several parts. */
export function joinAttribute(parts: unknown[], name: string): string {
  let text = ''
  for (const part of parts) text += attributeText(part ?? '', name)
  return text
}
