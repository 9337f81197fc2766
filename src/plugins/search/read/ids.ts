import type { RecordId } from '../../../runtime/search/live/metadata.ts'
import type { Diagnostic, PrebakeError } from '../../source/diagnostic.ts'
import { isRecord } from '../../source/options.ts'
import { positionAt } from '../../source/source.ts'
import { valuesAt } from './paths.ts'
import { errorIn, type Place, type Table } from './table.ts'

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
    throw errorIn(table.placeOf(row, field.split('.')), message)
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
function repeatError(table: Table, field: string, ids: RecordId[]): PrebakeError {
  const placeOfId = (row: number): Place => table.placeOf(row, field.split('.'))
  const row = firstRepeat(ids)
  return duplicateId(ids[row], placeOfId(row), placeOfId(ids.indexOf(ids[row])))
}

export function duplicateId(id: RecordId, place: Place, first: Place): PrebakeError {
  const { line, column } = positionAt(first.source, first.offset)
  const message = `the id ${JSON.stringify(id)} is already used at ${line}:${column}`
  return errorIn(place, message, 'Give each row an id of its own.')
}

function isId(value: unknown): value is RecordId {
  return typeof value === 'string' || Number.isFinite(value)
}
