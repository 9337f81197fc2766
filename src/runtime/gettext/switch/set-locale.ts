import { awaited, currentSelection, setCatalog } from '../current.ts'
import { importCatalog, nameOf, type CatalogImports, type LocaleList } from './catalogs.ts'
import { downloadInParts, type Download, type Split } from './parts.ts'

type SetLocale = (locale: string) => Promise<void>

/** `split` is there where the build has split the catalogs by chunk. */
export function createSetLocale(
  list: LocaleList,
  imports: CatalogImports,
  split?: Split,
): SetLocale {
  const download: Download = split
    ? downloadInParts(split, imports)
    : async (name, onReady) => onReady(await importCatalog(name, imports))

  return async locale => {
    const name = nameOf(locale, list)
    if (typeof currentSelection() === 'function') {
      throw new Error("setLocale would change every request's language. Use loadCatalog.")
    }
    awaited.locale = name
    await download(name, catalog => {
      if (awaited.locale === name) setCatalog(catalog)
    })
  }
}

/** For a build with `inline`, whose text is that of one locale. */
export function createFixedSetLocale(list: LocaleList, inlined: string): SetLocale {
  return async locale => {
    if (nameOf(locale, list) === inlined) return
    throw new Error(
      `Cannot switch to ${locale}: gettext.inline has put the text of ${inlined} into this build. ` +
        `Load the build for ${locale} instead.`,
    )
  }
}
