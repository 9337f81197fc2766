import type { Collection, FindOptions, FindResult } from '../../search/index.ts'
import type { Imported } from '../options.ts'

/** While the visitor `isTyping`, a search may wait to see whether another key follows. */
export type Searcher<Item> = (
  text: string,
  pages: number,
  signal: AbortSignal,
  isTyping: boolean,
) => Promise<FindResult<Item>>

type Options = FindOptions & { limit: number }

const FOR_DATASETS: FindOptions = { highlight: true }
const FOR_COLLECTIONS: FindOptions = {
  highlight: true,
  excerpt: 'text',
  groupBy: 'path',
  moreLimit: 2,
}
const PAGE_SIZE = 5

/** A little longer than the time between two keys of someone who types a word without stopping. */
const LONGEST_PAUSE_MS = 200
/** A last word of one or two letters, which is the start of too many terms to fetch on a guess. */
const SHORT_LAST_WORD = /(^|\s)\S\S?$/

export function collectionIn<Item>(imported: Imported<Item>): Collection<Item> {
  const collection = Object(imported).default ?? imported
  // JSON that is imported without `?search` is an array, which has a `find` of its own.
  if (typeof collection?.find === 'function' && !Array.isArray(collection)) return collection
  throw new TypeError('searchBox: the source must be a collection, or a file imported with ?search')
}

export function withDefaults(collection: Collection<unknown>, given: FindOptions = {}): Options {
  const defaults = 'search' in collection ? FOR_DATASETS : FOR_COLLECTIONS
  return { ...defaults, ...given, limit: given.limit ?? PAGE_SIZE }
}

/**
 * Decides when to ask for what. The first letters of a word each have other hits, whose records
 * would be fetched and never seen. So while the visitor types, only the matches are counted, which
 * takes no record. The hits are fetched once the typing pauses, or a key leaves the count as it was.
 */
export function createSearcher<Item>(
  collection: Collection<Item>,
  options: Options,
): Searcher<Item> {
  let lastCount = 0

  /** A failure is left for the search to report. */
  function count(text: string): Promise<number> {
    const counted = collection.find(text, { ...options, limit: 0, typos: false })
    return counted.then(({ total }) => total).catch(() => 0)
  }

  // The root of the index tells how slow the link is. No pause is worth more than the two round
  // trips of a search, so on a fast link each key gets its answer.
  let pause = LONGEST_PAUSE_MS
  const start = performance.now()
  count('').then(() => (pause = Math.min(pause, 2 * (performance.now() - start))))

  function untilSettled(text: string): Promise<void> {
    return new Promise(settle => {
      setTimeout(settle, pause)
      const words = text.replace(SHORT_LAST_WORD, '')
      count(words).then(total => {
        if (words === text && total > 0 && total === lastCount) settle()
        lastCount = total
      })
    })
  }

  return async (text, pages, signal, isTyping) => {
    signal.throwIfAborted()
    if (isTyping) await untilSettled(text)
    signal.throwIfAborted()
    return collection.find(text, { ...options, limit: pages * options.limit, signal })
  }
}
