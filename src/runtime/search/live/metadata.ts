import type { FieldText, SearchSpec } from '../engine/fields.ts'
import type { Postings } from '../engine/postings.ts'
import type { HtmlFields } from '../text/html.ts'
import type { ModeBits } from '../text/match.ts'

/** Ids keep their type: `'7'` and `7` are two records. */
export type RecordId = string | number

/** The index of a collection. Pass it to the search and update functions; its insides may change. */
export interface SearchMetadata<Id extends RecordId = RecordId> {
  readonly spec: SearchSpec
  /** Where a record carries its id. Absent where ids are row numbers or the keys of an object. */
  readonly idField: string | undefined
  /** Only a prebuilt dataset can have any. */
  readonly html?: HtmlFields
  /** By row. An update keeps a record's row, and a new record gets the next. */
  readonly ids: Id[]
  /** The reverse of `ids`, made on first need. */
  rows?: Map<Id, number>
  /** The immutable index, and then the overlay of updates. */
  readonly layers: Layer[]
  /** By row, the layer that has the record's current words. A deleted record has none. */
  readonly layerOfRow: (Layer | undefined)[]
}

/** Plain data, so that metadata can be sent to a worker. */
export interface MemoryIndex {
  modes: (ModeBits | undefined)[]
  shards: Postings[]
}

export interface Layer {
  /** Absent while the layer still takes updates. */
  terms?: MemoryIndex
  /** By row, what an overlay's layer is written from. */
  texts?: Map<number, FieldText[]>
}

/** Metadata on top of an index, with no updates yet. */
export function metadataOver<Id extends RecordId>(
  terms: MemoryIndex,
  ids: Id[],
  {
    spec,
    idField,
    html,
    hidden,
  }: { spec: SearchSpec; idField?: string; html?: HtmlFields; hidden: number[] },
): SearchMetadata<Id> {
  const base: Layer = { terms }
  const layerOfRow: SearchMetadata['layerOfRow'] = ids.map(() => base)
  for (const row of hidden) layerOfRow[row] = undefined
  return { spec, idField, html, ids, layers: [base], layerOfRow }
}

export function rowsById<Id extends RecordId>(metadata: SearchMetadata<Id>): Map<Id, number> {
  return (metadata.rows ??= new Map(metadata.ids.map((id, row) => [id, row])))
}

/** A copy that takes updates of its own. The indexes, which never change, are shared. */
export function copyMetadata(metadata: SearchMetadata): SearchMetadata {
  const copies = new Map<Layer | undefined, Layer>()
  for (const layer of metadata.layers) {
    copies.set(layer, { terms: layer.terms, texts: layer.texts && new Map(layer.texts) })
  }
  return {
    spec: metadata.spec,
    idField: metadata.idField,
    html: metadata.html,
    ids: [...metadata.ids],
    layers: [...copies.values()],
    layerOfRow: metadata.layerOfRow.map(layer => copies.get(layer)),
  }
}
