import { complete } from '../engine/complete.ts'
import { openFacets, type Facets } from '../engine/facets.ts'
import { bestRows, createMatcher, keep, type Matches } from '../engine/rank.ts'
import { readIndex, type Index } from '../engine/reader.ts'
import { metadataOver } from '../live/metadata.ts'
import { parseQuery } from '../text/query.ts'
import { createFiles, type Location } from './files.ts'
import { openRecords, type Records } from './records.ts'
import type { Abortable, Dataset, MatchOptions } from './types.ts'

/** All that can be done once the index is there. */
interface Opened<Item> {
  index: Index
  facets: Facets
  records: Records<Item>
  find(query: string, options: MatchOptions): Matches
}

/** The dataset whose index is at `location`. The module of a `?search` import calls it. */
export function openDataset<Item>(location: Location, indexName?: string): Dataset<Item> {
  const files = createFiles(location, indexName)

  function open(bytes: Uint8Array): Opened<Item> {
    const index = readIndex(bytes)
    const facets = openFacets(index)
    const match = createMatcher(index)
    const find = (query: string, options: MatchOptions): Matches => {
      const matches = match(parseQuery(query, options))
      for (const [path, filter] of Object.entries(options.filter ?? {})) {
        if (filter != null) keep(matches, facets.select(path, filter), 1)
      }
      return matches
    }
    return { index, facets, find, records: openRecords(index.manifest, files) }
  }

  function whenOpen<Result>(
    { signal }: Abortable,
    work: (opened: Opened<Item>) => Result | Promise<Result>,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal!.reason)
      if (signal?.aborted) return abort()
      signal?.addEventListener('abort', abort)
      files
        .open(open)
        .then(async opened => {
          // The keystrokes that were given up while the index came must not fetch their shards.
          if (!signal?.aborted) resolve(await work(opened))
        })
        .catch(reject)
        .then(() => signal?.removeEventListener('abort', abort))
    })
  }

  return {
    search: (query, options = {}) =>
      whenOpen(options, async ({ find, facets, records }) => {
        const { limit = 20, offset = 0, facets: paths = [] } = options
        const end = amount('offset', offset) + amount('limit', limit)
        const matches = find(query, options)
        const page = bestRows(matches, end).slice(offset)
        const scores = page.map(row => matches.scores[row])
        return {
          total: matches.rows.length,
          facets: Object.fromEntries(paths.map(path => [path, facets.count(path, matches.rows)])),
          hits: (await records.at(page)).map(([id, item], at) => ({ id, score: scores[at], item })),
        }
      }),

    searchIds: (query, options = {}) =>
      whenOpen(options, ({ find, records }) =>
        records.idsAt(Array.from(find(query, options).rows.sort())),
      ),

    get: (id, options = {}) =>
      whenOpen(options, async ({ records }) => {
        const row = await records.rowOf(id)
        return row === undefined ? row : (await records.at([row]))[0][1]
      }),

    suggest: (prefix, options = {}) =>
      whenOpen(options, ({ index, find }) => {
        const limit = amount('limit', options.limit ?? 10)
        return complete(index, prefix, head => find(head, options).rows).slice(0, limit)
      }),

    preload: (options = {}) => whenOpen(options, () => {}),

    load: (options = {}) =>
      whenOpen(options, async ({ index: { manifest, terms }, records }) => {
        const rows = Array.from({ length: manifest.rows }, (_, row) => row)
        const data = new Map(await records.at(rows))
        return { metadata: metadataOver(terms, [...data.keys()], manifest), data }
      }),

    configure: files.configure,
  }
}

function amount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value
  throw new RangeError(`${name} must be a whole number`)
}
