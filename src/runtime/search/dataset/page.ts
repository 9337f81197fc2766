import type { IndexReader } from '../engine/reader.ts'
import type { Matches } from '../engine/scores.ts'
import { recordsAt } from './records.ts'
import type { Refinement } from './refinement.ts'
import type { FindOptions, Hit, SearchResult } from './types.ts'

export interface Page<Item> extends Omit<SearchResult<Item>, 'hits'> {
  /** The rows of each group, the best first. */
  groups: number[][]
  hitsByRow: Map<number, Hit<Item>>
}

/** Checks the options, and makes the function from matches to a page of results. */
export function pager<Item>(
  reader: IndexReader,
  refinement: Refinement,
  { limit = 20, offset = 0, moreLimit = 3 }: Pick<FindOptions, 'limit' | 'offset' | 'moreLimit'>,
): (matches: Matches) => Promise<Page<Item>> {
  const end = checkAmount('offset', offset) + checkAmount('limit', limit)
  const groupSize = 1 + checkAmount('moreLimit', moreLimit)

  return async matches => {
    const { groups, total } = await refinement.rank(matches, end)
    const shown = groups.slice(offset, end).map(group => group.slice(0, groupSize))
    const places = shown.flat()
    const rowAt = (place: number): number => matches.rows[place]
    const [records, facets] = await Promise.all([
      recordsAt<Item>(reader, places.map(rowAt)),
      refinement.count(matches.rows),
    ])

    const hitsByRow = new Map<number, Hit<Item>>()
    records.forEach(([id, item], at) => {
      hitsByRow.set(rowAt(places[at]), { id, score: matches.scores[places[at]], item })
    })
    return { total, groups: shown.map(group => group.map(rowAt)), hitsByRow, facets }
  }
}

export function checkAmount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value
  throw new RangeError(`${name} must be a whole number, not the ${typeof value} ${value}`)
}
