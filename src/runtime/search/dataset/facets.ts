import { keep, type Matches, type Order } from '../engine/scores.ts'
import type { Index, Section } from './index-files.ts'
import { sortKeyOf, storedAmountOf, type FacetType, type FacetValue } from '../text/facet-types.ts'
import { checkAmong } from '../text/names.ts'
import {
  cellTest,
  collatorFor,
  settingsOf,
  type Equality,
  type FacetFilter,
} from './facet-filters.ts'

export type { FacetValue } from '../text/facet-types.ts'
export type { FacetFilter, FacetRange } from './facet-filters.ts'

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

function typeOf({ manifest }: Index, path: string): FacetType {
  return manifest.facetTypes[manifest.facets.indexOf(path)]
}

/** Makes the function that drops the matches that fail a filter. */
export function filterBy(
  index: Index,
  filters?: Filters,
  equality: Equality = 'strict',
): (matches: Matches) => Matches {
  const tests = settingsOf(filters).map(
    ([path, filter]) =>
      [
        facetAt(index, path),
        cellTest(filter, {
          path,
          type: typeOf(index, path),
          language: index.manifest.language,
          equality,
        }),
      ] as const,
  )
  return matches => {
    for (const [facet, test] of tests) {
      // A row stays while its shard is missing, so that the next filter asks for its own too.
      matches = keep(matches, row => {
        const cell = index.cell(facet, row)
        return !cell || test(cell)
      })
    }
    index.requireShards()
    return matches
  }
}

/** The values that the rows have, the commonest first, and then by amount, or as text in no locale. */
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
  const type = index.manifest.facetTypes[index.facets.indexOf(facet)]
  return [...counts.values()].sort((a, b) => {
    if (a.count !== b.count) return b.count - a.count
    const [first, second] = [sortValueOf(a.value, type), sortValueOf(b.value, type)]
    return compare(typeof first, typeof second) || compare(first, second)
  })
}

/**
 * Makes the function that gives the order of some rows by their facets. In either direction, a
 * value that does not fit its facet's type comes after those that do, and a row without a value
 * comes last. A row with several values stands at the first of them in that order.
 */
export function sortBy(index: Index, sort?: Sort): (rows: Uint32Array) => Order | undefined {
  const keys = settingsOf(sort).map(([path, direction]) => {
    const sign = checkAmong('directions', ['asc', 'desc'], direction) ? -1 : 1
    const collator = collatorFor(index.manifest.language)
    const order = (a?: SortValue, b?: SortValue): number => {
      if (typeof a === 'number' && typeof b === 'number') return sign * compare(a, b)
      if (typeof a === 'string' && typeof b === 'string') return sign * collator.compare(a, b)
      return SORTED_KINDS.indexOf(typeof a) - SORTED_KINDS.indexOf(typeof b)
    }
    return { facet: facetAt(index, path), type: typeOf(index, path), order }
  })
  return rows => {
    let combined: Order | undefined
    for (const { facet, type, order } of keys) {
      const values = Array.from(
        rows,
        row =>
          index
            .cell(facet, row)
            ?.map(value => sortValueOf(value, type))
            .sort(order)[0],
      )
      const before = combined
      combined = (a, b) => before?.(a, b) || order(values[a], values[b])
    }
    index.requireShards()
    return combined
  }
}

type SortValue = number | string

const SORTED_KINDS = ['number', 'string', 'undefined']

function sortValueOf(value: FacetValue, type: FacetType): SortValue {
  const amount = storedAmountOf(value, type)
  return amount ? sortKeyOf(amount) : String(value).trim()
}

function compare(a: FacetValue, b: FacetValue): number {
  return a < b ? -1 : +(a > b)
}
