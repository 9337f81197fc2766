import { warnOfUnknownOptions } from '../text/names.ts'
import { parseQuery, QUERY_OPTIONS, type SearchOpts } from '../text/query.ts'
import type { SearchableData } from './create.ts'
import { baseOf, eligibleRows, narrow, type Searchable } from './flags.ts'
import type { RecordId } from './metadata.ts'

/** The ids of the records that have every word of the query, in the order that they were added. */
export function searchInDataReturnIds<Id extends RecordId>(
  query: string,
  metadata: Searchable<Id>,
  options?: SearchOpts,
): Id[] {
  warnOfUnknownOptions(QUERY_OPTIONS, options)
  const { required, excluded } = parseQuery(query, options)
  const flags = narrow(eligibleRows(metadata, excluded), metadata, required)
  const { ids } = baseOf(metadata)
  const found: Id[] = []
  for (let row = 0; row < flags.length; row++) if (flags[row]) found.push(ids[row])
  return found
}

/** The records of `data` that have every word of the query, in the order that they were added. */
export function searchInDataReturnObjects<Item, Id extends RecordId>(
  query: string,
  metadata: Searchable<Id>,
  data: ReadonlyMap<Id, Item>,
  options?: SearchOpts,
): SearchableData<Item, Id> {
  const found = new Map<Id, Item>()
  for (const id of searchInDataReturnIds(query, metadata, options)) {
    if (data.has(id)) found.set(id, data.get(id)!)
  }
  return found
}
