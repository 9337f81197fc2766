// Reads binary catalogs, which GNU's msgfmt writes and back ends read. All numbers take four bytes:
//
//     header:        see HEADER
//     originals:     count × (length, place), sorted by their bytes
//     translations:  count × (length, place), in the same order
//     the texts
//
// An entry with a directive that differs between systems, such as `%<PRIu64>`, is in tables of its own:
//
//     macros:                    count × (length, place) of a name such as `PRIu64`
//     originals, translations:   count × place of a recipe
//     recipe:                    place of the text | (length of a piece of it, macro that follows) …
//
// gettext-parser passes over those, and reads a damaged file without complaint.
import { PrebakeError } from '../../../source/diagnostic.ts'
import { MEGABYTE } from '../../../source/read.ts'
import { decodeStrictly, isKnownCharset, isReadAsUtf8 } from '../po/encoding.ts'
import { createEntry, type Entry, type PoFile } from '../po/entry.ts'
import { MAX_CATALOG_BYTES } from '../po/file.ts'
import { formatPo } from '../po/format.ts'
import { createPo } from '../po/header.ts'
import { parsePo } from '../po/parse.ts'

/** Where the header has each count, and each table's place. */
export const HEADER = {
  magic: 0,
  revision: 4,
  count: 8,
  originals: 12,
  translations: 16,
  macroCount: 28,
  macros: 32,
  recipeCount: 36,
  originalRecipes: 40,
  translationRecipes: 44,
} as const

export const ROW_SIZE = 8

const NUMBER_SIZE = 4
const MAGIC = 0x950412de
/** Stands for the macro after a recipe's last piece. */
const NO_MACRO = 0xffffffff

export function isMoPath(path: string): boolean {
  return /\.mo$/i.test(path)
}

/** Diagnostics show the entries as the text that `msgunfmt` would give. */
export function moToPo(path: string, bytes: Buffer): PoFile {
  const fail = (message: string): never => {
    throw new PrebakeError({ path, message, hint: 'Compile it again from its .po file.' })
  }
  const rows = new MoReader(bytes, fail).rows()
  const header = rows.find(([original]) => original.length === 0)?.[1].toString('latin1') ?? ''
  const declared = /charset=([\w.:-]+)/i.exec(header)?.[1] ?? 'UTF-8'
  const charset = isReadAsUtf8(declared) ? 'utf-8' : declared
  if (charset !== 'utf-8' && !isKnownCharset(charset)) fail(`the charset ${declared} is not known`)
  const decode = (text: Buffer): string =>
    decodeStrictly(text, charset) ?? fail(`the file is not valid ${declared}`)

  const entries = rows.map(([original, translation]) =>
    entryOf(decode(original), decode(translation)),
  )
  return parsePo({ path, text: formatPo({ ...createPo(path), entries }) })
}

/** EOT ends a context, and NUL parts a message from its plural and one form from the next. */
function entryOf(original: string, translation: string): Entry {
  const [key, plural] = original.split('\0')
  const end = key.indexOf('\u0004')
  const context = end < 0 ? undefined : key.slice(0, end)
  return createEntry({
    context,
    id: key.slice(end + 1),
    plural,
    translations: translation.split('\0'),
  })
}

type Row = [original: Buffer, translation: Buffer]

class MoReader {
  readonly #bytes: Buffer
  readonly #fail: (message: string) => never
  readonly #isLittleEndian: boolean
  /** Rows may share their text, so a small file can stand for a catalog of any size. */
  #bytesLeft = MAX_CATALOG_BYTES

  constructor(bytes: Buffer, fail: (message: string) => never) {
    this.#bytes = bytes
    this.#fail = fail
    const hasMagic = bytes.length >= NUMBER_SIZE
    this.#isLittleEndian = hasMagic && bytes.readUInt32LE(HEADER.magic) === MAGIC
    if (!hasMagic || this.#numberAt(HEADER.magic) !== MAGIC) {
      fail('the file is not a binary gettext catalog')
    }
  }

  rows(): Row[] {
    const originals = this.#texts(HEADER.originals, HEADER.count)
    const translations = this.#texts(HEADER.translations, HEADER.count)
    const rows = originals.map((original, row): Row => [original, translations[row]])
    const minorRevision = this.#numberAt(HEADER.revision) & 0xffff
    return minorRevision === 0 ? rows : [...rows, ...this.#rowsWithMacros()]
  }

  #rowsWithMacros(): Row[] {
    const macros = this.#texts(HEADER.macros, HEADER.macroCount).map(text => {
      const name = text.toString('latin1').replace(/\0$/, '')
      // The flag `I`, for a locale's own digits, is written with no brackets.
      return Buffer.from(name === 'I' ? name : `<${name}>`, 'latin1')
    })
    const [originals, translations] = [HEADER.originalRecipes, HEADER.translationRecipes].map(
      table =>
        this.#places(table, HEADER.recipeCount, NUMBER_SIZE).map(place =>
          this.#followRecipe(this.#numberAt(place), macros),
        ),
    )
    return originals.map((original, row) => [original, translations[row]])
  }

  #followRecipe(recipe: number, macros: Buffer[]): Buffer {
    const pieces: Buffer[] = []
    let start = this.#numberAt(recipe)
    for (let step = recipe + NUMBER_SIZE; ; step += ROW_SIZE) {
      const length = this.#numberAt(step)
      const macro = this.#numberAt(step + NUMBER_SIZE)
      pieces.push(this.#take(this.#slice(start, length)))
      // The last piece counts the NUL that ends the text.
      if (macro === NO_MACRO) return Buffer.concat(pieces).subarray(0, -1)
      pieces.push(this.#take(macros[macro] ?? this.#failAsDamaged()))
      start += length
    }
  }

  #texts(tableField: number, countField: number): Buffer[] {
    return this.#places(tableField, countField, ROW_SIZE).map(row =>
      this.#take(this.#slice(this.#numberAt(row + NUMBER_SIZE), this.#numberAt(row))),
    )
  }

  /** Where each row of a table starts. */
  #places(tableField: number, countField: number, rowSize: number): number[] {
    const [table, count] = [this.#numberAt(tableField), this.#numberAt(countField)]
    if (table + count * rowSize > this.#bytes.length) this.#failAsDamaged()
    return Array.from({ length: count }, (_, row) => table + row * rowSize)
  }

  #take(text: Buffer): Buffer {
    // Even an empty text takes up a row.
    this.#bytesLeft -= ROW_SIZE + text.length
    if (this.#bytesLeft >= 0) return text
    return this.#fail(
      `its texts add up to more than the limit of ${MAX_CATALOG_BYTES / MEGABYTE} MB`,
    )
  }

  #numberAt(place: number): number {
    const bytes = this.#slice(place, NUMBER_SIZE)
    return this.#isLittleEndian ? bytes.readUInt32LE() : bytes.readUInt32BE()
  }

  #slice(start: number, length: number): Buffer {
    if (start + length > this.#bytes.length) this.#failAsDamaged()
    return this.#bytes.subarray(start, start + length)
  }

  #failAsDamaged(): never {
    return this.#fail('the file is cut short or damaged')
  }
}
