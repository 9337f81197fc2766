import type { WordMatch } from '../engine/format.ts'
import type { MarkOptions, Marks } from '../find/marks.ts'
import type { RecordId, SearchMetadata } from '../live/metadata.ts'
import type { SearchOpts } from '../text/query.ts'
import type { FacetCount, Filters, Sort } from './facets.ts'

/** What a dataset and a collection have in common. Nothing is fetched until the first call. */
export interface Collection<Item = PageSection> {
  /** Finds records by whatever a visitor types, best first. An empty text finds them all. */
  find(text: string, options?: FindOptions): Promise<FindResult<Item>>
  /** The record with this id. Ids keep their JSON type: `'7'` is not `7`. */
  get(id: RecordId, options?: Abortable): Promise<Item | undefined>
  /** Fetches the whole index, so that later calls fetch only the records of their hits. */
  preload(options?: Abortable): Promise<void>
  /** Changes where and how the files that are not yet loaded are fetched. */
  configure(options: FetchOptions): void
}

/** A record of a collection: a heading of a page, with the text up to the next one. */
export interface PageSection {
  /** The page's URL, with the heading's anchor. */
  url: string
  /** The page's URL. */
  path: string
  /** The page's title. */
  title: string
  heading: string
  /** The headings above this one, the outermost first. */
  parents: string[]
  text: string
  /** The frontmatter fields that a setting names, such as `facets` or `store`. */
  meta: Record<string, unknown>
}

/**
 * What `import cities from './cities.json?search'` gives. Nothing is fetched until the first call.
 *
 * @example
 * const cities: Dataset<City> = imported
 * const { total, hits } = await cities.find('lodz', { limit: 20 })
 */
export interface Dataset<Item = unknown> extends Collection<Item> {
  /** Finds records by a query in cry-search's language, which has operators. */
  search(query: string, options?: DatasetSearchOptions): Promise<SearchResult<Item>>
  /** The id of every match, in the dataset's order. It loads no record. */
  searchIds(query: string, options?: MatchOptions): Promise<RecordId[]>
  /**
   * Completes the last word in ways that find something, the commonest first. Completions are in
   * the index's spelling: `San Fr` gives `san francisco`.
   */
  suggest(prefix: string, options?: SuggestOptions): Promise<string[]>
  /**
   * Fetches every record, for the synchronous functions and for updates. Nothing is indexed again.
   * Each call gives a copy of its own, whose updates this dataset does not see.
   */
  load(options?: Abortable): Promise<LoadedDataset<Item>>
}

export interface Abortable {
  /** Rejects the call with the signal's reason. A download stops once no call waits for it. */
  signal?: AbortSignal
}

export interface FilterOptions extends Abortable {
  /** Keeps the records that pass for each facet named. `undefined` passes all. */
  filter?: Filters
}

export interface MatchOptions extends SearchOpts, FilterOptions {}

export interface PageOptions {
  /** The default is 20. With 0, no record is loaded. */
  limit?: number
  offset?: number
  /** The facets whose values to count, over all the matches that pass `filter`. */
  facets?: readonly string[]
}

export interface DatasetSearchOptions extends MatchOptions, PageOptions {}

export interface FindOptions extends FilterOptions, PageOptions, MarkOptions {
  /** The default is the setting `match`. */
  match?: WordMatch
  /**
   * A facet, for each value of which there is one hit, with the next best in its `more`. `total`,
   * `limit`, `offset` and the counts of facets then count groups.
   */
  groupBy?: string
  /** With `groupBy`, the most hits in each `more`. The default is 3. */
  moreLimit?: number
  /** Orders the hits by facets, the first named first. The default is the best match first. */
  sort?: Sort
  /** Whether to forgive typos where no record has every word. The default is true. */
  typos?: boolean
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

export interface FindResult<Item> extends SearchResult<Item> {
  hits: FindHit<Item>[]
  /** What had to be forgiven to find anything: nothing, typos, or words that a record lacks. */
  relaxed: false | 'typos' | 'words'
  /** Where a typo was forgiven: the text with the words that the best hit has in their place. */
  corrected?: string
}

export interface FindHit<Item> extends Hit<Item>, Marks {
  /** With `groupBy`: the next best hits of the group. */
  more?: FindHit<Item>[]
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
