import type { Context, Site, WatchedFolder, WithAssets } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { nearest } from '../../source/options.ts'
import { compileDataset } from '../compile.ts'
import { IndexModules, type Indexable } from '../modules.ts'
import { checkFields, checkSchema } from '../read/checks.ts'
import { warnOfUnsearchedSettings } from '../settings.ts'
import { PageFiles } from './files.ts'
import type { CollectionOptions } from './options.ts'
import { PageCache } from './page-cache.ts'
import type { Page } from './page.ts'
import { anchorRules, isMetaField, metaFields, sectionSettings } from './settings.ts'
import { frontmatterTable, sectionTable } from './tables.ts'
import { isNotFound, pageUrl } from './urls.ts'

/** Makes the module of each collection: list the files → read the pages → index their sections. */
export class Collections {
  readonly #options: Map<string, CollectionOptions>
  readonly #caches = new Map<string, PageCache>()
  readonly #modules = new IndexModules()

  constructor(options: Record<string, CollectionOptions>) {
    this.#options = new Map(Object.entries(options))
  }

  folders(name: string, context: Context): WatchedFolder[] {
    const options = this.#options.get(name)
    return options ? new PageFiles(options.files, context).watched : []
  }

  async generate(name: string, context: Context): Promise<WithAssets> {
    const { site, warn } = context
    const options = this.#options.get(name)
    if (!options) throw unknownCollection(name, [...this.#options.keys()])
    const pageFiles = new PageFiles(options.files, context)
    const { files, unmatched } = await pageFiles.list()
    if (unmatched.length > 0) throw unmatchedGlob(name, unmatched[0], context.root)

    const published = files.filter(file => site?.urlOf?.(file) !== false)
    const { pages: allPages, inputs } = this.#cacheFor(name, options, site).read(published)
    const urlOf = (page: Page): string => pageUrl(page, pageFiles.folder, options, site)
    const pages = allPages.filter(
      page => page.sections.length > 0 && !isNotFound(urlOf(page), site),
    )
    await checkFrontmatter(pages, options)

    const settings = sectionSettings(options)
    const table = sectionTable(pages, urlOf, metaFields(options))
    const indexable: Indexable = {
      name: `the collection ${name}`,
      opener: 'openCollection',
      content: Buffer.from(JSON.stringify(table.rows)),
      settings,
      // The default boosts are not the user's mistake.
      check: async () =>
        warnOfUnsearchedSettings({ ...settings, boost: options.boost }, specifierOf(name), warn),
      compile: () => compileDataset(table, settings, name),
    }
    return { ...(await this.#modules.get(indexable, context)), dependencies: inputs }
  }

  #cacheFor(name: string, options: CollectionOptions, site: Site | undefined): PageCache {
    if (!this.#caches.has(name)) {
      this.#caches.set(name, new PageCache(anchorRules(options, site), site?.includeRoot))
    }
    return this.#caches.get(name)!
  }
}

/** The sections keep only the fields that are named, so a misspelt name is looked for in the pages. */
async function checkFrontmatter(pages: Page[], options: CollectionOptions): Promise<void> {
  const { searchInFields, facets, store, schema } = options
  const inMeta = (fields: readonly string[] = []) => fields.filter(isMetaField)
  checkFields(frontmatterTable(pages, 'meta'), {
    searchInFields: inMeta(searchInFields),
    facets: inMeta(facets),
    store: inMeta(store),
  })
  if (schema) await checkSchema(frontmatterTable(pages), schema)
}

function specifierOf(name: string): string {
  return `unplugin-prebake/collections/${name}`
}

function unknownCollection(name: string, known: string[]): PrebakeError {
  const guess = nearest(name, known)
  return new PrebakeError({
    path: specifierOf(name),
    message: `search.collections has no collection named "${name}"`,
    hint: guess
      ? `Did you mean "${guess}"?`
      : `Add it to the plugin's options: search: { collections: { docs: { files: 'docs/**/*.md' } } }`,
  })
}

function unmatchedGlob(name: string, glob: string, root: string): PrebakeError {
  return new PrebakeError({
    path: specifierOf(name),
    message: `'${glob}' in search.collections.${name}.files matches no .md, .mdx or .html file`,
    hint: `A glob starts from ${root}.`,
  })
}
