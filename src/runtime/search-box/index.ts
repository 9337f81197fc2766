export type { SearchBoxLabels } from './labels.ts'
export type { SearchBoxOptions, SearchBoxResult, SearchBoxSource } from './options.ts'
export { searchBox } from './search-box.ts'
