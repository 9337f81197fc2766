import { LAST } from '../engine/lookup.ts'
import { firstMatches, type Matches } from '../engine/scores.ts'
import { findRows } from '../find/find.ts'
import { markHits } from '../find/marks.ts'
import { metadataOver, type RecordId } from '../live/metadata.ts'
import type { Stemmer } from '../text/analyze.ts'
import { parseQuery } from '../text/query.ts'
import { createDownloader, type LazyFile, type Location } from './downloads.ts'
import { countValues, facetAt, filterBy, sortBy, type Sort } from './facets.ts'
import { readIndex, type Index, type Shard } from './index-files.ts'
import { checkAmong } from '../text/names.ts'
import { matchQuery } from './search.ts'
import { suggest } from './suggest.ts'
import type {
  Abortable,
  Collection,
  Dataset,
  MatchOptions,
  PageOptions,
  SearchResult,
} from './types.ts'

const FIND_OPTIONS = [
  'limit',
  'offset',
  'facets',
  'signal',
  'filter',
  'sort',
  'typos',
  'highlight',
  'excerpt',
  'match',
  'groupBy',
  'moreLimit',
]

/** The collection whose root is at `location`. The module of a collection calls it. */
export function openCollection<Item>(
  location: Location,
  rootName?: string,
  stemmer?: Stemmer,
): Collection<Item> {
  const { find, get, preload, configure } = openDataset<Item>(location, rootName, stemmer)
  return { find, get, preload, configure }
}

/** The dataset whose root is at `location`. The module of a `?search` import calls it. */
export function openDataset<Item>(
  location: Location,
  rootName?: string,
  stemmer?: Stemmer,
): Dataset<Item> {
  const { fetchAll, configure } = createDownloader(location, rootName)
  const root: LazyFile<Index> = { read: readIndex }
  let rowsById: Map<RecordId, number> | undefined

  /** Runs `work` until it has run with all the shards that it asks for. */
  async function run<Result>(
    { signal }: Abortable,
    work: (index: Index) => Result,
  ): Promise<Result> {
    // Even a warm call waits a turn, so that it can be aborted and never runs within another.
    await (root.value || fetchAll([root], signal))
    const index = root.value!
    for (const { missing } = index; ; await fetchAll(missing, signal)) {
      signal?.throwIfAborted()
      missing.clear()
      try {
        const result = work(index)
        if (missing.size === 0) return result
      } catch (error) {
        if (error !== missing) throw error
      }
    }
  }

  return {
    find: (text, options = {}) =>
      run(options, index => {
        for (const name in options) checkAmong('options', FIND_OPTIONS, name)
        if (typeof (options.typos ?? true) !== 'boolean')
          throw new TypeError('typos must be a boolean')
        const mark = markHits(index, options)
        const page = pager<Item>(index, options, options.sort)
        const found = findRows(index, text, options, stemmer)
        const [result, rows] = page(found.matches)
        return { ...result, hits: mark(result.hits, rows, found), relaxed: found.relaxed }
      }),

    search: (query, options = {}) =>
      run(options, index => pager<Item>(index, options)(match(index, query, options))[0]),

    searchIds: (query, options = {}) =>
      run(options, index => idsAt(index, [...match(index, query, options).rows.sort()])),

    get: (id, options = {}) =>
      run(options, index => {
        const hasIds = index.ids.shards.length > 0
        if (hasIds)
          rowsById ??= new Map(idsAt(index, allRows(index)).map((each, row) => [each, row]))
        const row = (hasIds ? rowsById!.get(id) : id) as number
        const isRow = Number.isInteger(row) && row >= 0 && row < index.manifest.rows
        return isRow ? recordsAt<Item>(index, [row])[0][1] : undefined
      }),

    suggest: (prefix, options = {}) =>
      run(options, index => {
        const limit = amount('limit', options.limit ?? 10)
        return suggest(index, prefix, head => match(index, head, options).rows).slice(0, limit)
      }),

    preload: (options = {}) =>
      run(options, ({ terms, pages, facets, need }) => {
        for (const { shards } of [terms, pages, ...facets]) (shards as Shard[]).forEach(need)
      }),

    load: (options = {}) =>
      run(options, index => {
        const terms = { modes: index.modes, shards: index.shardsFor('', LAST) }
        const data = new Map(recordsAt<Item>(index, allRows(index)))
        return { metadata: metadataOver(terms, [...data.keys()], index.manifest), data }
      }),

    configure,
  }
}

function match(index: Index, query: string, options: MatchOptions): Matches {
  return filterBy(index, options.filter)(matchQuery(index, parseQuery(query, options)))
}

/**
 * Makes the function from matches to a page of results, and the rows of its hits. It is made before
 * the matching, so that the options are checked and the facets asked for first.
 */
function pager<Item>(
  index: Index,
  { limit = 20, offset = 0, facets = [] }: PageOptions,
  sort?: Sort,
): (matches: Matches) => [SearchResult<Item>, number[]] {
  const end = amount('offset', offset) + amount('limit', limit)
  const counted = [facets].flat().map(path => [path, facetAt(index, path)] as const)
  const orderOf = sortBy(index, sort)

  return matches => {
    const { rows, scores } = matches
    const places = firstMatches(matches, end, orderOf(rows)).slice(offset)
    const pageRows = places.map(place => rows[place])
    const counts = counted.map(([path, facet]) => [path, countValues(index, facet, rows)])
    const hits = recordsAt<Item>(index, pageRows).map(([id, item], at) => ({
      id,
      score: scores[places[at]],
      item,
    }))
    return [{ total: rows.length, hits, facets: Object.fromEntries(counts) }, pageRows]
  }
}

/** Each record is parsed anew, so no caller sees another's changes. */
function recordsAt<Item>(index: Index, rows: number[]): [RecordId, Item][] {
  const entries = parseCells(index, index.records, rows)
  return index.ids.shards.length > 0 ? entries : entries.map((item, at) => [rows[at], item])
}

function idsAt(index: Index, rows: number[]): RecordId[] {
  return index.ids.shards.length > 0 ? parseCells(index, index.ids, rows) : rows
}

function parseCells(
  index: Index,
  section: Index['records'],
  rows: number[],
): ReturnType<typeof JSON.parse>[] {
  const cells = rows.map(row => index.cell(section, row))
  index.requireShards()
  return JSON.parse(`[${cells.join()}]`)
}

function allRows({ manifest }: Index): number[] {
  return Array.from({ length: manifest.rows }, (_, row) => row)
}

function amount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value
  throw new RangeError(`${name} must be a whole number, not the ${typeof value} ${value}`)
}
