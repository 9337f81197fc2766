import type { Collection, FindHit, FindOptions, PageSection } from '../search/index.ts'
import type { SearchBoxLabels } from './labels.ts'

/** A collection or a dataset, or a function that imports one when the box is first used. */
export type SearchBoxSource<Item> = Collection<Item> | (() => Promise<Imported<Item>>)

export type Imported<Item> = Collection<Item> | { default: Collection<Item> }

export interface SearchBoxOptions<Item = PageSection> {
  /** Replaces any of the box's text, which is English by default. */
  labels?: Partial<SearchBoxLabels>
  /** The keys that focus the box, or `false`. The default is `['Mod+K', '/']`. */
  shortcut?: string | string[] | false
  /** Passed on to `find`. `limit` is how many results come at a time. */
  find?: FindOptions
  /** Gives a hit its URL and its title. By default the record is taken to have them. */
  toResult?(hit: FindHit<Item>): SearchBoxResult
  /** Opens a result on this site in place of the browser, as a client-side router does. */
  navigate?(url: string): unknown
}

/** What the box shows of a hit. A collection's records have this shape. */
export interface SearchBoxResult {
  url: string
  title: string
  /** The section of the page that `title` names. */
  heading?: string
  /** The headings above `heading`, the outermost first. */
  parents?: string[]
  /** Shown below the title, unless the hit has an excerpt. */
  text?: string
}
