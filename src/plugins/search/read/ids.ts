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
  let repeat: Diagnostic | undefined
  for (const field of ['_id', 'id']) {
    const ids = rows.map(row => (isRecord(row) ? row[field] : undefined))
    if (!ids.every(isId)) continue
    // A record that repeats its key knows the id's type, which the key has lost.
    const fits = keys
      ? ids.every((id, row) => `${id}` === keys[row])
      : new Set(ids).size === ids.length
    if (fits) return withField(field, ids)
    if (!keys) repeat ??= findRepeat(table, field, ids)?.diagnostic
  }
  if (!repeat) return { ids: keys }
  // One repeated id changes the id of every row, which should not happen unnoticed.
  const message = `${repeat.message}, so the rows are known by their numbers`
  return { warning: { ...repeat, message } }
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
  const repeat = findRepeat(table, field, ids)
  if (repeat) throw repeat
  return ids
}

function findRepeat(table: Table, field: string, ids: RecordId[]): PrebakeError | undefined {
  const offsetOfId = (row: number): number => table.offsetOf(row, field.split('.'))
  const seen = new Set<RecordId>()
  for (const [row, id] of ids.entries()) {
    if (seen.has(id)) {
      return duplicateId(table.source, id, offsetOfId(row), offsetOfId(ids.indexOf(id)))
    }
    seen.add(id)
  }
  return undefined
}

function isId(value: unknown): value is RecordId {
  return typeof value === 'string' || Number.isFinite(value)
}
