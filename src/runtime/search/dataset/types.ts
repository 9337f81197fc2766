import type { FacetCount, FacetFilter } from '../engine/facets.ts'
import type { RecordId, SearchMetadata } from '../live/metadata.ts'
import type { SearchOpts } from '../text/query.ts'

/**
 * What `import cities from './cities.json?search'` gives. Nothing is fetched until the first call.
 *
 * @example
 * const cities: Dataset<City> = imported
 * const { total, hits } = await cities.search('lodz', { limit: 20 })
 */
export interface Dataset<Item = unknown> {
  /** Finds records, best first. It fetches only the shards that the page of hits lies in. */
  search(query: string, options?: DatasetSearchOptions): Promise<SearchResult<Item>>
  /** The id of every match, in the dataset's order. It loads no record. */
  searchIds(query: string, options?: MatchOptions): Promise<RecordId[]>
  /** The record with this id. Ids keep their JSON type: `'7'` is not `7`. */
  get(id: RecordId, options?: Abortable): Promise<Item | undefined>
  /**
   * Completes the last word in ways that find something, the commonest first. Completions are in
   * the index's spelling: `San Fr` gives `san francisco`.
   */
  suggest(prefix: string, options?: SuggestOptions): Promise<string[]>
  /** Fetches the index, so that the first search need not wait for it. */
  preload(options?: Abortable): Promise<void>
  /**
   * Fetches every record, for the synchronous functions and for updates. Nothing is indexed again.
   * Each call gives a copy of its own, whose updates this dataset does not see.
   */
  load(options?: Abortable): Promise<LoadedDataset<Item>>
  /** Changes where and how the files that are not yet loaded are fetched. */
  configure(options: FetchOptions): void
}

export interface Abortable {
  /** Rejects the call with the signal's reason. Downloads go on, since the next call needs them. */
  signal?: AbortSignal
}

export interface FilterOptions extends Abortable {
  /** Keeps the records that pass for each facet named. `undefined` passes all. */
  filter?: Readonly<Record<string, FacetFilter | undefined>>
}

export interface MatchOptions extends SearchOpts, FilterOptions {}

export interface DatasetSearchOptions extends MatchOptions {
  /** The default is 20. With 0, no record is loaded. */
  limit?: number
  offset?: number
  /** The facets whose values to count, over all the matches that pass `filter`. */
  facets?: readonly string[]
}

export interface SuggestOptions extends FilterOptions {
  /** The default is 10. */
  limit?: number
}

export interface SearchResult<Item> {
  /** The number of matches on all pages. */
  total: number
  hits: Hit<Item>[]
  /** For each facet that was asked for, its values, the commonest first. */
  facets: Record<string, FacetCount[]>
}

export interface Hit<Item> {
  id: RecordId
  /** Higher is better. Scores compare only within one query. */
  score: number
  item: Item
}

export interface LoadedDataset<Item> {
  metadata: SearchMetadata
  data: Map<RecordId, Item>
}

export interface FetchOptions {
  /** The folder that holds the index and its shards, in place of the one that the bundler chose. */
  baseUrl?: string | URL
  /** Stands in for the global `fetch`, as for sending credentials. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
}
