import { lookUp } from '../engine/lookup.ts'
import type { Clause } from '../text/query.ts'
import type { AugmentedMetadata } from './augmented.ts'
import { rowsById, type RecordId, type SearchMetadata } from './metadata.ts'
import { writtenLayers } from './overlay.ts'

/** What a search can be run on. */
export type Searchable<Id extends RecordId = RecordId> = SearchMetadata<Id> | AugmentedMetadata<Id>

/** A set of rows: 1 at each row that is in it, and 0 at the others. */
export type Flags = Uint8Array

export function baseOf<Id extends RecordId>(searchable: Searchable<Id>): SearchMetadata<Id> {
  return 'added' in searchable ? baseOf(searchable.base) : searchable
}

/** The rows that have a word. It may include deleted rows, to which something was added. */
export function rowsWith(searchable: Searchable, clause: Clause): Flags {
  if ('added' in searchable) {
    const { base, added } = searchable
    const flags = rowsWith(base, clause)
    const rows = rowsById(baseOf(base))
    rowsWith(added, clause).forEach((isSet, addedRow) => {
      const row = isSet ? rows.get(added.ids[addedRow]) : undefined
      if (row !== undefined) flags[row] = 1
    })
    return flags
  }

  const flags = new Uint8Array(searchable.ids.length)
  for (const layer of writtenLayers(searchable)) {
    const { modes, shards } = layer.terms!
    lookUp({ modes, shardsFor: () => shards }, clause, ({ postingStarts, rows }, entry) => {
      for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
        const row = rows[posting]
        if (searchable.layerOfRow[row] === layer) flags[row] = 1
      }
    })
  }
  return flags
}

/** The rows that are neither deleted nor shut out by a query's exclusions. */
export function eligibleRows(searchable: Searchable, excluded: Clause[][]): Flags {
  const { layerOfRow } = baseOf(searchable)
  const flags = new Uint8Array(layerOfRow.length)
  for (let row = 0; row < flags.length; row++) if (layerOfRow[row]) flags[row] = 1
  for (const group of excluded) {
    const out = narrow(flags.slice(), searchable, group)
    for (let row = 0; row < flags.length; row++) flags[row] ^= out[row]
  }
  return flags
}

/** Clears the flags of the rows that lack any of the words, and returns them. */
export function narrow(flags: Flags, searchable: Searchable, clauses: Clause[]): Flags {
  for (const clause of clauses) {
    if (!flags.includes(1)) break
    const found = rowsWith(searchable, clause)
    for (let row = 0; row < flags.length; row++) flags[row] &= found[row]
  }
  return flags
}
