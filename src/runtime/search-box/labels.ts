/** All the text of a search box. */
export interface SearchBoxLabels {
  /** The name of the input and of its list, for screen readers. */
  search: string
  /** The default is `search`. */
  placeholder?: string
  /** The button that empties the input. */
  clear: string
  loading: string
  /** How many results there are. A page counts as one, however many of its sections are shown. */
  count(total: number): string
  nothing(query: string): string
  /** Stands above the results where a typo was forgiven. */
  corrected(query: string): string
  /** The last row, where there are more results than the list shows. */
  more: string
  /** Beside the arrows, Enter and Escape, below the results. */
  select: string
  open: string
  close: string
  failed: string
  retry: string
  /** Offered beside `retry` once that has failed too. */
  reload: string
}

export const ENGLISH: SearchBoxLabels = {
  search: 'Search',
  clear: 'Clear',
  loading: 'Searching…',
  count: total => (total === 1 ? '1 result' : `${total} results`),
  nothing: query => `No results for “${query}”`,
  corrected: query => `Showing results for “${query}”`,
  more: 'More results',
  select: 'Select',
  open: 'Open',
  close: 'Close',
  failed: 'The search could not be loaded.',
  retry: 'Try again',
  reload: 'Reload the page',
}
