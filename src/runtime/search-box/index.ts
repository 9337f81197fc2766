export type { SearchBoxLabels } from './labels.ts'
export type { SearchBoxResult } from './results.ts'
export { searchBox, type SearchBoxOptions } from './search-box.ts'
export type { SearchBoxSource } from './searcher.ts'
