import type { SearchSpec } from '../engine/fields.ts'
import { warnOfUnknownOptions } from '../text/names.ts'
import { parseQuery, QUERY_OPTIONS, type SearchOpts } from '../text/query.ts'
import {
  arrayToSearchableData,
  createSearchArrayMetadata,
  type SearchableObject,
} from './create.ts'
import { eligibleRows, rowsWith } from './flags.ts'
import { matchLinked, type WordRows, type LinkedMatch } from './linked.ts'
import { copyMetadata, type RecordId, type SearchMetadata } from './metadata.ts'
import { byId, updateSearchMetadataBatch, type Updates } from './overlay.ts'

export interface CollectionConfig<Item> {
  /** A prebuilt dataset brings its own. */
  spec?: SearchSpec
  /** Makes each record an item of an owner in another collection. */
  linkedTo?: {
    collectionName: string
    foreignKeyGetter(item: Item): RecordId | null | undefined
  }
}

/** An owner, with those of its items that the query asks for. */
export interface LinkedSearchResult<Owner, Item> {
  primary: Owner
  /** The items that match, or all of them where the owner alone matches. */
  linked: Item[]
  matchedIn: LinkedMatch['matchedIn']
  /** Whether the query excludes something, so that `linked` may lack some of the owner's items. */
  hasNegation: boolean
}

interface Collection extends CollectionConfig<unknown> {
  metadata: SearchMetadata
  data: Map<RecordId, unknown>
  /** The rows of each owner's items. An update drops it, and the next search makes it again. */
  itemsByOwner?: Map<unknown, number[]>
}

/**
 * Searches several collections at once, such as customers and their pets. `Results` types what
 * `searchUniversally` returns: `{ customers: Customer[], pets: LinkedSearchResult<Customer, Pet>[] }`.
 */
// oxlint-disable-next-line no-explicit-any -- collections are registered at run time
export class SearchUniverse<Results extends object = Record<string, any[]>> {
  private readonly collections = new Map<string, Collection>()

  registerCollection<Item>(name: string, config: CollectionConfig<Item> = {}): void {
    if (this.collections.has(name))
      throw new Error(`the collection "${name}" is already registered`)
    const data = new Map<RecordId, unknown>()
    const metadata = createSearchArrayMetadata(data, config.spec)
    this.collections.set(name, { ...config, metadata, data })
  }

  /**
   * Replaces a collection's records: with an array or a Map, which is indexed now, or with what a
   * dataset's `load()` gave, which is not indexed again. The universe never changes what it is given.
   */
  loadCollection<Item extends SearchableObject>(
    name: string,
    records:
      | readonly Item[]
      | ReadonlyMap<RecordId, unknown>
      | { metadata: SearchMetadata; data: ReadonlyMap<RecordId, unknown> },
  ): void {
    const collection = this.collection(name)
    if ('metadata' in records) {
      collection.metadata = copyMetadata(records.metadata)
      collection.data = new Map(records.data)
    } else {
      const data = 'get' in records ? new Map(records) : arrayToSearchableData(records)
      collection.metadata = createSearchArrayMetadata(data, collection.spec)
      collection.data = data
    }
    collection.itemsByOwner = undefined
  }

  /** Adds, replaces or (with `undefined`) removes a record, and links it to its present owner. */
  updateSearchMetadata(name: string, id: RecordId, record: unknown): void {
    this.updateSearchMetadataBatch(name, new Map([[id, record]]))
  }

  updateSearchMetadataBatch(name: string, updates: Updates<unknown, RecordId>): void {
    const collection = this.collection(name)
    updateSearchMetadataBatch(collection.metadata, updates)
    for (const [id, record] of byId(collection.metadata, updates)) {
      if (record === undefined) collection.data.delete(id)
      else collection.data.set(id, record)
    }
    collection.itemsByOwner = undefined
  }

  /**
   * Gives each linked collection's results as `LinkedSearchResult`s, and each other's as records.
   * Those include the owners that match only with the help of their items.
   */
  searchUniversally(query: string, options?: SearchOpts): Results {
    warnOfUnknownOptions(QUERY_OPTIONS, options)
    const { required, excluded } = parseQuery(query, options)
    const rowsByCollection = new Map<Collection, WordRows & { helped: Set<number> }>()
    for (const collection of this.collections.values()) {
      rowsByCollection.set(collection, {
        eligible: eligibleRows(collection.metadata, excluded),
        words: required.map(clause => rowsWith(collection.metadata, clause)),
        helped: new Set(),
      })
    }

    const linkedResults = new Map<Collection, LinkedSearchResult<unknown, unknown>[]>()
    for (const [collection, linked] of rowsByCollection) {
      if (!collection.linkedTo) continue
      const owners = this.collection(collection.linkedTo.collectionName)
      const ofOwners = rowsByCollection.get(owners)!
      const groups = itemsByOwner(collection)
      const results = owners.metadata.ids.flatMap((id, owner) => {
        const match = matchLinked(ofOwners, owner, linked, groups.get(id) ?? [])
        if (!match) return []
        ofOwners.helped.add(owner)
        return {
          primary: recordAt(owners, owner),
          linked: match.items.map(item => recordAt(collection, item)),
          matchedIn: match.matchedIn,
          hasNegation: excluded.length > 0,
        }
      })
      linkedResults.set(collection, results)
    }

    const ownResults = (collection: Collection): unknown[] => {
      const { eligible, words, helped } = rowsByCollection.get(collection)!
      return collection.metadata.ids
        .filter((_, row) => eligible[row] && (words.every(has => has[row]) || helped.has(row)))
        .map(id => collection.data.get(id))
    }
    return Object.fromEntries(
      Array.from(this.collections, ([name, collection]) => [
        name,
        linkedResults.get(collection) ?? ownResults(collection),
      ]),
    ) as Results
  }

  private collection(name: string): Collection {
    const collection = this.collections.get(name)
    if (!collection) throw new Error(`the collection "${name}" is not registered`)
    return collection
  }
}

function recordAt({ metadata, data }: Collection, row: number): unknown {
  return data.get(metadata.ids[row])
}

function itemsByOwner(collection: Collection): Map<unknown, number[]> {
  if (collection.itemsByOwner) return collection.itemsByOwner
  const groups = new Map<unknown, number[]>()
  collection.metadata.layerOfRow.forEach((layer, row) => {
    // What is left of a deleted record may not have the key.
    if (!layer) return
    const owner = collection.linkedTo!.foreignKeyGetter(recordAt(collection, row))
    if (groups.has(owner)) groups.get(owner)!.push(row)
    else groups.set(owner, [row])
  })
  return (collection.itemsByOwner = groups)
}
