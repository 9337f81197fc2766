// cry-search's names for its older, string-based implementation. Here they are the same engine.
import type { SearchSpec } from './engine/fields.ts'
import {
  arrayToSearchableData,
  createSearchArrayMetadata,
  idOf,
  type SearchableObject,
} from './live/create.ts'
import { baseOf, type Searchable } from './live/flags.ts'
import type { RecordId, SearchMetadata } from './live/metadata.ts'
import { searchInDataReturnIds } from './live/search.ts'
import type { SearchOpts } from './text/query.ts'

export type { Searchable }
export { updateSearchMetadata as updateSearchMetadataString } from './live/overlay.ts'

/** `createSearchArrayMetadata`, which here also takes an array. */
export function createSearchArrayMetadataString<Id extends RecordId>(
  records: readonly SearchableObject<Id>[] | ReadonlyMap<Id, unknown>,
  spec?: SearchSpec,
): SearchMetadata<Id> {
  const data = 'get' in records ? records : arrayToSearchableData(records)
  return createSearchArrayMetadata(data, spec)
}

/** The records that have every word of the query, as an array in the order of `records`. */
export function findInArray<Item, Id extends RecordId>(
  query: string,
  metadata: Searchable<Id>,
  records: readonly Item[] | ReadonlyMap<Id, Item>,
  options?: SearchOpts,
): Item[] {
  const found = new Set(searchInDataReturnIds(query, metadata, options))
  if ('get' in records) return [...records].filter(([id]) => found.has(id)).map(([, item]) => item)
  const { idField } = baseOf(metadata)
  return records.filter(record => found.has(idOf(record, idField)))
}
