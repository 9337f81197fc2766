import {
  isDeleted,
  settingFor,
  textReader,
  type FieldText,
  type SearchSpec,
} from '../engine/fields.ts'

import { IndexWriter } from '../engine/writer.ts'
import { fold } from '../text/fold.ts'
import { modeBits } from '../text/match.ts'
import { joinedTokens, tokenize } from '../text/tokenize.ts'
import { metadataOver, type MemoryIndex, type RecordId, type SearchMetadata } from './metadata.ts'

/** A record that carries its id. */
export interface SearchableObject<Id extends RecordId = RecordId> {
  _id: Id
  /** Any truthy value hides the record from searches. */
  _deleted?: unknown
}

/** Records by id. */
export type SearchableData<Item, Id extends RecordId = RecordId> = Map<Id, Item>

/** Keys records by their `_id`. Of two with the same id, the later one is kept. */
export function arrayToSearchableData<Item extends SearchableObject>(
  items: Iterable<Item>,
): SearchableData<Item, Item['_id']> {
  return new Map(Array.from(items, item => [idOf(item, '_id'), item]))
}

/**
 * Indexes records in memory. Do it once, and keep the result current with `updateSearchMetadata`.
 *
 * @example
 * const data = arrayToSearchableData(products)
 * const metadata = createSearchArrayMetadata(data, { searchInFields: ['name', 'sku'] })
 */
export function createSearchArrayMetadata<Id extends RecordId>(
  data: ReadonlyMap<Id, unknown>,
  spec: SearchSpec = {},
): SearchMetadata<Id> {
  if (Array.isArray(data)) throw new TypeError('pass the array through arrayToSearchableData first')
  checkSpec(spec)
  const writer = new IndexWriter()
  const textsOf = textReader(spec, '_id')
  const hidden: number[] = []
  let row = 0
  for (const record of data.values()) {
    if (isDeleted(record)) hidden.push(row)
    else addTexts(writer, row, textsOf(record))
    row++
  }
  const terms = memoryIndexOf(writer, spec)
  return metadataOver(terms, [...data.keys()], { spec, idField: '_id', hidden })
}

/** Adds the terms that `search` sees. Nothing in memory is ranked, so they need no positions. */
export function addTexts(writer: IndexWriter, row: number, texts: FieldText[]): void {
  for (const [path, text] of texts) {
    const folded = fold(text)
    const tokens = tokenize(folded)
    writer.startField(row, path)
    for (const { term } of tokens) writer.add(term)
    if (folded.includes("'")) for (const { term } of joinedTokens(folded, tokens)) writer.add(term)
  }
}

export function memoryIndexOf(writer: IndexWriter, { matchModes }: SearchSpec): MemoryIndex {
  const { terms, fields, postingStarts, rows } = writer.finish()
  const modes = writer.paths.map(path => {
    const mode = settingFor(path, matchModes)
    return mode && modeBits(mode)
  })
  return { modes, shards: [{ terms, fields, postingStarts, rows }] }
}

export function idOf<Id extends RecordId>(record: unknown, idField: string | undefined): Id {
  if (idField === undefined) {
    throw new TypeError('these records do not carry their ids: pass a Map from id to record')
  }
  type Fields = Record<string, unknown> | undefined
  const id =
    (record as Fields)?.[idField] ??
    idField.split('.').reduce((value, key) => (value as Fields)?.[key], record)
  if (id == null) throw new TypeError(`a record has no ${idField}`)
  return id as Id
}

/** A fault in a spec would otherwise show only once some record has the field, or never. */
function checkSpec(spec: SearchSpec): void {
  for (const mode of Object.values(spec.matchModes ?? {})) modeBits(mode)
  const known = ['searchInFields', 'dontSearchInFields', 'matchModes']
  const unknown = Object.keys(spec).find(key => !known.includes(key))
  if (unknown) throw new TypeError(`unknown search setting "${unknown}": use ${known.join(', ')}`)
}
