import type { IndexReader } from '../engine/reader.ts'
import { firstMatches, type Matches, type Order } from '../engine/scores.ts'
import { countValues, facetAt, sortBy } from './facets.ts'
import { recordsAt } from './records.ts'
import type { FindOptions, Hit, SearchResult } from './types.ts'

export interface Page<Item> extends Omit<SearchResult<Item>, 'hits'> {
  /** The rows of each group, the best first. Without `groupBy`, each row is a group of its own. */
  groups: number[][]
  hitsByRow: Map<number, Hit<Item>>
}

type PageOptions = Pick<
  FindOptions,
  'limit' | 'offset' | 'facets' | 'sort' | 'groupBy' | 'moreLimit'
>

/**
 * Makes the function from matches to a page of results. It is made before the matching, so that the
 * options are checked first, and small facets are fetched along with the terms.
 */
export function pager<Item>(
  reader: IndexReader,
  { limit = 20, offset = 0, facets = [], sort, groupBy, moreLimit = 3 }: PageOptions,
): (matches: Matches) => Promise<Page<Item>> {
  const end = checkAmount('offset', offset) + checkAmount('limit', limit)
  const groupSize = 1 + checkAmount('moreLimit', moreLimit)
  const counted = [facets].flat().map(path => [path, facetAt(reader, path)] as const)
  const grouping = groupBy == null ? undefined : facetAt(reader, groupBy)
  const orderOf = sortBy(reader, sort)
  // A row with no value is a group of its own, so it stands for itself in a way that no value can.
  const groupOf = grouping && ((row: number) => reader.cell(grouping, row)[0] ?? BigInt(row))

  return async matches => {
    const { rows, scores } = matches
    const [order] = await Promise.all([orderOf(rows), grouping && reader.loadRows(grouping, rows)])
    const ranked = groupOf
      ? groupMatches(matches, groupOf, order)
      : firstMatches(matches, end, order).map(place => [place])
    const shown = ranked.slice(offset, end).map(group => group.slice(0, groupSize))
    const places = shown.flat()

    const [records] = await Promise.all([
      recordsAt<Item>(
        reader,
        places.map(place => rows[place]),
      ),
      ...counted.map(([, facet]) => reader.loadRows(facet, rows)),
    ])
    const hitsByRow = new Map<number, Hit<Item>>()
    records.forEach(([id, item], at) => {
      hitsByRow.set(rows[places[at]], { id, score: scores[places[at]], item })
    })
    return {
      total: groupOf ? ranked.length : rows.length,
      groups: shown.map(group => group.map(place => rows[place])),
      hitsByRow,
      facets: Object.fromEntries(
        counted.map(([path, facet]) => [path, countValues(reader, facet, rows, groupOf)]),
      ),
    }
  }
}

/** The places of all the matches, by group. A group ranks as its best match does. */
function groupMatches(
  matches: Matches,
  groupOf: (row: number) => unknown,
  order: Order | undefined,
): number[][] {
  const groups = new Map<unknown, number[]>()
  for (const place of firstMatches(matches, Infinity, order)) {
    const key = groupOf(matches.rows[place])
    if (groups.has(key)) groups.get(key)!.push(place)
    else groups.set(key, [place])
  }
  return [...groups.values()]
}

export function checkAmount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value
  throw new RangeError(`${name} must be a whole number, not the ${typeof value} ${value}`)
}
