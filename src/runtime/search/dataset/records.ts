import type { IndexReader } from '../engine/reader.ts'
import type { Section } from '../engine/root.ts'
import type { RecordId } from '../live/metadata.ts'

/** Each record is parsed anew, so no caller sees another's changes. */
export async function recordsAt<Item>(
  reader: IndexReader,
  rows: number[],
): Promise<[RecordId, Item][]> {
  const { records } = reader.sections
  if (hasIds(reader)) return parseCells(reader, records, rows)
  const items = await parseCells<Item>(reader, records, rows)
  return items.map((item, at) => [rows[at], item])
}

export async function idsAt(reader: IndexReader, rows: number[]): Promise<RecordId[]> {
  return hasIds(reader) ? parseCells(reader, reader.sections.ids, rows) : rows
}

/** False where a record's id is its row. */
export function hasIds({ sections }: IndexReader): boolean {
  return sections.ids.shards.length > 0
}

/** The deleted ones too. */
export function allRows({ manifest }: IndexReader): number[] {
  return Array.from({ length: manifest.rows }, (_, row) => row)
}

async function parseCells<Value>(
  reader: IndexReader,
  section: Section<string[]>,
  rows: number[],
): Promise<Value[]> {
  await reader.loadRows(section, rows)
  return JSON.parse(`[${rows.map(row => reader.cell(section, row)).join()}]`)
}
