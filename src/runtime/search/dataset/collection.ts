import { IndexReader } from '../engine/reader.ts'
import { readRoot, type Root } from '../engine/root.ts'
import { findRows } from '../find/find.ts'
import { marker } from '../find/marks.ts'
import type { RecordId } from '../live/metadata.ts'
import { checkAmong } from '../text/names.ts'
import { createDownloader, type LazyFile, type Location } from './downloads.ts'
import { refinementOf, type Extensions } from './extensions.ts'
import { pager } from './page.ts'
import { allRows, hasIds, idsAt, recordsAt } from './records.ts'
import type { Abortable, Collection, FindHit, FindOptions, FindResult } from './types.ts'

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

/** Runs one call, with a reader whose downloads the call's signal aborts. */
export type WithReader = <Result>(
  options: Abortable,
  work: (reader: IndexReader) => Promise<Result>,
) => Promise<Result>

/** The collection whose root is at `location`. The module of a collection calls it. */
export function openCollection<Item>(
  location: Location,
  rootName?: string,
  extensions: Extensions = {},
): Collection<Item> {
  return openIndex<Item>(location, rootName, extensions).collection
}

/** A collection, and the means to give it more calls. */
export function openIndex<Item>(
  location: Location,
  rootName: string | undefined,
  extensions: Extensions,
): { collection: Collection<Item>; withReader: WithReader } {
  const { fetchAll, configure } = createDownloader(location, rootName)
  const root: LazyFile<Root> = { read: readRoot }
  let rowsById: Map<RecordId, number> | undefined

  const withReader: WithReader = async ({ signal }, work) => {
    // Even a warm call waits a turn, so that one that is aborted at once does no work.
    await (root.value ?? fetchAll([root], signal))
    signal?.throwIfAborted()
    const result = await work(new IndexReader(root.value!, shards => fetchAll(shards, signal)))
    signal?.throwIfAborted()
    return result
  }

  async function rowOf(reader: IndexReader, id: RecordId): Promise<number | undefined> {
    if (!hasIds(reader)) {
      const isRow = typeof id === 'number' && id >= 0 && id < reader.manifest.rows
      return isRow && Number.isInteger(id) ? id : undefined
    }
    rowsById ??= new Map((await idsAt(reader, allRows(reader))).map((each, row) => [each, row]))
    return rowsById.get(id)
  }

  const collection: Collection<Item> = {
    find: (text, options = {}) =>
      withReader(options, reader => find(reader, text, options, extensions)),

    get: (id, options = {}) =>
      withReader(options, async reader => {
        const row = await rowOf(reader, id)
        if (row === undefined) return undefined
        const [[, item]] = await recordsAt<Item>(reader, [row])
        return item
      }),

    preload: (options = {}) =>
      withReader(options, reader => {
        const { terms, pages, facets, weights } = reader.sections
        return reader.loadSections([terms, pages, ...facets, weights])
      }),

    configure,
  }
  return { collection, withReader }
}

async function find<Item>(
  reader: IndexReader,
  text: string,
  options: FindOptions,
  extensions: Extensions,
): Promise<FindResult<Item>> {
  for (const name in options) checkAmong('options', FIND_OPTIONS, name)
  const match = options.match ?? reader.manifest.match
  const typos = options.typos ?? true
  checkAmong('values of match', ['all', 'any'], match)
  if (typeof typos !== 'boolean') throw new TypeError('typos must be a boolean')
  if (typeof text !== 'string') throw new TypeError('the query must be a string')
  const markerFor = marker(reader, options, extensions)
  const refinement = refinementOf(reader, options, 'loose', extensions)
  const pageOf = pager<Item>(reader, refinement, options)

  const found = await findRows(reader, text, {
    match,
    typos,
    filter: refinement.filter,
    extensions,
    isCountOnly: options.limit === 0,
  })
  const { total, groups, hitsByRow, facets } = await pageOf(found.matches)

  const marksOf = markerFor(found.query, groups.flat())
  const hitAt = (row: number): FindHit<Item> => {
    const { id, score, item } = hitsByRow.get(row)!
    return { id, score, item, ...marksOf(row, item) }
  }
  const hits = groups.map(([best, ...more]) =>
    options.groupBy == null ? hitAt(best) : { ...hitAt(best), more: more.map(hitAt) },
  )
  const { relaxed, corrected } = found
  return { total, hits, facets, relaxed, ...(corrected && { corrected }) }
}
