import { createGettext, type Gettext } from 'unplugin-prebake/gettext'
import de from './locales/de.po'
import pl from './locales/pl.po'

const catalogs = { en: undefined, de, pl }

export type Locale = keyof typeof catalogs
export const locales = Object.keys(catalogs) as Locale[]

/** Each caller gets functions of its own, so one request's locale cannot reach another. */
export function gettextFor(locale: Locale): Gettext {
  return createGettext(catalogs[locale])
}
