import { lazy } from '../../source/lazy.ts'

const csv = lazy<typeof import('csv-parse/sync')>('csv-parse/sync')

/** How a table writes its cells. */
export interface Dialect {
  delimiter: string
  /** True where the cells are padded with spaces, as in `name, price`. */
  isPadded: boolean
}

/** A line of a table, or several where a cell has line breaks. */
export interface CsvRecord {
  cells: string[]
  /** Its bytes, with any empty lines before it. */
  start: number
  end: number
}

const LINE_ENDINGS = ['\r\n', '\n', '\r']

/**
 * Calls back with each record, and returns the start of one that cannot be read. A quote within a
 * cell that is not quoted is text, as in `3" nail`.
 */
export function forEachRecord(
  bytes: Buffer,
  { delimiter, isPadded }: Dialect,
  visit: (record: CsvRecord) => void,
  maxRecords?: number,
): number | undefined {
  const { CsvError, parse } = csv()
  let start = 0
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: LINE_ENDINGS,
      ltrim: isPadded,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      to: maxRecords,
      on_record(cells, { bytes: end }) {
        visit({ cells, start, end })
        start = end
        return null
      },
    })
  } catch (error) {
    if (error instanceof CsvError) return start
    throw error
  }
  return undefined
}

/** Whether a quoted cell of a record goes on after its closing quote, as in `"3" nail"`. */
export function hasStrayQuote(record: Buffer, { delimiter, isPadded }: Dialect): boolean {
  try {
    csv().parse(record, { delimiter, ltrim: isPadded, skip_empty_lines: true })
    return false
  } catch (error) {
    return (error as { code?: string }).code === 'CSV_INVALID_CLOSING_QUOTE'
  }
}

/** How many cells there are up to the last that is not blank. */
export function extentOf(cells: string[]): number {
  return cells.findLastIndex(cell => cell.trim() !== '') + 1
}
