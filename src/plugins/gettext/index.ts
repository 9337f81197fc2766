import type { Feature } from '../feature.ts'
import { resolveOptions, type GettextOptions } from './options.ts'
import type { CatalogKeeper } from './update/keeper.ts'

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

  let loaded: Promise<CatalogKeeper> | undefined
  const keeper = (): Promise<CatalogKeeper> =>
    (loaded ??= import('./update/keeper.ts').then(
      ({ CatalogKeeper }) => new CatalogKeeper(settings),
    ))
  return {
    loader,
    prepare: async context => (await keeper()).createMissing(context),
    watchFiles: async context => (await keeper()).watchedFiles(context),
    inspectGraph: async (graph, context) => (await keeper()).update(graph, context),
  }
}
