import { awaited, currentSelection, setCatalog } from '../current.ts'
import { nameOf, type Download, type LocaleList } from './catalogs.ts'

type SetLocale = (locale: string) => Promise<void>

export function createSetLocale(list: LocaleList, download: Download): SetLocale {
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
