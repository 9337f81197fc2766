import { looksLikeValue } from './csv-layout.ts'

export interface CsvColumn {
  name: string
  /** True where the header is blank. A spreadsheet saves such columns though they are empty. */
  isUnnamed: boolean
}

/** Gives each cell of a header a name that no other has. */
export function nameColumns(
  header: string[],
  warn: (message: string, hint: string) => void,
): CsvColumn[] {
  const value = header.find(looksLikeValue)
  if (value !== undefined) {
    warn(
      `this row is taken for the header, but "${value}" looks like a value`,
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

export function rowOf(cells: string[], columns: CsvColumn[]): Record<string, string> {
  const entries: [string, string][] = []
  for (const [index, { name, isUnnamed }] of columns.entries()) {
    const cell = cells[index] ?? ''
    if (isUnnamed && cell.trim() === '') continue
    // As text, "false" would be truthy, and hide the row.
    if (name === '_deleted' && /^(?:false|no|0)$/i.test(cell.trim())) continue
    // Exports write a postcode as ="01234", so that Excel keeps its zeros.
    entries.push([name, cell.replace(/^="([^"]*)"$/, '$1').replace(/\r\n?/g, '\n')])
  }
  return Object.fromEntries(entries)
}
