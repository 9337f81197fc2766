import type { Feature } from '../feature.ts'
import { inline } from './ship/inline/index.ts'
import { resolveOptions, type GettextOptions } from './options.ts'
import type { CatalogUpdater } from './merge/index.ts'

export type { GettextOptions }

/**
 * Compiles `.po` and `.mo` imports and, where there are options, keeps the catalogs in step with the
 * code. With `inline`, a second feature puts one locale's text into the scripts.
 */
export function gettext(options?: GettextOptions): Feature | Feature[] {
  const settings = options === undefined ? undefined : resolveOptions(options)
  const loader: Feature['loader'] = {
    match: { extension: ['.po', '.mo'] },
    async load(path, _query, context) {
      const { loadCatalog } = await import('./ship/load.ts')
      return loadCatalog(path, settings, context)
    },
  }
  if (!settings) return { loader }

  let loaded: Promise<CatalogUpdater> | undefined
  const updater = (): Promise<CatalogUpdater> =>
    (loaded ??= import('./merge/index.ts').then(
      ({ CatalogUpdater }) => new CatalogUpdater(settings),
    ))
  const catalogs: Feature = {
    loader,
    prepare: async context => (await updater()).createMissing(context),
    watchFiles: async context => (await updater()).watchedFiles(context),
    graphMentions: settings.keywords.mention,
    inspectGraph: async (graph, context) => (await updater()).update(graph, context),
  }
  return settings.inline === undefined ? catalogs : [catalogs, inline(settings.inline, settings)]
}
