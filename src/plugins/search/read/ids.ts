import type { RecordId } from '../../../runtime/search/live/metadata.ts'
import { errorAt, type Diagnostic, type PrebakeError } from '../../source/diagnostic.ts'
import { isRecord } from '../../source/options.ts'
import { valuesAt } from './paths.ts'
import { duplicateId, type Table } from './table.ts'

export interface Identity {
  /** Absent where the ids are the row numbers. */
  ids?: RecordId[]
  idField?: string
  warning?: Diagnostic
}

/** The configured field; else an object's keys; else a unique `_id` or `id`; else row numbers. */
export function identify(table: Table, configured?: string): Identity {
  const { rows, keys } = table
  if (configured !== undefined) return withField(configured, configuredIds(table, configured))
  let repeated: { field: string; ids: RecordId[] } | undefined
  for (const field of ['_id', 'id']) {
    const ids = rows.map(row => (isRecord(row) ? row[field] : undefined))
    if (!ids.every(isId)) continue
    // A record that repeats its key knows the id's type, which the key has lost.
    const fits = keys ? ids.every((id, row) => `${id}` === keys[row]) : firstRepeat(ids) < 0
    if (fits) return withField(field, ids)
    repeated ??= { field, ids }
  }
  if (keys || !repeated) return { ids: keys }
  // One repeated id changes the id of every row, which should not happen unnoticed.
  const { diagnostic } = repeatError(table, repeated.field, repeated.ids)
  const message = `${diagnostic.message}, so the rows are known by their numbers`
  return { warning: { ...diagnostic, message } }
}

function withField(idField: string, ids: RecordId[]): Identity {
  return { idField, ids: ids.every((id, row) => id === row) ? undefined : ids }
}

function configuredIds(table: Table, field: string): RecordId[] {
  const ids = table.rows.map((record, row) => {
    const [id, ...others] = valuesAt(record, field)
    if (isId(id) && others.length === 0) return id
    const message =
      id === undefined
        ? `this row has no "${field}", which is set as the id`
        : `the id "${field}" must be one string or number`
    throw errorAt(table.source, table.offsetOf(row, field.split('.')), message)
  })
  if (firstRepeat(ids) >= 0) throw repeatError(table, field, ids)
  return ids
}

/** The first row whose id an earlier row has, or -1. */
function firstRepeat(ids: RecordId[]): number {
  const seen = new Set<RecordId>()
  return ids.findIndex((id, row) => seen.add(id).size <= row)
}

/** It reads the file again to find the two places. */
function repeatError({ source, offsetOf }: Table, field: string, ids: RecordId[]): PrebakeError {
  const offsetOfId = (row: number): number => offsetOf(row, field.split('.'))
  const row = firstRepeat(ids)
  return duplicateId(source, ids[row], offsetOfId(row), offsetOfId(ids.indexOf(ids[row])))
}

function isId(value: unknown): value is RecordId {
  return typeof value === 'string' || Number.isFinite(value)
}
