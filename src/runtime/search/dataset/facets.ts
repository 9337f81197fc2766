import { keep, type Matches, type Order } from '../engine/scores.ts'
import type { Index, Section } from './index-files.ts'
import { checkAmong } from '../text/names.ts'

export type FacetValue = string | number | boolean

/** Bounds that a value must lie within. Dates compare as strings in the ISO form. */
export interface FacetRange {
  gt?: number | string
  gte?: number | string
  lt?: number | string
  lte?: number | string
}

/** A value, any of several values, a range, or a test of each value, as in `price => price < 10`. */
export type FacetFilter =
  | FacetValue
  | readonly FacetValue[]
  | FacetRange
  // oxlint-disable-next-line no-explicit-any -- so that a test may name the type that its facet has
  | ((value: any) => boolean)

export type Filters = Readonly<Record<string, FacetFilter | undefined>>
export type Sort = Readonly<Record<string, 'asc' | 'desc' | undefined>>

export interface FacetCount {
  value: FacetValue
  count: number
}

/** A facet in one shard is asked for at once, so that it comes along with the terms. */
export function facetAt(index: Index, path: string): Section<FacetValue[][]> {
  const facet = index.facets[checkAmong('facets', index.manifest.facets, path)]
  if (facet.shards.length === 1) index.need(facet.shards[0])
  return facet
}

/** What two values are compared by. `String` lets a form's `'2'` select the number 2. */
type Key = (value: FacetValue) => FacetValue

/** Makes the function that drops the matches that fail a filter. */
export function filterBy(
  index: Index,
  filters?: Filters,
  keyOf: Key = value => value,
): (matches: Matches) => Matches {
  const tests = settingsOf(filters).map(
    ([path, filter]) => [facetAt(index, path), testOf(filter, keyOf)] as const,
  )
  return matches => {
    for (const [facet, test] of tests) {
      // A row stays while its shard is missing, so that the next filter asks for its own too.
      matches = keep(matches, row => index.cell(facet, row)?.some(value => test(value)) ?? true)
    }
    index.requireShards()
    return matches
  }
}

function testOf(filter: FacetFilter, keyOf: Key): (value: FacetValue) => boolean {
  if (typeof filter === 'function') return filter
  if (typeof filter !== 'object' || Array.isArray(filter)) {
    const wanted = new Set(([filter].flat() as FacetValue[]).map(keyOf))
    return value => wanted.has(keyOf(value))
  }
  // A Set, a RegExp or a Date would pass for a range with no bounds.
  if (Object.prototype.toString.call(filter) !== '[object Object]')
    throw new TypeError('a filter is a value, an array, a range or a function')
  for (const [name, bound] of settingsOf(filter as Record<string, unknown>)) {
    checkAmong('bounds', ['gt', 'gte', 'lt', 'lte'], name)
    if (typeof bound === 'object' || Number.isNaN(bound))
      throw new TypeError(`${name} must be a number or a string`)
  }
  const { gt, gte, lt, lte } = filter as FacetRange
  return value =>
    (gt == null || value > gt) &&
    (gte == null || value >= gte) &&
    (lt == null || value < lt) &&
    (lte == null || value <= lte)
}

/** The values that the rows have, the commonest first, and then by type and value in no locale. */
export function countValues(
  index: Index,
  facet: Section<FacetValue[][]>,
  rows: Uint32Array,
): FacetCount[] {
  const counts = new Map<FacetValue, FacetCount>()
  for (const row of rows) {
    for (const value of index.cell(facet, row) ?? []) {
      const known = counts.get(value)
      if (known) known.count++
      else counts.set(value, { value, count: 1 })
    }
  }
  return [...counts.values()].sort(
    (a, b) =>
      b.count - a.count || compare(typeof a.value, typeof b.value) || compare(a.value, b.value),
  )
}

/**
 * Makes the function that gives the order of some rows by their facets. Numbers, also those in
 * strings, come before other text. A row without a value comes last in either direction, and one
 * with several stands at the first of them.
 */
export function sortBy(index: Index, sort?: Sort): (rows: Uint32Array) => Order | undefined {
  const keys = settingsOf(sort).map(([path, direction]) => {
    const sign = checkAmong('directions', ['asc', 'desc'], direction) ? -1 : 1
    const collator = new Intl.Collator(index.manifest.language ?? 'en', { numeric: true })
    const order = (a?: FacetValue, b?: FacetValue): number =>
      a === undefined || b === undefined
        ? +(a === undefined) - +(b === undefined)
        : sign * (+isNaN(+a) - +isNaN(+b) || +a - +b || collator.compare(`${a}`, `${b}`))
    return [facetAt(index, path), order] as const
  })
  return rows => {
    let combined: Order | undefined
    for (const [facet, order] of keys) {
      const values = Array.from(rows, row => index.cell(facet, row)?.sort(order)[0])
      const before = combined
      combined = (a, b) => before?.(a, b) || order(values[a], values[b])
    }
    index.requireShards()
    return combined
  }
}

/** The entries of an option that are set. */
function settingsOf<Value>(
  option?: Readonly<Record<string, Value | undefined>>,
): [string, Value][] {
  if (option && typeof option !== 'object')
    throw new TypeError(`a filter or a sort must be an object by facet, not "${option}"`)
  return Object.entries(option ?? {}).filter(([, value]) => value != null) as [string, Value][]
}

function compare(a: FacetValue, b: FacetValue): number {
  return a < b ? -1 : +(a > b)
}
