import { matchLocale } from 'unplugin-prebake/gettext'
import de from '../../locales/de.po'
import pl from '../../locales/pl.po'

/** English needs no catalog: it is the language of the source. */
export const catalogs = { en: undefined, de, pl }

export function chooseLocale(acceptLanguage) {
  return matchLocale(acceptLanguage ?? '', Object.keys(catalogs)) ?? 'en'
}
