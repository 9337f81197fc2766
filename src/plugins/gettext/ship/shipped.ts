// What a locale ships: its own finished translations as this build's merge will leave them, and
// behind them those of its fallbacks. Imports, `inline` and `setLocale` all get their text here.
import type { Context } from '../../feature.ts'
import { keyOf } from '../catalog/message.ts'
import type { Entry } from '../catalog/po/entry.ts'
import type { StoredCatalog } from '../merge/files.ts'
import type { BundledModule } from '../merge/forecast.ts'
import { catalogPath } from '../options.ts'
import type { CatalogStore } from '../store.ts'
import { fallbackLocales, spelledAsConfigured } from './fallback.ts'
import { combineCatalogs, type Translations } from './translations.ts'

export interface Shipped {
  translations: Translations
  /** The catalogs that they come from. */
  dependencies: string[]
  /** True where they depend on the project's sources too. */
  volatile: boolean
}

/**
 * What a locale ships. It is given by its name, or by a catalog that an app has imported. A locale
 * with no catalog has no translations of its own. With `module`, the result holds only its messages.
 */
export function shipLocale(
  store: CatalogStore,
  locale: string | StoredCatalog,
  context: Context,
  module?: BundledModule,
): Shipped {
  const catalogs = catalogsOf(store, locale, context.root)
  const forecast = store.forecast(context)
  const parts = catalogs.map(catalog => {
    const { entries, volatile } = module
      ? forecast.forModule(catalog, module)
      : forecast.of(catalog)
    return { locale: catalog.locale, rule: catalog.rule, entries: sortedByKey(entries), volatile }
  })
  return {
    translations: combineCatalogs(parts),
    dependencies: catalogs.filter(each => each.bytes ?? each.listedAs).map(({ path }) => path),
    volatile: parts.some(({ volatile }) => volatile),
  }
}

/** A locale's own catalog, and then those that fill its gaps. */
export function catalogsOf(
  { files, settings }: CatalogStore,
  locale: string | StoredCatalog,
  root: string,
): StoredCatalog[] {
  const read = (name: string): StoredCatalog =>
    files.catalog(catalogPath(settings, root, name), name)
  const own = typeof locale === 'string' ? read(spelledAsConfigured(locale, settings)) : locale
  // A header may call `pt_BR.po` plain `pt`, while `fallback` speaks of it as the options do.
  const name = typeof locale === 'string' ? locale : (own.listedAs ?? own.locale)
  return [own, ...fallbackLocales(name, settings, root).map(read)]
}

/** A merge moves entries in the file, which must not move them in the bundle. */
function sortedByKey(entries: Entry[]): Entry[] {
  return entries.toSorted((first, second) => (keyOf(first) < keyOf(second) ? -1 : 1))
}
