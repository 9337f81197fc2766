import type { RecordId } from '../../../runtime/search/live/metadata.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { isRecord } from '../../source/options.ts'
import { valuesAt } from './paths.ts'
import { duplicateId, type Table } from './table.ts'

export interface Identity {
  /** Absent where the ids are the row numbers. */
  ids?: RecordId[]
  idField?: string
}

/** The configured field; else an object's keys; else a unique `_id` or `id`; else row numbers. */
export function identify(table: Table, configured?: string): Identity {
  const { rows, keys } = table
  if (configured !== undefined) return withField(configured, configuredIds(table, configured))
  for (const field of ['_id', 'id']) {
    const ids = rows.map(row => (isRecord(row) ? row[field] : undefined))
    if (!ids.every(isId)) continue
    // A record that repeats its key knows the id's type, which the key has lost.
    const fits = keys
      ? ids.every((id, row) => `${id}` === keys[row])
      : new Set(ids).size === ids.length
    if (fits) return withField(field, ids)
  }
  return { ids: keys }
}

function withField(idField: string, ids: RecordId[]): Identity {
  return { idField, ids: ids.every((id, row) => id === row) ? undefined : ids }
}

function configuredIds({ source, rows, offsetOf }: Table, field: string): RecordId[] {
  const offsetOfId = (row: number): number => offsetOf(row, field.split('.'))
  const rowsById = new Map<RecordId, number>()
  rows.forEach((record, row) => {
    const [id, ...others] = valuesAt(record, field)
    if (!isId(id) || others.length > 0) {
      const message =
        id === undefined
          ? `this row has no "${field}", which is set as the id`
          : `the id "${field}" must be one string or number`
      throw errorAt(source, offsetOfId(row), message)
    }
    const first = rowsById.get(id)
    if (first !== undefined) throw duplicateId(source, id, offsetOfId(row), offsetOfId(first))
    rowsById.set(id, row)
  })
  return [...rowsById.keys()]
}

function isId(value: unknown): value is RecordId {
  return typeof value === 'string' || Number.isFinite(value)
}
