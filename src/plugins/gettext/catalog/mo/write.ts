// Writes binary catalogs. read.ts draws their layout.
import { PrebakeError } from '../../../source/diagnostic.ts'
import { lazy } from '../../../source/lazy.ts'
import type { LocaleFile } from '../catalog.ts'
import { keyOf } from '../message.ts'
import { DEFAULT_PLURAL_FORMS, pluralFormsOf } from '../plural/locales.ts'
import type { Entry, PoFile } from '../po/entry.ts'
import { findHeader, headerField } from '../po/header.ts'
import { HEADER, ROW_SIZE } from './read.ts'

interface MoEntry {
  msgid_plural?: string
  msgstr: string[]
}

interface MoTable {
  charset: string
  headers?: Record<string, string>
  /** By context, and then by msgid. */
  translations: Record<string, Record<string, MoEntry>>
}

const gettextParser = lazy<{ mo: { compile(table: MoTable): Buffer } }>('gettext-parser')

/** The binary form of a catalog's header and of `entries`, in UTF-8. */
export function compileMo({ file, locale }: LocaleFile, entries: Entry[]): Buffer {
  const messages: Record<string, MoEntry> = {}
  // As in msgfmt, an entry whose first form is empty counts as untranslated.
  for (const entry of entries.filter(({ translations }) => translations[0] !== '')) {
    if (keyOf(entry) === '__proto__') {
      const message = 'the message "__proto__" cannot be written to a binary catalog'
      throw new PrebakeError({ path: file.source.path, message, hint: 'Give it a context.' })
    }
    // The context goes into the key, since gettext-parser would take an empty one for none.
    messages[keyOf(entry)] = { msgid_plural: entry.plural, msgstr: entry.translations }
  }
  const table = {
    charset: 'utf-8',
    headers: headersOf(file, locale),
    translations: { '': messages },
  }
  return sortRows(gettextParser().mo.compile(table))
}

/** A back end has only the header to tell it the charset and the plural rule. */
function headersOf(file: PoFile, locale: string): Record<string, string> {
  const lines = (findHeader(file)?.translations[0] ?? '').matchAll(/^([\w-]+):(.*)$/gm)
  const declared = headerField(file, 'Plural-Forms')
  const isUsable = declared !== undefined && !declared.includes('INTEGER')
  const own = {
    Language: locale,
    'Content-Type': 'text/plain; charset=UTF-8',
    'Plural-Forms': isUsable ? declared : (pluralFormsOf(locale) ?? DEFAULT_PLURAL_FORMS),
  }
  return { ...Object.fromEntries(Array.from(lines, ([, name, value]) => [name, value])), ...own }
}

/** Readers find a message by binary search over bytes, but gettext-parser sorts by UTF-16 units. */
function sortRows(mo: Buffer): Buffer {
  const tables = [mo.readUInt32LE(HEADER.originals), mo.readUInt32LE(HEADER.translations)]
  const rows = Array.from({ length: mo.readUInt32LE(HEADER.count) }, (_, row) => {
    const start = mo.readUInt32LE(tables[0] + row * ROW_SIZE + 4)
    return { row, original: mo.subarray(start, mo.indexOf(0, start)) }
  }).sort((first, second) => first.original.compare(second.original))
  const sorted = Buffer.from(mo)
  rows.forEach(({ row }, place) => {
    for (const table of tables) {
      mo.copy(
        sorted,
        table + place * ROW_SIZE,
        table + row * ROW_SIZE,
        table + (row + 1) * ROW_SIZE,
      )
    }
  })
  return sorted
}
