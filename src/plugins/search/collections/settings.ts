import { isWithin } from '../../../runtime/search/engine/fields.ts'
import type { AnchorRules, Site } from '../../feature.ts'
import type { DatasetOptions } from '../options.ts'
import { SECTION_FIELDS, type CollectionOptions } from './options.ts'

const SEARCHED = ['heading', 'parents', 'title', 'text']

const BOOSTS = { heading: 3 }

/** The settings with which a collection's sections are indexed: the user's, over the defaults. */
export function sectionSettings(options: CollectionOptions): DatasetOptions {
  const { files: _files, base: _base, url: _url, anchors: _anchors, ...settings } = options
  const {
    searchInFields = SEARCHED,
    match = 'any',
    boost,
    formats,
    facets = [],
    store = [],
  } = settings
  return {
    ...settings,
    searchInFields,
    match,
    boost: { ...BOOSTS, ...boost },
    facets: [...new Set(['path', ...facets])],
    formats: { path: 'text', ...formats },
    store: [...SECTION_FIELDS, ...store],
  }
}

/** The fields of the frontmatter that a setting names, as `meta.<name>`. No other leaves its page. */
export function metaFields(options: CollectionOptions): string[] {
  const { searchInFields = [], facets = [], store = [], weight = '' } = options
  return [...searchInFields, ...facets, ...store, weight].filter(isMetaField)
}

export function isMetaField(field: string): boolean {
  return isWithin(field, 'meta')
}

/** The site's own rules apply, unless the collection names those of another. */
export function anchorRules({ anchors }: CollectionOptions, site: Site | undefined): AnchorRules {
  const usual = site?.anchors ?? { style: 'github' }
  if (typeof anchors === 'function') return { style: usual.style, slugify: anchors }
  return anchors === undefined || anchors === usual.style ? usual : { style: anchors }
}
