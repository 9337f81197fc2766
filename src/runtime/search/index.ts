export type {
  Dataset,
  DatasetSearchOptions,
  FetchOptions,
  Hit,
  LoadedDataset,
  SearchResult,
} from './dataset/types.ts'
export type { FacetCount, FacetFilter, FacetValue } from './engine/facets.ts'
export type { SearchSpec } from './engine/fields.ts'
export { highlight, type HighlightOptions, type TextRange } from './highlight.ts'
export type { RecordId, SearchMetadata } from './live/metadata.ts'
export type { MatchMode } from './text/match.ts'
export type { SearchOpts } from './text/query.ts'
