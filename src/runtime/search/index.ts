// Prebuilt datasets.
export type {
  Collection,
  Dataset,
  DatasetSearchOptions,
  FetchOptions,
  FindHit,
  FindOptions,
  FindResult,
  Hit,
  LoadedDataset,
  PageSection,
  SearchResult,
} from './dataset/types.ts'
export type { FacetCount, FacetFilter, FacetRange, FacetValue } from './dataset/facets.ts'
export type { Excerpt } from './find/excerpt.ts'
export type { Highlight } from './find/marks.ts'
export { highlight, type HighlightOptions } from './highlight.ts'
export type { TextRange } from './text/ranges.ts'

// Searching in memory, under the names that cry-search has for it.
export type { SearchSpec } from './engine/fields.ts'
export { AugmentedMetadata } from './live/augmented.ts'
export {
  arrayToSearchableData,
  createSearchArrayMetadata,
  type SearchableData,
  type SearchableObject,
} from './live/create.ts'
export type { Searchable } from './live/flags.ts'
export type { RecordId, SearchMetadata } from './live/metadata.ts'
export { updateSearchMetadata, updateSearchMetadataBatch, type Updates } from './live/overlay.ts'
export { searchInDataReturnIds, searchInDataReturnObjects } from './live/search.ts'
export { SearchUniverse, type CollectionConfig, type LinkedSearchResult } from './live/universe.ts'
export type { MatchMode } from './text/match.ts'
export type { SearchOpts } from './text/query.ts'
