import type { Flags } from './flags.ts'

/** What a query found in one collection. */
export interface WordRows {
  /** The rows that are neither deleted nor excluded. */
  eligible: Flags
  /** For each word of the query, the rows that have it. */
  words: Flags[]
}

export interface LinkedMatch {
  /** Rows of the linked collection. */
  items: number[]
  matchedIn: 'primary' | 'linked' | 'both'
}

/** Decides whether an owner and its items have all the words between them, and which items count. */
export function matchLinked(
  owners: WordRows,
  owner: number,
  linked: WordRows,
  ownItems: number[],
): LinkedMatch | undefined {
  if (!owners.eligible[owner]) return undefined
  const items = ownItems.filter(item => linked.eligible[item])
  const missing = linked.words.filter((_, word) => !owners.words[word][owner])
  const withAll = (words: Flags[]): number[] => items.filter(item => words.every(has => has[item]))

  if (missing.length === 0) {
    const matching = linked.words.length > 0 ? withAll(linked.words) : []
    return matching.length > 0
      ? { items: matching, matchedIn: 'both' }
      : { items, matchedIn: 'primary' }
  }
  if (!missing.every(has => items.some(item => has[item]))) return undefined

  // "angie cat" means the cat Angie, not her and every other cat. But "angie rex" means both.
  const complete = withAll(missing)
  return {
    items: complete.length > 0 ? complete : items.filter(item => missing.some(has => has[item])),
    matchedIn: missing.length < linked.words.length ? 'both' : 'linked',
  }
}
