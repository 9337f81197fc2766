import { isUtf8 } from 'node:buffer'
import { extname } from 'node:path'
import { errorAt, PrebakeError } from '../../source/diagnostic.ts'
import { lazy } from '../../source/lazy.ts'
import { decodeSource, detectUtf16, readBytes } from '../../source/read.ts'
import type { Source } from '../../source/source.ts'
import { MAX_FILE_BYTES, MAX_YAML_BYTES } from '../limits.ts'
import { isJson } from './json.ts'

// Node 20's own decoder takes Windows-1252 for Latin-1, which has no € and no curly quotes.
const iconv = lazy<typeof import('iconv-lite')>('iconv-lite')

export type Format = 'json' | 'csv' | 'yaml'

const FORMATS_HINT =
  'Save it as JSON, JSON Lines, CSV, TSV or YAML, with a name that ends in .json, .jsonl, .csv, .tsv or .yaml.'

/** By their first bytes, the files that are often named or taken for a dataset. */
const SIGNATURES: [start: string, what: string][] = [
  ['PK\x03\x04', 'a workbook or a zip archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook'],
  ['\x1f\x8b', 'a gzip archive'],
  ['%PDF-', 'a PDF'],
  ['SQLite format', 'an SQLite database'],
  ['PAR1\x15', 'a Parquet file'],
  ['\xff\xfe\0\0', 'text in UTF-32'],
  ['\0\0\xfe\xff', 'text in UTF-32'],
  ['version https://git-lfs', 'a Git LFS pointer'],
]

const JSON_START = /^\s*(?:\{\s*["}]|\[[\s[]*(?:\{\s*["}]|["\]]))/
const LIST_OF_LITERALS = /^\s*\[[\s[]*(?:-?\d|null|true|false)/

function formatByName(path: string): Format | undefined {
  const extension = extname(path).toLowerCase()
  if (/^\.(?:\w*json|jsonl)$/.test(extension)) return 'json'
  if (/^\.[ct]sv$/.test(extension)) return 'csv'
  return /^\.ya?ml$/.test(extension) ? 'yaml' : undefined
}

export function readDatasetBytes(path: string): Buffer {
  return readBytes(path, formatByName(path) === 'yaml' ? MAX_YAML_BYTES : MAX_FILE_BYTES)
}

export function decodeDataset(path: string, bytes: Buffer): Source {
  const head = bytes.toString('latin1', 0, 32)
  const signature = SIGNATURES.find(([start]) => head.startsWith(start))
  if (signature) throw unreadable(path, signature[1])
  if (isUtf8(bytes) || detectUtf16(bytes)) return decodeSource(path, bytes)
  const format = formatByName(path)
  if (!format) throw unreadable(path, kindByName(path))
  // One stray byte does not make the rest of a UTF-8 file Windows-1252.
  const isLegacyTable = format === 'csv' && !SOME_UTF_8.test(bytes.toString('latin1'))
  return isLegacyTable ? decodeWindows1252(path, bytes) : decodeSource(path, bytes)
}

/** The extension decides. JSON is read under any other name too, such as `.txt`. */
export function formatOf({ path, text }: Source): Format {
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text)) throw unreadable(path, 'XML or HTML')
  const format = formatByName(path)
  if (format === 'csv' && JSON_START.test(text)) {
    const message = 'the file is named as a table, but holds JSON'
    throw new PrebakeError({ path, message, hint: 'End its name in .json.' })
  }
  if (format) return format
  if (/\.json[5c]$/i.test(path) && !isJson(text)) throw unreadable(path, kindByName(path))
  if (JSON_START.test(text) || LIST_OF_LITERALS.test(text)) return 'json'
  throw unreadable(path, kindByName(path))
}

function kindByName(path: string): string {
  return extname(path) ? `a ${extname(path)} file` : 'a file without an extension'
}

function unreadable(path: string, what: string): PrebakeError {
  return new PrebakeError({
    path,
    message: `${what} cannot be read as a dataset`,
    hint: FORMATS_HINT,
  })
}

/** In bytes: UTF-8's mark, its curly quotes and dashes, or its Latin and Cyrillic letters. */
const SOME_UTF_8 = /^\xef\xbb\xbf|\xe2\x80|[\xc3\xc5\xd0\xd1][\x80-\xbf]/

/** What other encodings look like when they are read as Windows-1252. */
const MISREAD = [
  // A byte that it lacks.
  /\ufffd/,
  // Cyrillic, Greek, Hebrew, Arabic and Chinese: a word of accented letters alone.
  /[À-ÿ]{5}/,
  // Japanese: one of these two leads each kana.
  /[‚ƒ].[‚ƒ]/,
  // Polish, and the encodings of DOS and of the Mac: a capital or a sign within a word.
  /[a-z][ŠŽŸŒ]|[a-z][‚„†‡ˆ‰‹›˜ƒ¡¢£¤¥¦§¨¯±³¶¸¹¼½¾¿][a-z]/,
  // Czech ří and Turkish ış.
  /øí|ýþ/,
]

/** Excel's plain CSV is in this encoding in the Americas and in Western Europe. */
function decodeWindows1252(path: string, bytes: Buffer): Source {
  const source = { path, text: iconv().decode(bytes, 'windows-1252') }
  const offset = MISREAD.map(pattern => source.text.search(pattern)).find(at => at >= 0)
  if (offset === undefined) return source
  const message = 'the file is neither UTF-8 nor Windows-1252'
  throw errorAt(source, offset, message, 'Save it as UTF-8. Excel calls that "CSV UTF-8".')
}
