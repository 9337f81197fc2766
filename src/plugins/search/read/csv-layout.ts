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

/** The likeliest to be meant comes first, as text is full of commas. */
const DELIMITERS = ['\t', ';', '|', ',']
/** No text has this character, so it leaves each line whole. */
const ONE_COLUMN = '\0'
/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n|$)/i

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
  const isPadded = delimiter !== '\t' && header.cells.slice(1).every(cell => cell.startsWith(' '))
  return { delimiter, isPadded, headerStart: start + header.start }
}

function readWith(sample: Buffer, delimiter: string): Reading | undefined {
  const all: CsvRecord[] = []
  forEachRecord(sample, { delimiter, isPadded: false }, record => all.push(record), SAMPLE_RECORDS)
  const records = all.filter(({ cells }) => extentOf(cells) > 0)
  const extents = records.map(({ cells }) => extentOf(cells)).filter(extent => extent > 1)
  const width = extents.sort((a, b) => a - b)[extents.length >> 1]
  if (width === undefined) return undefined

  const isAboveGap = ({ end }: CsvRecord): boolean =>
    GAP.test(sample.toString('latin1', end, end + 1024))
  const headerAt = records.findIndex(record => !isTitle(record.cells, width, isAboveGap(record)))
  const [header, ...body] = records.slice(headerAt)
  const fitting = body.filter(
    ({ cells }) => cells.length > 1 && extentOf(cells) <= header.cells.length,
  )
  const fit = (1 + fitting.length) / (1 + body.length)

  // A list in one column may have commas too, as in "Smith, John" or 9,99.
  const isUnderOneName = headerAt === 1 && /^\S+$/.test(records[0].cells.join(' '))
  const isProse = /^-?\d+,\d+$|, /.test(header.cells.join(delimiter))
  if (headerAt > 0 && (fit <= 0.5 || (isUnderOneName && isProse))) return undefined
  return { delimiter, header, fit }
}

/** An empty row, which a spreadsheet writes with all its delimiters. */
const GAP = /^[\t ,;|]*[\r\n]/

/** Whether a record at the top of a table of some width is a title or a note, and not the header. */
function isTitle(cells: string[], width: number, isAboveGap: boolean): boolean {
  if (extentOf(cells) >= width) return false
  const filled = cells.filter(cell => cell.trim() !== '')
  return filled.length === 1 || filled.length < width / 2 || isAboveGap || /^#.|:/.test(filled[0])
}
