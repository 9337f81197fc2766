import type { IndexReader } from '../engine/reader.ts'
import { firstMatches, type Matches } from '../engine/scores.ts'
import type { AmountReader } from '../text/facet-types.ts'
import { checkAmong } from '../text/names.ts'
import { settingsOf, type Equality } from './facet-filters.ts'
import { countValues, facetAt, filterBy, sortBy, type Facet, type FacetCount } from './facets.ts'
import type { FindOptions } from './types.ts'

export type FacetOptions = Pick<FindOptions, 'filter' | 'sort' | 'groupBy' | 'facets'>

/**
 * What the options that name facets do to the matches of a call. It is made before the matching, so
 * that the options are checked first, and small facets are fetched along with the terms.
 */
export interface Refinement {
  filter(matches: Matches): Promise<Matches>
  /** Gives at least the first `count` groups. Without `groupBy`, each match is a group of its own. */
  rank(matches: Matches, count: number): Promise<Ranking>
  count(rows: Uint32Array): Promise<Record<string, FacetCount[]>>
}

interface Ranking {
  /** The places of each group's matches, the best first. */
  groups: number[][]
  total: number
}

export function refineByFacets(
  reader: IndexReader,
  { filter, sort, groupBy, facets = [] }: FacetOptions,
  equality: Equality,
  amountReader?: AmountReader,
): Refinement {
  const facetOf = (path: string): Facet => facetAt(reader, path, amountReader)
  const withFacet = <Value>([path, value]: [string, Value]): [Facet, Value] => [
    facetOf(path),
    value,
  ]
  const counted = [facets].flat().map(facetOf)
  const orderOf = sortBy(reader, settingsOf(sort).map(withFacet))
  const grouping = groupBy == null ? undefined : facetOf(groupBy).section
  // A row with no value is a group of its own, so it stands for itself in a way that no value can.
  const groupOf = grouping && ((row: number) => reader.cell(grouping, row)[0] ?? BigInt(row))

  return {
    filter: filterBy(reader, settingsOf(filter).map(withFacet), equality),

    async rank(matches, count) {
      const { rows } = matches
      const [order] = await Promise.all([
        orderOf(rows),
        grouping && reader.loadRows(grouping, rows),
      ])
      if (!groupOf) return ungrouped(matches, firstMatches(matches, count, order))

      const groups = new Map<unknown, number[]>()
      for (const place of firstMatches(matches, Infinity, order)) {
        const key = groupOf(rows[place])
        if (groups.has(key)) groups.get(key)!.push(place)
        else groups.set(key, [place])
      }
      return { groups: [...groups.values()], total: groups.size }
    },

    async count(rows) {
      await Promise.all(counted.map(({ section }) => reader.loadRows(section, rows)))
      return Object.fromEntries(
        counted.map(facet => [facet.path, countValues(reader, facet, rows, groupOf)]),
      )
    },
  }
}

/** For a dataset that has no facets, where an option that names one is an error. */
export function unrefined({ filter, sort, groupBy, facets = [] }: FacetOptions): Refinement {
  const paths = [...settingsOf(filter), ...settingsOf(sort)].map(([path]) => path)
  for (const path of paths.concat(facets, groupBy ?? [])) checkAmong('facets', [], path)
  return {
    filter: async matches => matches,
    rank: async (matches, count) => ungrouped(matches, firstMatches(matches, count)),
    count: async () => ({}),
  }
}

function ungrouped({ rows }: Matches, places: number[]): Ranking {
  return { groups: places.map(place => [place]), total: rows.length }
}
