// Binary catalogs, which GNU's msgfmt writes and back ends read. All numbers take four bytes:
//
//     magic | revision | count | place of originals | place of translations | hash size | hash place
//     originals:     count × (length, place), sorted by their bytes
//     translations:  count × (length, place), in the same order
//     the texts
import { PrebakeError } from '../../source/diagnostic.ts'
import { lazy } from '../../source/lazy.ts'
import type { LocaleFile } from './catalog.ts'
import { keyOf } from './message.ts'
import { DEFAULT_PLURAL_FORMS, pluralFormsOf } from './plural/locales.ts'
import { decodeStrictly, isKnownCharset, isReadAsUtf8 } from './po/encoding.ts'
import { createEntry, type Entry, type PoFile } from './po/entry.ts'
import { formatPo } from './po/format.ts'
import { createPo, findHeader, headerField } from './po/header.ts'
import { parsePo } from './po/parse.ts'

interface MoEntry {
  msgctxt?: string
  msgid?: string
  msgid_plural?: string
  msgstr: string[]
}

interface MoTable {
  charset: string
  headers?: Record<string, string>
  /** By context, and then by msgid. */
  translations: Record<string, Record<string, MoEntry>>
}

const gettextParser = lazy<{
  mo: { parse(bytes: Buffer, charset: string): MoTable; compile(table: MoTable): Buffer }
}>('gettext-parser')

const MAGIC = 0x950412de
const HEADER_SIZE = 28
const ROW_SIZE = 8

export function isMoPath(path: string): boolean {
  return /\.mo$/i.test(path)
}

/** Reads a binary catalog. Diagnostics show its entries as the text that `msgunfmt` would give. */
export function moToPo(path: string, bytes: Buffer): PoFile {
  checkMo(path, bytes)
  const { translations } = gettextParser().mo.parse(bytes, 'utf-8')
  const entries = Object.values(translations)
    .flatMap(byId => Object.values(byId))
    .map(({ msgctxt, msgid, msgid_plural, msgstr }) =>
      createEntry({ context: msgctxt, id: msgid, plural: msgid_plural, translations: msgstr }),
    )
  return parsePo({ path, text: formatPo({ ...createPo(path), entries }) })
}

/** gettext-parser reads a file that is cut short, or is in the wrong charset, without complaint. */
function checkMo(path: string, bytes: Buffer): void {
  const fail = (message: string): never => {
    throw new PrebakeError({ path, message, hint: 'Compile it again from its .po file.' })
  }
  const isLittleEndian = bytes.length >= HEADER_SIZE && bytes.readUInt32LE(0) === MAGIC
  if (!isLittleEndian && (bytes.length < HEADER_SIZE || bytes.readUInt32BE(0) !== MAGIC)) {
    fail('the file is not a binary gettext catalog')
  }
  const slice = (start: number, length: number): Buffer =>
    start + length <= bytes.length
      ? bytes.subarray(start, start + length)
      : fail('the file is cut short or damaged')
  const numberAt = (place: number): number =>
    isLittleEndian ? slice(place, 4).readUInt32LE() : slice(place, 4).readUInt32BE()
  const textsOf = (table: number): Buffer[] => {
    slice(table, numberAt(8) * ROW_SIZE)
    return Array.from({ length: numberAt(8) }, (_, row) =>
      slice(numberAt(table + row * ROW_SIZE + 4), numberAt(table + row * ROW_SIZE)),
    )
  }

  const [originals, translations] = [textsOf(numberAt(12)), textsOf(numberAt(16))]
  const header = originals[0]?.length === 0 ? translations[0].toString('latin1') : ''
  const declared = /charset=([\w.:-]+)/i.exec(header)?.[1] ?? 'UTF-8'
  const charset = isReadAsUtf8(declared) ? 'utf-8' : declared
  if (charset !== 'utf-8' && !isKnownCharset(charset)) fail(`the charset ${declared} is not known`)
  if ([...originals, ...translations].some(text => decodeStrictly(text, charset) === undefined)) {
    fail(`the file is not valid ${declared}`)
  }
}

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
  const tables = [mo.readUInt32LE(12), mo.readUInt32LE(16)]
  const rows = Array.from({ length: mo.readUInt32LE(8) }, (_, row) => {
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
