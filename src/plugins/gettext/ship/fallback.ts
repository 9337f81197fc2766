// Finds the catalogs that a locale's text comes from, and reads them in order.
import { parseLocale } from '../../../runtime/gettext/language-tag.ts'
import type { Context } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { isFile } from '../../source/paths.ts'
import { catalogPath, type Settings } from '../options.ts'
import { shippedCatalog, type ShippedCatalog } from './shipped.ts'
import { combineCatalogs, type Translations } from './translations.ts'

export interface ShippedTranslations {
  translations: Translations
  dependencies: string[]
  volatile: boolean
}

/** The paths of the catalogs that fill a locale's gaps: those listed for it, and then theirs. */
export function fallbackPaths(locale: string, settings: Settings, root: string): string[] {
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
  return chain.slice(1).flatMap(name => {
    const path = catalogPath(settings, root, name)
    if (settings.locales.includes(name) || isFile(path)) return path
    // Other tools want the source language listed last, and with gettext that is usually English.
    if (parseLocale(name)?.language === 'en') return []
    throw new PrebakeError({
      path,
      message: `gettext.fallback makes ${locale} fall back on ${name}, but this catalog does not exist`,
      hint: 'Add the locale to gettext.locales. The source text is always the last fallback, and needs no listing.',
    })
  })
}

/** Reads fallbacks, as far as `messages` need them, and puts them behind the catalogs in `first`. */
export async function withFallbacks(
  first: ShippedCatalog[],
  paths: string[],
  settings: Settings | undefined,
  context: Context,
  messages?: Parameters<typeof shippedCatalog>[3],
): Promise<ShippedTranslations> {
  const shipped = [...first]
  for (const path of paths) shipped.push(await shippedCatalog(path, settings, context, messages))
  return {
    translations: combineCatalogs(shipped.map(({ catalog }) => catalog)),
    dependencies: shipped.flatMap(({ dependencies }) => dependencies),
    volatile: shipped.some(({ volatile }) => volatile),
  }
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
