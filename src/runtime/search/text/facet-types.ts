import { readDate, readNumber, type Amount, type DateFormat, type NumberFormat } from './amounts.ts'

export type FacetValue = string | number | boolean

/** What the build found a facet's values to be. A few of them may not fit, such as "n/a". */
export type FacetType = (NumberFormat | DateFormat | { kind: 'boolean' | 'text' | 'empty' }) & {
  /** True where equal amounts are different things, as the codes 07 and 7 or 1.1 and 1.10 are. */
  isCode?: boolean
}

const BOOLEANS = ['false', 'true', 'no', 'yes']

/** What a value stands for in its type. Text has no amount, and nor has a value that does not fit. */
export function amountOf(value: unknown, type: FacetType): Amount | undefined {
  if (type.kind === 'date') {
    if (value instanceof Date) return readDate(value.toJSON() ?? '', type)
    return typeof value === 'string' ? readDate(value, type) : undefined
  }
  const number = numberOf(value, type)
  return number === undefined || Number.isNaN(number) ? undefined : { first: number, last: number }
}

function numberOf(value: unknown, type: FacetType): number | undefined {
  if (type.kind === 'boolean') {
    const place = BOOLEANS.indexOf(String(value).trim().toLowerCase())
    return place < 0 ? undefined : place % 2
  }
  if (type.kind !== 'number') return undefined
  if (typeof value === 'string') return readNumber(value, type)
  return typeof value === 'number' ? value : undefined
}

const knownAmounts = new WeakMap<FacetType, Map<FacetValue, Amount | undefined>>()

/** `amountOf` for the values of rows, which each keystroke would otherwise read again. */
export function storedAmountOf(value: FacetValue, type: FacetType): Amount | undefined {
  if (typeof value !== 'string' || type.kind === 'text') return amountOf(value, type)
  let known = knownAmounts.get(type)
  if (!known) knownAmounts.set(type, (known = new Map()))
  if (!known.has(value)) known.set(value, amountOf(value, type))
  return known.get(value)
}

/** The runtime gets it only for a dataset with a facet that is not text. */
export interface AmountReader {
  amountOf: typeof amountOf
  storedAmountOf: typeof storedAmountOf
}

export const amountReader: AmountReader = { amountOf, storedAmountOf }

/**
 * Whether a value is before (-1), within (0) or after (1) a bound. A bound without a time zone is
 * by the value's own clock, so that a row is on the day that it shows.
 */
export function sideOf(value: Amount, bound: Amount): number {
  const position = bound.zone === undefined ? value.first : sortKeyOf(value) + bound.zone
  return position < bound.first ? -1 : position > bound.last ? 1 : 0
}

/** A number itself, or the moment at which a date starts. */
export function sortKeyOf({ first, zone = 0 }: Amount): number {
  return first - zone
}
