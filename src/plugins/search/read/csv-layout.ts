import { extentOf, forEachRecord, type CsvRecord, type Dialect } from './csv-records.ts'

export interface Layout extends Dialect {
  /** The byte at which the header starts, below any title. */
  headerStart: number
}

/** How well a delimiter explains the start of a file. */
interface Reading {
  delimiter: string
  header: CsvRecord
  /** The share of the records from the header on that have several cells, and no more than it. */
  fit: number
}

/** A record that is not empty, from the start of a file. */
interface Line extends CsvRecord {
  isAboveGap: boolean
}

/** The likeliest to be meant comes first, as text is full of commas. */
const DELIMITERS = ['\t', ';', '|', ',']
/** No text has this character, so it leaves each line whole. */
export const ONE_COLUMN = '\0'
/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n|$)/i
/** An empty row, which a spreadsheet writes with all its delimiters. */
const GAP = /^[\t ,;|]*[\r\n]/
/** A comma that belongs to the text, as in "Smith, John" or 9,99. */
const COMMA_IN_TEXT = /^-?\d+,\d+$|, /

const SAMPLE_BYTES = 256 * 1024
const SAMPLE_RECORDS = 100

/** Works out the delimiter and the place of the header from the first records. */
export function findLayout(bytes: Buffer): Layout {
  const [sepLine = '', stated] = SEP_LINE.exec(bytes.toString('utf8', 0, 1024)) ?? []
  const start = Buffer.byteLength(sepLine)
  const sample = bytes.subarray(start, start + SAMPLE_BYTES)
  const [best] = (stated ? [stated] : DELIMITERS)
    .flatMap(delimiter => readWith(sample, delimiter) ?? [])
    .sort(
      (a, b) =>
        b.fit - a.fit ||
        a.header.end - b.header.end ||
        b.header.cells.length - a.header.cells.length,
    )
  if (!best) return { delimiter: stated ?? ONE_COLUMN, isPadded: false, headerStart: start }

  const { delimiter, header } = best
  // To the parser a tab is padding too.
  const isPadded = delimiter !== '\t' && hasPadding(header)
  return { delimiter, isPadded, headerStart: start + header.start }
}

/** A number that is no year, a date, an address: what a record holds, and a column is not named. */
export function looksLikeValue(cell: string): boolean {
  return /^(?![12]\d{3}$)\p{Sc}?-?\d[\d.,/-]*\s?\p{Sc}?$|^https?:|^\S+@\S+\.\S+$/u.test(cell.trim())
}

function readWith(sample: Buffer, delimiter: string): Reading | undefined {
  const lines = linesOf(sample, delimiter)
  const extents = lines.map(({ cells }) => extentOf(cells)).filter(extent => extent > 1)
  const width = extents.sort((a, b) => a - b)[extents.length >> 1]
  if (width === undefined) return undefined

  const headerAt = lines.findIndex((line, at) => !isTitle(line, lines.slice(at + 1), width))
  const titles = lines.slice(0, headerAt)
  const [header, ...body] = lines.slice(headerAt)
  const fitting = body.filter(
    ({ cells }) => cells.length > 1 && extentOf(cells) <= header.cells.length,
  )
  const fit = (1 + fitting.length) / (1 + body.length)
  if (titles.length > 0 && fit <= 0.5) return undefined

  // What seem to be titles may be the start of a list in one column, with commas further down.
  const mayBeList =
    titles.length > 0 && titles.every(line => line.cells.length === 1 && !line.isAboveGap)
  const isList =
    mayBeList && (body.length === 0 || COMMA_IN_TEXT.test(header.cells.join(delimiter)))
  return isList ? undefined : { delimiter, header, fit }
}

function linesOf(sample: Buffer, delimiter: string): Line[] {
  const lines: Line[] = []
  function add(record: CsvRecord): void {
    const isAboveGap = GAP.test(sample.toString('latin1', record.end, record.end + 1024))
    if (extentOf(record.cells) > 0) lines.push({ ...record, isAboveGap })
  }
  forEachRecord(sample, { delimiter, isPadded: false }, add, SAMPLE_RECORDS)
  return lines
}

/** Whether a line at the top of a table of some width is a title or a note, and not the header. */
function isTitle(line: Line, below: Line[], width: number): boolean {
  const filled = line.cells.filter(cell => cell.trim() !== '')
  const isSetApart = line.isAboveGap || /^#.|:/.test(filled[0])
  if (extentOf(line.cells) < width && (isSetApart || filled.length < Math.max(2, width / 2))) {
    return true
  }
  // A title with a comma, or a row of merged cells, may be as wide as the header.
  const [next, ...rest] = below
  if (!next) return false
  const isProse = hasPadding(line) && !hasPadding(next)
  if (isProse && isSetApart) return true
  return (isProse || isSetApart || filled.length < width) && namesColumnsOf(next, rest)
}

/** Whether a line has a name in every cell, even above a column of numbers or dates. */
function namesColumnsOf({ cells }: Line, body: Line[]): boolean {
  const names = cells.slice(0, extentOf(cells))
  const isOfValues = (column: number): boolean =>
    body.length > 0 && body.every(line => looksLikeValue(line.cells[column] ?? ''))
  return (
    names.every(name => /^\D*\p{L}{2}/u.test(name) && !looksLikeValue(name)) &&
    names.some((_, column) => isOfValues(column))
  )
}

function hasPadding({ cells }: CsvRecord): boolean {
  return cells.slice(1).every(cell => cell.startsWith(' '))
}
