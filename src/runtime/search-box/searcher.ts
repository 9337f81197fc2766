import type { Collection, FindOptions, FindResult } from '../search/index.ts'

/** A collection or a dataset, or a function that imports one when the box is first used. */
export type SearchBoxSource<Item> =
  | Collection<Item>
  | (() => Promise<Collection<Item> | { default: Collection<Item> }>)

export interface Searcher<Item> {
  /** Fetches what every search needs. A failure is left for a search to report. */
  warmUp(): void
  /** While the visitor `isTyping`, the search may wait to see whether another key follows. */
  search(
    text: string,
    pages: number,
    signal: AbortSignal,
    isTyping?: boolean,
  ): Promise<FindResult<Item>>
}

const PAGE_SIZE = 5
const FOR_COLLECTIONS: FindOptions = {
  groupBy: 'path',
  moreLimit: 2,
  highlight: ['title', 'heading'],
  excerpt: 'text',
}

/** A little longer than the time between two keys of someone who types a word without stopping. */
const LONGEST_PAUSE_MS = 200
/** A last word of one or two letters, which is the start of too many terms to fetch on a guess. */
const SHORT_LAST_WORD = /(^|\s)\S\S?$/

/**
 * Decides when to ask for what. Most of a search's bytes are the records of its hits, and these
 * differ from key to key. So on a slow link only the terms are fetched while the visitor types, and
 * the records once the typing pauses. On a fast link, each key gets its answer.
 */
export function createSearcher<Item>(
  source: SearchBoxSource<Item>,
  options?: FindOptions,
): Searcher<Item> {
  let opening: Promise<Collection<Item>> | undefined
  /** How long the link took to open the index. No pause is worth more than a request's time. */
  let pause = LONGEST_PAUSE_MS

  function open(): Promise<Collection<Item>> {
    return (opening ??= load().catch(error => {
      opening = undefined
      throw error
    }))
  }

  async function load(): Promise<Collection<Item>> {
    const start = Date.now()
    const loaded = typeof source === 'function' ? await source() : source
    const collection = 'default' in loaded ? loaded.default : loaded
    await fetchTerms(collection, '')
    pause = Math.min(pause, Date.now() - start)
    return collection
  }

  /** With no hits to show, `find` fetches all that a text needs but its records. */
  function fetchTerms(collection: Collection<Item>, text: string): Promise<unknown> {
    return collection.find(text, { ...optionsFor(collection), limit: 0, typos: false })
  }

  function optionsFor(collection: Collection<Item>): FindOptions {
    const isDataset = 'search' in collection
    return { ...(isDataset ? {} : FOR_COLLECTIONS), ...options }
  }

  return {
    warmUp: () => void open().catch(() => {}),

    async search(text, pages, signal, isTyping) {
      const typedAt = Date.now()
      const collection = await open()
      signal.throwIfAborted()
      if (isTyping) {
        fetchTerms(collection, text.replace(SHORT_LAST_WORD, '')).catch(() => {})
        await new Promise(resolve => setTimeout(resolve, typedAt + pause - Date.now()))
      }
      const limit = pages * (options?.limit ?? PAGE_SIZE)
      return collection.find(text, { ...optionsFor(collection), limit, signal })
    },
  }
}
