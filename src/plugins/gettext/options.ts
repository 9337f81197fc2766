import path from 'node:path'
import {
  aBoolean,
  aListOfStrings,
  aString,
  checkOptions,
  isRecord,
  oneOf,
  optionError,
} from '../source/options.ts'
import { withSlashes } from '../source/paths.ts'
import {
  DEFAULT_KEYWORDS,
  resolveKeywords,
  type Keywords,
  type KeywordSpecs,
} from './extract/keywords.ts'

/** Keeps a template and a catalog for each locale in step with the messages in the bundle. */
export interface GettextOptions {
  /** The languages to keep catalogs for, such as `['de', 'pt_BR']`. */
  locales?: readonly string[]
  /**
   * The language that the code is written in.
   * @default 'en'
   */
  sourceLocale?: string
  /**
   * The template's path from the root.
   * @default 'locales/messages.pot'
   */
  template?: string
  /**
   * Each catalog's path from the root.
   * @default 'locales/{locale}.po'
   */
  catalog?: string
  /** More functions whose calls hold messages: `{ __: [0] }`, or as for xgettext, `['_x:1c,2']`. */
  keywords?: KeywordSpecs
  /** Globs from the root for files outside the bundle whose messages count too. */
  scan?: readonly string[]
  /** Globs from the root for bundled files whose messages are not extracted, such as vendored code. */
  exclude?: readonly string[]
  /**
   * What the `#:` comments name. With `'file'` or `'none'`, moving a call changes no catalog.
   * @default 'line'
   */
  references?: 'line' | 'file' | 'none'
  /**
   * Writes nothing, and fails the build where a file is out of date.
   * @default false
   */
  check?: boolean
  /**
   * With `false`, no entry ever turns obsolete. With `'always'`, even most of a catalog may at once.
   * @default true
   */
  retire?: boolean | 'always'
  /** Also writes each catalog in binary, to a path such as `'locales/{locale}/LC_MESSAGES/app.mo'`. */
  mo?: string
  /** Builds for this locale alone: each call with a constant message becomes its translation. */
  inline?: string
  /**
   * With `false`, `setLocale` downloads whole catalogs, and not only the messages of loaded chunks.
   * @default true
   */
  split?: boolean
  /** The locales whose translations fill a catalog's gaps, in order: `{ pt_BR: ['pt'] }`. */
  fallback?: Readonly<Record<string, readonly string[]>>
}

export interface Settings extends Required<Omit<GettextOptions, 'keywords' | 'mo' | 'inline'>> {
  keywords: Keywords
  mo?: string
  inline?: string
}

export function resolveOptions(options: GettextOptions): Settings {
  checkOptions('gettext', options, {
    locales: aListOfStrings,
    sourceLocale: aString,
    template: aString,
    catalog: aString,
    keywords: {
      accepts: value => isRecord(value) || aListOfStrings.accepts(value),
      description: "an object such as { __: [0] }, or an array such as ['_x:1c,2']",
    },
    scan: aListOfStrings,
    exclude: aListOfStrings,
    references: oneOf('line', 'file', 'none'),
    check: aBoolean,
    retire: {
      accepts: value => aBoolean.accepts(value) || value === 'always',
      description: "true, false or 'always'",
    },
    mo: aString,
    inline: aString,
    split: aBoolean,
    fallback: {
      accepts: value => isRecord(value) && Object.values(value).every(aListOfStrings.accepts),
      description: "an object such as { pt_BR: ['pt'] }",
    },
  })
  const settings = {
    locales: [...new Set(options.locales)],
    sourceLocale: options.sourceLocale ?? 'en',
    template: withSlashes(options.template ?? 'locales/messages.pot'),
    catalog: withSlashes(options.catalog ?? 'locales/{locale}.po'),
    keywords: keywordsOf(options),
    scan: options.scan ?? [],
    exclude: options.exclude ?? [],
    references: options.references ?? 'line',
    check: options.check ?? false,
    retire: options.retire ?? true,
    mo: options.mo === undefined ? undefined : withSlashes(options.mo),
    inline: options.inline,
    split: options.split ?? true,
    fallback: options.fallback ?? {},
  }
  checkLocales(settings)
  checkPaths(settings)
  return settings
}

export function templatePath(settings: Settings, root: string): string {
  return path.resolve(root, settings.template)
}

/** The absolute path of a locale's catalog, whether or not `locales` lists it. */
export function catalogPath({ catalog }: Settings, root: string, locale: string): string {
  return path.resolve(root, catalog.replaceAll('{locale}', locale))
}

/** The locale of each catalog, by its absolute path. */
export function catalogPaths(settings: Settings, root: string): Map<string, string> {
  return new Map(settings.locales.map(locale => [catalogPath(settings, root, locale), locale]))
}

/** The catalog that each binary catalog is made from, both as absolute paths. */
export function moPaths(settings: Settings, root: string): Map<string, string> {
  const { mo, locales } = settings
  if (mo === undefined) return new Map()
  return new Map(
    locales.map(locale => [
      path.resolve(root, mo.replaceAll('{locale}', locale)),
      catalogPath(settings, root, locale),
    ]),
  )
}

function keywordsOf({ keywords = {} }: GettextOptions): Keywords {
  try {
    return resolveKeywords(DEFAULT_KEYWORDS, keywords)
  } catch (error) {
    throw optionError(`in gettext.keywords, ${(error as Error).message}`)
  }
}

function checkLocales({ locales, sourceLocale, inline, fallback }: Settings): void {
  const byOption = {
    locales,
    sourceLocale: [sourceLocale],
    inline: inline === undefined ? [] : [inline],
    fallback: Object.entries(fallback).flat(2),
  }
  for (const [option, names] of Object.entries(byOption)) {
    const odd = names.find(name => !/^[a-z]{2,8}(?:[-_@.][a-z\d]+)*$/i.test(name))
    if (odd !== undefined) {
      throw optionError(`gettext.${option} has "${odd}", which is not a locale such as de or pt_BR`)
    }
  }
}

function checkPaths(settings: Settings): void {
  const catalogs = catalogPaths(settings, '/')
  if (catalogs.size < settings.locales.length) {
    throw optionError('gettext.catalog must contain {locale}, or the locales would share one file')
  }
  if (catalogs.has(templatePath(settings, '/'))) {
    throw optionError('gettext.template must not be one of the catalogs')
  }
  if (settings.mo === undefined) return
  // Any other name might be that of a catalog, which would be overwritten.
  if (!/\.g?mo$/i.test(settings.mo)) throw optionError('gettext.mo must end in .mo')
  if (moPaths(settings, '/').size < settings.locales.length) {
    throw optionError('gettext.mo must contain {locale}, or the locales would share one file')
  }
}
