import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isExclusion } from '../../source/globs.ts'
import {
  aString,
  checkOptions,
  oneOf,
  optionError,
  type Expectation,
} from '../../source/options.ts'
import { DATASET_OPTIONS, type DatasetOptions } from '../options.ts'

/** The settings of a dataset that apply to sections. A field of the frontmatter is `meta.<name>`. */
export type SectionOptions = Omit<DatasetOptions, 'id' | 'records' | 'htmlFields' | 'schema'>

export interface CollectionOptions extends SectionOptions {
  /** Globs from `root` of `.md`, `.mdx` and `.html` files. One that starts with `!` excludes. */
  files: string | readonly string[]
  /** What each URL starts with, `/` by default. A VitePress or Astro site's own base comes before it. */
  base?: string
  /**
   * Gives a page's URL after `base`. `file` is its path from the folder that the globs start in. The
   * default is that path without its extension, with `index` as its folder.
   */
  // oxlint-disable-next-line no-explicit-any -- so that a site can use its own fields without a cast
  url?: (file: string, frontmatter: Record<string, any>) => string
  /** How a heading becomes an id, where the page names none. The default is the site's way, or GitHub's. */
  anchors?: 'github' | 'vitepress' | ((heading: string) => string)
  /** The fields of the frontmatter to ship, such as `meta.author`, besides those in `facets`. */
  store?: readonly string[]
  /** A Standard Schema (zod, valibot, …) that the frontmatter of each published page must pass. */
  schema?: StandardSchemaV1
}

/** The fields of a record. Each of them always ships. */
export const SECTION_FIELDS: string[] = [
  'url',
  'path',
  'title',
  'heading',
  'parents',
  'text',
  'meta',
]

const aFunction: Expectation = {
  accepts: value => typeof value === 'function',
  description: 'a function',
}

const aNameOfAnchors = oneOf('github', 'vitepress')

const { id: _id, records: _records, htmlFields: _htmlFields, ...SHARED_OPTIONS } = DATASET_OPTIONS

const COLLECTION_OPTIONS: Record<keyof CollectionOptions, Expectation> = {
  files: {
    accepts(value) {
      const globs = [value].flat()
      return globs.every(aString.accepts) && globs.some(glob => !isExclusion(glob as string))
    },
    description: "a glob such as 'docs/**/*.md', or a list of globs that do not all exclude",
  },
  base: aString,
  url: aFunction,
  anchors: {
    accepts: value => aNameOfAnchors.accepts(value) || aFunction.accepts(value),
    description: `${aNameOfAnchors.description}, or a function`,
  },
  ...SHARED_OPTIONS,
}

export function checkCollectionOptions(name: string, options: CollectionOptions): void {
  // The name is part of a specifier, in which each bundler gives other characters a meaning.
  if (!/^[\w-]+(?:\/[\w-]+)*$/.test(name)) {
    throw optionError(
      `the name of the collection "${name}" may have only a-z, A-Z, 0-9, _, - and /`,
    )
  }
  const scope = `search.collections.${name}`
  checkOptions(scope, options, COLLECTION_OPTIONS)
  if (options.files === undefined) {
    throw optionError(`${scope}.files must be ${COLLECTION_OPTIONS.files.description}`)
  }
  checkFieldNames(scope, options)
}

/** The likely mistake is `tags` for `meta.tags`. */
function checkFieldNames(scope: string, options: CollectionOptions): void {
  const { searchInFields, facets, store, weight, boost = {} } = options
  const named = { searchInFields, facets, store, weight, boost: Object.keys(boost) }
  for (const [option, fields = []] of Object.entries(named)) {
    const unknown = [fields].flat().find(field => !SECTION_FIELDS.includes(field.split('.')[0]))
    if (unknown === undefined) continue
    throw optionError(
      `${scope}.${option} names "${unknown}", but a section has only ${SECTION_FIELDS.join(', ')}. ` +
        `For a field of the frontmatter, write "meta.${unknown}".`,
    )
  }
}
