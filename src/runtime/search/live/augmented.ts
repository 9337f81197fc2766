import type { SearchSpec } from '../engine/fields.ts'
import { createSearchArrayMetadata } from './create.ts'
import type { RecordId, SearchMetadata } from './metadata.ts'
import { updateSearchMetadata, updateSearchMetadataBatch } from './overlay.ts'

/**
 * Adds words to records for the searches that are given this object, such as a status that only one
 * page knows. The metadata that it wraps is neither copied nor changed, and its updates show through.
 *
 * @example
 * const augmented = new AugmentedMetadata(metadata, { searchInFields: ['status'] })
 * augmented.updateAugmented('1', { status: 'matched' })
 * searchInDataReturnIds('aspirin matched', augmented)
 */
export class AugmentedMetadata<Id extends RecordId = RecordId> {
  /** The metadata that this wraps. */
  readonly base: SearchMetadata<Id> | AugmentedMetadata<Id>
  /** The index of the additions alone. */
  added: SearchMetadata<Id>

  /** `spec` says which fields of the additions are searched. */
  constructor(base: SearchMetadata<Id> | AugmentedMetadata<Id>, spec?: SearchSpec) {
    this.base = base
    this.added = createSearchArrayMetadata(new Map<Id, unknown>(), spec)
  }

  /** Replaces what is added to a record. `undefined` removes it. */
  updateAugmented(id: Id, addition: object | undefined): void {
    updateSearchMetadata(this.added, id, addition)
  }

  updateAugmentedBatch(additions: ReadonlyMap<Id, object | undefined>): void {
    updateSearchMetadataBatch(this.added, additions)
  }

  clearAugmented(id: Id): void {
    this.updateAugmented(id, undefined)
  }

  clearAllAugmented(): void {
    this.added = createSearchArrayMetadata(new Map<Id, unknown>(), this.added.spec)
  }
}
