/*
 * Updates never touch an index that is written. They gather in a layer on top of it, which the next
 * search writes as a small index of its own:
 *
 *     base ████████████████████   overlay ████  ██  ▒ ← takes updates
 *
 * A layer swallows those below it that are not over twice its size. So there are only a few layers,
 * and a record is written again only a few times, however updates and searches take turns.
 */
import { isDeleted, textReader, type FieldText } from '../engine/fields.ts'
import { IndexWriter } from '../engine/writer.ts'
import { visibleText } from '../text/html.ts'
import { addTexts, memoryIndexOf, idOf } from './create.ts'
import { rowsById, type Layer, type RecordId, type SearchMetadata } from './metadata.ts'

/** Records that carry their ids, or a Map from id to record in which `undefined` removes one. */
export type Updates<Item, Id> = readonly Item[] | ReadonlyMap<Id, Item | undefined>

/** Adds or replaces a record. `undefined`, or a truthy `_deleted`, takes it out of searches. */
export function updateSearchMetadata<Id extends RecordId>(
  metadata: SearchMetadata<Id>,
  id: NoInfer<Id>,
  record: unknown,
): void {
  updateSearchMetadataBatch(metadata, new Map([[id, record]]))
}

/** Updates many records. If one of them is refused, none is changed. */
export function updateSearchMetadataBatch<Id extends RecordId>(
  metadata: SearchMetadata<Id>,
  updates: Updates<unknown, NoInfer<Id>>,
): void {
  const { ids, layers, layerOfRow } = metadata
  const valuesOf = textReader(metadata.spec, metadata.idField)
  const textsOf = (record: unknown): FieldText[] =>
    valuesOf(record).map(([path, value]) => [path, visibleText(value, path, metadata.html)[0]])
  const changes = byId(metadata, updates).map(([id, record]) => ({
    id,
    texts: record === undefined || isDeleted(record) ? undefined : textsOf(record),
  }))

  if (layers.at(-1)!.terms) layers.push({ texts: new Map() })
  const top = layers.at(-1)!
  const rows = rowsById(metadata)
  for (const { id, texts } of changes) {
    if (!rows.has(id)) rows.set(id, ids.push(id) - 1)
    const row = rows.get(id)!
    layerOfRow[row]?.texts?.delete(row)
    layerOfRow[row] = texts && top
    if (texts) top.texts!.set(row, texts)
  }
}

export function byId<Item, Id extends RecordId>(
  { idField }: SearchMetadata<Id>,
  updates: Updates<Item, Id>,
): [Id, Item | undefined][] {
  return 'get' in updates ? [...updates] : updates.map(record => [idOf(record, idField), record])
}

/** The layers, with all updates so far written. */
export function writtenLayers({ spec, layers, layerOfRow }: SearchMetadata): Layer[] {
  const top = layers.at(-1)!
  if (top.terms) return layers

  const texts = top.texts!
  while ((layers.at(-2)!.texts?.size ?? Infinity) <= 2 * texts.size) {
    const [below] = layers.splice(-2, 1)
    for (const [row, rowTexts] of below.texts!) {
      texts.set(row, rowTexts)
      layerOfRow[row] = top
    }
  }
  const writer = new IndexWriter()
  for (const row of Uint32Array.from(texts.keys()).sort()) addTexts(writer, row, texts.get(row)!)
  top.terms = memoryIndexOf(writer, spec)
  return layers
}
