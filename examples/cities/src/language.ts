import { setCatalog } from 'unplugin-prebake/gettext'

/** Each language under its own name. English is the source text, and needs no catalog. */
export const languages = {
  en: { name: 'English', load: async () => ({ default: undefined }) },
  de: { name: 'Deutsch', load: () => import('../locales/de.po') },
  pl: { name: 'Polski', load: () => import('../locales/pl.po') },
}

export type Language = keyof typeof languages

export const languageCodes = Object.keys(languages) as Language[]

let current: Language = 'en'
let wanted: Language = current

export function currentLanguage(): Language {
  return current
}

/** Fetches a catalog on its first use. Of two quick choices, the later one wins. */
export async function switchLanguage(language: Language): Promise<void> {
  wanted = language
  const { default: catalog } = await languages[language].load()
  if (wanted !== language) return
  setCatalog(catalog)
  current = document.documentElement.lang = language
}

export function formatNumber(number: number): string {
  return number.toLocaleString(current)
}

export function countryName(code: string): string {
  return new Intl.DisplayNames(current, { type: 'region' }).of(code) ?? code
}
