import path from 'node:path'
import { pluralFormsOf } from './plural/locales.ts'
import { pluralRuleOf, type PluralRule } from './plural/rule.ts'
import type { PoFile } from './po/entry.ts'
import { createPo, headerField } from './po/header.ts'

/** A `.po` file, with the language that it translates into. */
export interface LocaleFile {
  file: PoFile
  locale: string
  /** What the options call the catalog, if they list it. */
  listedAs?: string
  rule: PluralRule
}

/** The header names the language; failing that the options do, and failing those the path. */
export function withLanguage(file: PoFile, configured?: string): LocaleFile {
  const locale = headerField(file, 'Language') ?? configured ?? localeInPath(file.source.path)
  return { file, locale, listedAs: configured, rule: pluralRuleOf(file, locale) }
}

export function createCatalog(file: string, locale: string): PoFile {
  return createPo(file, { locale, pluralForms: pluralFormsOf(locale) })
}

/** Knows `de.po`, `app.de.po`, `de/app.po` and `de/LC_MESSAGES/app.po`. */
function localeInPath(file: string): string {
  const name = path.parse(file).name
  const folder = path.basename(path.dirname(file).replace(/[\\/]LC_MESSAGES$/, ''))
  return [name.split('.').at(-1)!, folder].find(pluralFormsOf) ?? name
}
