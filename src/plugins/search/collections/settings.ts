import { isWithin } from '../../../runtime/search/engine/fields.ts'
import type { DatasetOptions } from '../options.ts'
import type { CollectionOptions } from './options.ts'

const SEARCHED = ['heading', 'parents', 'title', 'text']

const BOOSTS = { heading: 3 }

/** What every record ships with. */
const STORED = ['url', 'path', 'title', 'heading', 'parents', 'text', 'meta']

/** The settings with which a collection's sections are indexed: the user's, over the defaults. */
export function sectionSettings(options: CollectionOptions): DatasetOptions {
  const { files: _files, base: _base, url: _url, anchors: _anchors, ...settings } = options
  const { searchInFields = SEARCHED, match = 'any', boost, facets = [], store = [] } = settings
  return {
    ...settings,
    searchInFields,
    match,
    boost: { ...BOOSTS, ...boost },
    facets: [...new Set(['path', ...facets])],
    store: [...STORED, ...store],
  }
}

/** The fields of the frontmatter that a setting names, as `meta.<name>`. No other leaves its page. */
export function metaFields(options: CollectionOptions): string[] {
  const { searchInFields = [], facets = [], store = [], weight = '' } = options
  return [...searchInFields, ...facets, ...store, weight].filter(field => isWithin(field, 'meta'))
}
