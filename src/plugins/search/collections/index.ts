import type { Context, WatchedFolder, WithAssets } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { nearest } from '../../source/options.ts'
import { compileDataset } from '../compile.ts'
import { IndexModules } from '../modules.ts'
import { PageFiles } from './files.ts'
import type { CollectionOptions } from './options.ts'
import { PageCache } from './pages.ts'
import { idsOf, recordsOf } from './records.ts'
import { metaFields, sectionSettings } from './settings.ts'
import { pageUrl } from './urls.ts'

/** Makes the module of each collection: list the files → read the pages → index their sections. */
export class Collections {
  readonly #options: Map<string, CollectionOptions>
  readonly #pages = new Map<string, PageCache>()
  readonly #modules = new IndexModules()

  constructor(options: Record<string, CollectionOptions>) {
    this.#options = new Map(Object.entries(options))
  }

  folders(name: string, context: Context): WatchedFolder[] {
    const options = this.#options.get(name)
    return options ? new PageFiles(options.files, context).watched : []
  }

  async generate(name: string, context: Context): Promise<WithAssets> {
    const { site } = context
    const options = this.#options.get(name)
    if (!options) throw unknownCollection(name, [...this.#options.keys()])
    const pageFiles = new PageFiles(options.files, context)
    const { files, unmatched } = await pageFiles.list()
    if (unmatched.length > 0) throw unmatchedGlob(name, unmatched[0], context.root)

    const cache =
      this.#pages.get(name) ?? new PageCache(options.anchors ?? site?.anchors ?? 'github')
    this.#pages.set(name, cache)
    const published = files.filter(file => site?.urlOf?.(file) !== false)
    const pages = cache.read(published).filter(({ sections }) => sections.length > 0)

    const settings = sectionSettings(options)
    const rows = pages.flatMap(page => {
      const url = pageUrl(page.file, page.frontmatter, pageFiles.folder, options, site)
      return recordsOf(page, url, metaFields(options))
    })
    const source = { path: specifierOf(name), text: '' }
    const table = {
      source,
      rows,
      keys: idsOf(rows),
      placeOf: () => ({ source, offset: 0 }),
      warnings: [],
    }
    const module = await this.#modules.get(
      {
        name: `the collection ${name}`,
        opener: 'openCollection',
        content: Buffer.from(JSON.stringify(rows)),
        settings,
        compile: () => compileDataset(table, settings, name),
      },
      context,
    )
    return { ...module, dependencies: published }
  }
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
