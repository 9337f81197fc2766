import { own } from '../syntax.ts'
import type { Catalog } from '../types.ts'
import { importWithRetry } from './import-with-retry.ts'

/** What the build knows of an app's locales. */
export interface LocaleList {
  /** The source locale comes first. */
  names: readonly string[]
  /** The names by their tags, where the two differ: `{ 'pt-BR': 'pt_BR' }`. */
  byTag: Record<string, string>
}

/** A function that imports the whole catalog, for each locale that has one. */
export type CatalogImports = Record<string, () => Promise<{ default: Catalog }>>

/** Downloads what a language needs, and calls `onReady` at a moment when it lacks nothing. */
export type Download = (name: string, onReady: (catalog?: Catalog) => void) => Promise<void>

/** The name of a locale that is given by its name, or by its tag as `getLocale` returns it. */
export function nameOf(locale: string, { names, byTag }: LocaleList): string {
  const name = names.includes(locale) ? locale : own(byTag, locale)
  if (name) return name
  throw new RangeError(`Unknown locale "${locale}". The locales are ${names.join(', ')}.`)
}

/** Gives `undefined` for a source locale that has no catalog. */
export async function importCatalog(
  name: string,
  imports: CatalogImports,
): Promise<Catalog | undefined> {
  const load = own(imports, name)
  return load && importWithRetry(load)
}

export function downloadWhole(imports: CatalogImports): Download {
  return async (name, onReady) => onReady(await importCatalog(name, imports))
}

export function createLoadCatalog(
  list: LocaleList,
  imports: CatalogImports,
  sourceCatalog: Catalog,
): (locale: string) => Promise<Catalog> {
  return async locale => (await importCatalog(nameOf(locale, list), imports)) ?? sourceCatalog
}
