// Which locales fill the gaps of another.
import { parseLocale } from '../../../runtime/gettext/language-tag.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { isFile } from '../../source/paths.ts'
import { catalogPath, type Settings } from '../options.ts'

/** The locales whose catalogs fill a locale's gaps: those listed for it, and then theirs. */
export function fallbackLocales(locale: string, settings: Settings, root: string): string[] {
  const chain = [spelledAsConfigured(locale, settings)]
  // The loop also visits what it appends.
  for (const current of chain) {
    const [, listed = []] =
      Object.entries(settings.fallback).find(([key]) => isSameLocale(key, current)) ?? []
    for (const next of listed) {
      if (!chain.some(known => isSameLocale(known, next)))
        chain.push(spelledAsConfigured(next, settings))
    }
  }
  return chain.slice(1).filter(name => {
    const path = catalogPath(settings, root, name)
    if (settings.locales.includes(name) || isFile(path)) return true
    // Other tools want the source language listed last.
    if (isSourceLanguage(name, settings)) return false
    throw new PrebakeError({
      path,
      message: `gettext.fallback makes ${locale} fall back on ${name}, but this catalog does not exist`,
      hint: 'Add the locale to gettext.locales. The source text is always the last fallback, and needs no listing.',
    })
  })
}

export function isSourceLanguage(locale: string, { sourceLocale }: Settings): boolean {
  const languageOf = (name: string): string => parseLocale(name)?.language ?? name
  return languageOf(locale) === languageOf(sourceLocale)
}

/** `pt-BR` in one option means the `pt_BR` of `locales`, whose spelling names the file. */
export function spelledAsConfigured(locale: string, { locales }: Settings): string {
  return locales.includes(locale)
    ? locale
    : (locales.find(each => isSameLocale(each, locale)) ?? locale)
}

function isSameLocale(first: string, second: string): boolean {
  const spelling = (name: string): string =>
    name
      .toLowerCase()
      .replaceAll('_', '-')
      .replace(/\.[^@]*/, '')
  return spelling(first) === spelling(second)
}
