import type { Feature } from '../feature.ts'
import { resolveOptions, type GettextOptions } from './options.ts'
import type { CatalogUpdater } from './update/index.ts'

export type { GettextOptions }

/** Compiles `.po` imports and, where there are options, keeps the catalogs in step with the code. */
export function gettext(options?: GettextOptions): Feature {
  const settings = options === undefined ? undefined : resolveOptions(options)
  const loader: Feature['loader'] = {
    match: { extension: '.po' },
    async load(path, _query, context) {
      const { loadCatalog } = await import('./load.ts')
      return loadCatalog(path, settings, context)
    },
  }
  if (!settings) return { loader }

  let loaded: Promise<CatalogUpdater> | undefined
  const updater = (): Promise<CatalogUpdater> =>
    (loaded ??= import('./update/index.ts').then(
      ({ CatalogUpdater }) => new CatalogUpdater(settings),
    ))
  return {
    loader,
    prepare: async context => (await updater()).createMissing(context),
    watchFiles: async context => (await updater()).watchedFiles(context),
    inspectGraph: async (graph, context) => (await updater()).update(graph, context),
  }
}
