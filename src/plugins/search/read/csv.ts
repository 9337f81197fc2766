import { counted } from '../../source/counted.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'
import { checkRowCount, checkValueCount } from '../limits.ts'
import { nameColumns, rowOf, type CsvColumn } from './csv-columns.ts'
import { findLayout, looksLikeValue, ONE_COLUMN, type Layout } from './csv-layout.ts'
import { extentOf, forEachRecord, hasStrayQuote, type CsvRecord } from './csv-records.ts'
import { diagnosticIn, errorIn, type Place, type Table } from './table.ts'

const QUOTE_HINT = 'Put the cell in double quotes, and write each quote within it twice.'
const TOTAL =
  /^(?:(?:grand |sub)?totals?|totaal|totale|totalt|sum|summa|summe|gesamt|итого|合計|合计):?$/i

/** Reads comma-, semicolon- or tab-separated values. Each row is an object of text, by header. */
export function readCsv(source: Source): Table {
  return new CsvReader(source).read()
}

class CsvReader {
  readonly #source: Source
  readonly #bytes: Buffer
  readonly #layout: Layout
  /** The bytes from the header on, which the offsets of records count in. */
  readonly #body: Buffer
  readonly #rows: Record<string, string>[] = []
  readonly #rowStarts: number[] = []
  /** By hint, so that a fault that many rows have is reported for the first of them. */
  readonly #warnings = new Map<string, Diagnostic>()
  #header: string[] = []
  #columns: CsvColumn[] = []

  constructor(source: Source) {
    const { text } = (this.#source = source)
    // DOS programs end a file with this character.
    this.#bytes = Buffer.from(text.endsWith('\x1a') ? text.slice(0, -1) : text)
    this.#layout = findLayout(this.#bytes)
    this.#body = this.#bytes.subarray(this.#layout.headerStart)
  }

  read(): Table {
    checkSize(this.#source, this.#layout.delimiter)
    const unreadable = forEachRecord(this.#body, this.#layout, record => this.#add(record))
    if (unreadable !== undefined) {
      const message = 'a quoted cell of this row is never closed'
      throw errorIn(this.#placeAt(unreadable), message, QUOTE_HINT)
    }
    this.#warnOfTotals()
    return {
      rows: this.#rows,
      warnings: [...this.#warnings.values()],
      placeOf: row => this.#placeAt(this.#rowStarts[row] ?? 0),
    }
  }

  #add(record: CsvRecord): void {
    const { start } = record
    const cells = this.#layout.isPadded ? record.cells.map(cell => cell.trim()) : record.cells
    if (extentOf(cells) === 0) return
    this.#checkQuotes(record)
    if (this.#layout.delimiter === ONE_COLUMN) this.#warnOfDelimiters(record)

    if (this.#header.length === 0) {
      this.#header = cells.map(cell => cell.trim())
      this.#columns = nameColumns(this.#header, (...doubt) => this.#warn(start, ...doubt))
      return
    }
    this.#checkWidth(record)
    // Files that were joined end to end repeat the header.
    if (cells.length > 1 && cells.every((cell, at) => cell.trim() === this.#header[at])) return
    this.#rows.push(rowOf(cells, this.#columns))
    this.#rowStarts.push(start)
    // A short row is filled up with empty cells, which `checkSize` has not seen.
    checkValueCount(this.#source, 0, this.#rows.length * this.#columns.length)
  }

  #checkQuotes({ cells, start, end }: CsvRecord): void {
    // The parser leaves the opening quote on a cell whose quotes it cannot pair. Many programs
    // write tabs between cells and quote nothing, so there only a cell of several lines is suspect.
    const isSuspect = (cell: string): boolean =>
      cell[0] === '"' && (this.#layout.delimiter !== '\t' || /[\r\n]/.test(cell))
    if (cells.some(isSuspect) && hasStrayQuote(this.#body.subarray(start, end), this.#layout)) {
      const message = 'a quoted cell of this row has a stray quote, or lacks its closing one'
      throw errorIn(this.#placeAt(start), message, QUOTE_HINT)
    }
  }

  #checkWidth({ cells, start }: CsvRecord): void {
    const header = this.#header
    const isLong = extentOf(cells) > header.length
    if (!isLong && cells.length >= extentOf(header)) return
    const message = `this row has ${counted(cells.length, 'cell')}, but the header has ${header.length}`
    if (isLong) {
      const hint = `A cell with ${JSON.stringify(this.#layout.delimiter)} in it needs double quotes around it.`
      throw errorIn(this.#placeAt(start), message, hint)
    }
    const hint =
      'The rest are taken to be empty. A cell with a line break needs double quotes around it.'
    this.#warn(start, message, hint)
  }

  /** A table that is read as one column may be one of several that was misunderstood. */
  #warnOfDelimiters({ cells: [cell], start, end }: CsvRecord): void {
    const [delimiter] = /[,;\t]/.exec(cell) ?? []
    // A spreadsheet that has opened a table with the wrong delimiter saves each line in quotes.
    const isQuotedRow = this.#header.length > 0 && this.#body.subarray(start, end).includes('"')
    if (!delimiter || isQuotedRow) return
    this.#warn(
      start,
      `the table is read as one column, though this line has ${JSON.stringify(delimiter)}`,
      'If that is right, put the cell in double quotes. A title needs an empty line below it.',
    )
  }

  #warnOfTotals(): void {
    const cells = Object.values(this.#rows.at(-1) ?? {})
    const [label, ...sums] = cells.filter(cell => cell.trim() !== '')
    if (sums.length === 0 || !TOTAL.test(label.trim()) || !sums.every(looksLikeValue)) return
    const message = 'this row looks like the totals of the others, but is read as a record'
    this.#warn(this.#rowStarts.at(-1)!, message, 'Delete it, so that no search finds it.')
  }

  #warn(start: number, message: string, hint: string): void {
    if (this.#warnings.has(hint)) return
    this.#warnings.set(hint, diagnosticIn(this.#placeAt(start), message, hint))
  }

  /** The place in the text of the record that starts at a byte of the body. */
  #placeAt(start: number): Place {
    const source = this.#source
    const before = this.#bytes.toString('utf8', 0, this.#layout.headerStart + start).length
    return { source, offset: before + Math.max(0, source.text.slice(before).search(/[^\r\n]/)) }
  }
}

/** Refuses a table that is too large, far sooner than the parser would come to its end. */
function checkSize(source: Source, delimiter: string): void {
  const { text } = source
  let rows = 0
  let cells = 0
  let isQuoted = false
  let isFilled = false
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset]
    if (character === '"') isQuoted = !isQuoted
    else if (isQuoted) continue
    else if (character === delimiter) checkValueCount(source, offset, ++cells)
    else if (character !== '\n' && character !== '\r') isFilled = true
    else if (isFilled) {
      // The header is no row.
      checkRowCount(source, rows++)
      cells++
      isFilled = false
    }
  }
}
