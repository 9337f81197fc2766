// `unplugin-prebake/locales`: the list of an app's locales, and the means to load them.
// This file is all that loads before an app imports that entry.
import type { Feature } from '../../../feature.ts'
import type { Settings } from '../../options.ts'
import type { CatalogStore } from '../../store.ts'
import { sourceLanguage } from './source-language.ts'

export function locales(settings: Settings, store: () => Promise<CatalogStore>): Feature {
  const { sourceLocale, inline } = settings
  return {
    rewriter: sourceLocale === 'en' || inline ? undefined : sourceLanguage(sourceLocale),
    generator: {
      entry: 'locales',
      async generate(name, context) {
        const { generateCatalog, generateEntry } = await import('./modules.ts')
        return name
          ? generateCatalog(await store(), name, context)
          : generateEntry(settings, context)
      },
    },
    async split(chunks, context) {
      const { splitCatalogs } = await import('./split.ts')
      return splitCatalogs(await store(), chunks, context)
    },
  }
}
