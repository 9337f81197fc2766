import type { Feature } from '../feature.ts'
import type { CatalogUpdater } from './merge/index.ts'
import { resolveOptions, type GettextOptions } from './options.ts'
import { inline } from './ship/inline/index.ts'
import { locales } from './ship/locales/index.ts'
import type { CatalogStore } from './store.ts'

export type { GettextOptions }

/**
 * Compiles `.po` and `.mo` imports and, where there are options, keeps the catalogs in step with the
 * code, and loads them for `setLocale`. With `inline`, it puts one locale's text into the scripts.
 */
export function gettext(options?: GettextOptions): Feature | Feature[] {
  const settings = resolveOptions(options ?? {})

  // The parsers behind the store and the updater load on first need.
  let opened: CatalogStore | undefined
  async function store(): Promise<CatalogStore> {
    const { CatalogStore } = await import('./store.ts')
    return (opened ??= new CatalogStore(settings))
  }
  let started: CatalogUpdater | undefined
  async function updater(): Promise<CatalogUpdater> {
    const [{ CatalogUpdater }, catalogs] = await Promise.all([import('./merge/index.ts'), store()])
    return (started ??= new CatalogUpdater(catalogs))
  }

  const loader: Feature['loader'] = {
    match: { extension: ['.po', '.mo'] },
    async load(path, _query, context) {
      const { loadCatalog } = await import('./ship/load.ts')
      return loadCatalog(await store(), path, context)
    },
  }
  if (options === undefined) return { loader }

  const catalogs: Feature = {
    loader,
    ...locales(settings, store),
    prepare: async context => (await updater()).createMissing(context),
    refresh: () => opened?.refresh(),
    watchFiles: async context => (await updater()).watchedFiles(context),
    graphMentions: settings.keywords.mention,
    readAhead: async (graph, context) => (await store()).readAhead(graph.files, context),
    inspectGraph: async (graph, context) => (await updater()).update(graph, context),
  }
  return settings.inline === undefined ? catalogs : [catalogs, inline(settings.inline, store)]
}
