import type { IndexReader } from '../engine/reader.ts'
import type { Section } from '../engine/root.ts'
import { keep, type Matches, type Order } from '../engine/scores.ts'
import { sortKeyOf, type AmountReader, type FacetValue } from '../text/facet-types.ts'
import { checkAmong } from '../text/names.ts'
import {
  cellTest,
  collatorFor,
  type Equality,
  type FacetFilter,
  type TypedFacet,
} from './facet-filters.ts'

export type { FacetValue } from '../text/facet-types.ts'
export type { FacetFilter, FacetRange } from './facet-filters.ts'

export type Filters = Readonly<Record<string, FacetFilter | undefined>>
export type Sort = Readonly<Record<string, Direction | undefined>>
type Direction = 'asc' | 'desc'

export interface FacetCount {
  value: FacetValue
  count: number
}

export interface Facet extends TypedFacet {
  section: Section<FacetValue[][]>
}

/** A facet in one shard is asked for at once, so that it comes along with the terms. */
export function facetAt(reader: IndexReader, path: string, amountReader?: AmountReader): Facet {
  const { facets, facetTypes, language } = reader.manifest
  const place = checkAmong('facets', facets, path)
  const section = reader.sections.facets[place]
  if (section.shards.length === 1) reader.prefetch(section)
  return { path, type: facetTypes[place], language, amountReader, section }
}

/** Makes the function that drops the matches that fail a filter. */
export function filterBy(
  reader: IndexReader,
  filters: [Facet, FacetFilter][],
  equality: Equality,
): (matches: Matches) => Promise<Matches> {
  const tests = filters.map(
    ([facet, filter]) => [facet.section, cellTest(filter, { ...facet, equality })] as const,
  )
  return async matches => {
    await Promise.all(tests.map(([section]) => reader.loadRows(section, matches.rows)))
    for (const [section, test] of tests) {
      matches = keep(matches, row => test(reader.cell(section, row)))
    }
    return matches
  }
}

/**
 * The values that the loaded rows have, the commonest first, and then by amount, or as text in no
 * locale. With `groupOf`, a value counts once for each group that has it.
 */
export function countValues(
  reader: IndexReader,
  facet: Facet,
  rows: Uint32Array,
  groupOf?: (row: number) => unknown,
): FacetCount[] {
  const counts = new Map<FacetValue, FacetCount>()
  const valuesByGroup = new Map<unknown, Set<FacetValue>>()
  function valuesNotYetCounted(row: number): FacetValue[] {
    const cell = reader.cell(facet.section, row)
    if (!groupOf) return cell
    const counted = valuesByGroup.get(groupOf(row)) ?? new Set()
    valuesByGroup.set(groupOf(row), counted)
    const values = cell.filter(value => !counted.has(value))
    for (const value of values) counted.add(value)
    return values
  }

  for (const row of rows) {
    for (const value of valuesNotYetCounted(row)) {
      const known = counts.get(value)
      if (known) known.count++
      else counts.set(value, { value, count: 1 })
    }
  }
  return [...counts.values()].sort((a, b) => {
    if (a.count !== b.count) return b.count - a.count
    const [first, second] = [sortValueOf(a.value, facet), sortValueOf(b.value, facet)]
    return compare(typeof first, typeof second) || compare(first, second)
  })
}

/**
 * Makes the function that gives the order of some rows by their facets. In either direction, a
 * value that does not fit its facet's type comes after those that do, and a row without a value
 * comes last. A row with several values stands at the first of them in that order.
 */
export function sortBy(
  reader: IndexReader,
  sort: [Facet, Direction][],
): (rows: Uint32Array) => Promise<Order | undefined> {
  const keys = sort.map(([facet, direction]) => {
    const sign = checkAmong('directions', ['asc', 'desc'], direction) ? -1 : 1
    const collator = collatorFor(reader.manifest.language)
    const order = (a?: SortValue, b?: SortValue): number => {
      if (typeof a === 'number' && typeof b === 'number') return sign * compare(a, b)
      if (typeof a === 'string' && typeof b === 'string') return sign * collator.compare(a, b)
      return SORTED_KINDS.indexOf(typeof a) - SORTED_KINDS.indexOf(typeof b)
    }
    return { facet, order }
  })
  return async rows => {
    await Promise.all(keys.map(({ facet }) => reader.loadRows(facet.section, rows)))
    let combined: Order | undefined
    for (const { facet, order } of keys) {
      const values = Array.from(
        rows,
        row =>
          reader
            .cell(facet.section, row)
            .map(value => sortValueOf(value, facet))
            .sort(order)[0],
      )
      const before = combined
      combined = (a, b) => before?.(a, b) || order(values[a], values[b])
    }
    return combined
  }
}

type SortValue = number | string

const SORTED_KINDS = ['number', 'string', 'undefined']

function sortValueOf(value: FacetValue, { type, amountReader }: Facet): SortValue {
  const amount = amountReader?.storedAmountOf(value, type)
  return amount ? sortKeyOf(amount) : String(value).trim()
}

function compare(a: FacetValue, b: FacetValue): number {
  return a < b ? -1 : +(a > b)
}
