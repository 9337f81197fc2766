import { diagnosticAt, errorAt, type Diagnostic } from '../../source/diagnostic.ts'
import { counted } from '../../source/counted.ts'
import type { Source } from '../../source/source.ts'
import { checkRowCount, checkValueCount } from '../limits.ts'
import { findLayout } from './csv-layout.ts'
import { extentOf, forEachRecord, hasStrayQuote, type CsvRecord } from './csv-records.ts'
import type { Table } from './table.ts'

/** A number that is no year, a date, an address: what a record holds, and a column is not named. */
const DATA = /^(?![12]\d{3}$)\p{Sc}?-?\d[\d.,/-]*$|^https?:|^\S+@\S+\.\S+$/u
const QUOTE_HINT = 'Put the cell in double quotes, and write each quote within it twice.'

/** Reads comma-, semicolon- or tab-separated values. Each row is an object of text, by header. */
export function readCsv(source: Source): Table {
  // DOS programs end a file with this character.
  const bytes = Buffer.from(source.text.endsWith('\x1a') ? source.text.slice(0, -1) : source.text)
  const layout = findLayout(bytes)
  checkSize(source, layout.delimiter)
  const body = bytes.subarray(layout.headerStart)

  /** The offset in the text of the record that starts at a byte of the body. */
  function offsetOf(start: number): number {
    const before = bytes.toString('utf8', 0, layout.headerStart + start).length
    return before + Math.max(0, source.text.slice(before).search(/[^\r\n]/))
  }

  const rows: Record<string, string>[] = []
  const starts: number[] = []
  const warnings: Diagnostic[] = []
  let header: string[] | undefined
  let columns: Column[] = []
  let hasShortRow = false

  function check({ cells, start, end }: CsvRecord, width: number): void {
    // The parser leaves the opening quote on a cell whose quotes it cannot pair. Many programs
    // write tabs between cells and quote nothing, so there only a cell of several lines is suspect.
    const isSuspect = (cell: string): boolean =>
      cell[0] === '"' && (layout.delimiter !== '\t' || /[\r\n]/.test(cell))
    if (cells.some(isSuspect) && hasStrayQuote(body.subarray(start, end), layout)) {
      throw errorAt(
        source,
        offsetOf(start),
        'a quoted cell of this row has a stray quote, or lacks its closing one',
        QUOTE_HINT,
      )
    }
    const mismatch = (): string =>
      `this row has ${counted(cells.length, 'cell')}, but the header has ${width}`
    if (extentOf(cells) > width) {
      const hint = `A cell with ${JSON.stringify(layout.delimiter)} in it needs double quotes around it.`
      throw errorAt(source, offsetOf(start), mismatch(), hint)
    }
    if (!hasShortRow && header && cells.length < extentOf(header)) {
      hasShortRow = true
      const hint =
        'The rest are taken to be empty. A cell with a line break needs double quotes around it.'
      warnings.push(diagnosticAt(source, offsetOf(start), mismatch(), hint))
    }
  }

  const unreadable = forEachRecord(body, layout, record => {
    const { cells, start } = record
    if (extentOf(cells) === 0) return
    check(record, (header ?? cells).length)
    if (!header) {
      header = cells.map(cell => cell.trim())
      columns = nameColumns(header, (message, hint) =>
        warnings.push(diagnosticAt(source, offsetOf(start), message, hint)),
      )
    } else if (header.length === 1 || cells.some((cell, index) => cell.trim() !== header![index])) {
      // The rows that are passed over repeat the header, as files that were joined end to end do.
      rows.push(rowOf(cells, columns, layout.isPadded))
      checkRowCount(source, starts.push(start))
      if (rows.length % 1024 === 0) checkValueCount(source, 0, rows.length * columns.length)
    }
  })
  if (unreadable !== undefined) {
    throw errorAt(
      source,
      offsetOf(unreadable),
      'a quoted cell of this row is never closed',
      QUOTE_HINT,
    )
  }
  return { rows, warnings, placeOf: row => ({ source, offset: offsetOf(starts[row] ?? 0) }) }
}

interface Column {
  name: string
  /** True where the header is blank. A spreadsheet saves such columns though they are empty. */
  isUnnamed: boolean
}

function nameColumns(header: string[], warn: (message: string, hint: string) => void): Column[] {
  const data = header.find(cell => DATA.test(cell))
  if (data !== undefined) {
    warn(
      `this row is taken for the header, but "${data}" looks like a value`,
      'A table needs a row that names its columns.',
    )
  }
  const names = new Set<string>()
  return header.map((cell, index) => {
    const written = cell.replace(/\s+/g, ' ') || `column ${index + 1}`
    const name = names.has(written) ? `${written} (column ${index + 1})` : written
    if (name !== written) {
      warn(
        `two columns are named "${written}", so the second is read as "${name}"`,
        'Give each column a name of its own.',
      )
    }
    names.add(name)
    return { name, isUnnamed: cell === '' }
  })
}

function rowOf(cells: string[], columns: Column[], isPadded: boolean): Record<string, string> {
  const entries: [string, string][] = []
  for (const [index, { name, isUnnamed }] of columns.entries()) {
    const cell = cells[index] ?? ''
    if (isUnnamed && cell.trim() === '') continue
    // Exports write a postcode as ="01234", so that Excel keeps its zeros.
    const text = cell.replace(/^="([^"]*)"$/, '$1').replace(/\r\n?/g, '\n')
    entries.push([name, isPadded ? text.trimEnd() : text])
  }
  return Object.fromEntries(entries)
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
