// `unplugin-prebake/locales`: the list of an app's locales, and the means to load them.
// This file is all that loads before an app imports that entry.
import type { Feature } from '../../../feature.ts'
import type { CatalogStore } from '../../store.ts'

export function locales(store: () => Promise<CatalogStore>): Feature {
  return {
    generator: {
      entry: 'locales',
      async generate(name, context) {
        const { generateCatalog, generateEntry } = await import('./modules.ts')
        const catalogs = await store()
        return name ? generateCatalog(catalogs, name, context) : generateEntry(catalogs.settings)
      },
    },
  }
}
