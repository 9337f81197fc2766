import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { PrebakeError } from '../../source/diagnostic.ts'
import { nearest } from '../../source/options.ts'
import type { DatasetOptions } from '../options.ts'
import { forEachPath, valuesAt } from './paths.ts'
import { errorIn, KEY_FIELD, type Table } from './table.ts'

/** Enough rows to guess from, and few enough that a huge file fails quickly. */
const SAMPLE_ROWS = 10_000

const TAKE_KEY_FIELD = new Set(['searchInFields', 'matchModes', 'boost'])

/** Refuses a field in the settings that no row has. An empty dataset may have any. */
export function checkFields(table: Table, settings: DatasetOptions): void {
  if (table.rows.length === 0) return
  const named = {
    id: settings.id === undefined ? [] : [settings.id],
    searchInFields: settings.searchInFields,
    dontSearchInFields: settings.dontSearchInFields,
    matchModes: Object.keys(settings.matchModes ?? {}),
    boost: Object.keys(settings.boost ?? {}),
    htmlFields: settings.htmlFields,
    facets: settings.facets,
    formats: Object.keys(settings.formats ?? {}),
    weight: settings.weight === undefined ? [] : [settings.weight],
    store: settings.store,
  }
  for (const [option, fields = []] of Object.entries(named)) {
    for (const field of fields) {
      if (field === KEY_FIELD && table.keys && TAKE_KEY_FIELD.has(option)) continue
      // Rows that are plain strings have one field, whose path is empty.
      const isIn = (row: unknown): boolean =>
        field === '' ? typeof row !== 'object' : valuesAt(row, field).length > 0
      if (!table.rows.some(isIn)) throw unknownField(table, option, field)
    }
  }
}

/** The error points at the field that was most likely meant. */
function unknownField(table: Table, option: string, field: string): PrebakeError {
  const places = new Map<string, Parameters<Table['placeOf']>>()
  table.rows.slice(0, SAMPLE_ROWS).forEach((record, row) => {
    forEachPath(record, (path, keys) => {
      if (!places.has(path)) places.set(path, [row, keys])
    })
  })
  const guess = nearest(field, [...places.keys()])
  const place = guess === undefined ? table.placeOf(0) : table.placeOf(...places.get(guess)!)
  const hint = guess === undefined ? 'The rows have no fields.' : `Did you mean "${guess}"?`
  const aboutKeys = table.keys && TAKE_KEY_FIELD.has(option) ? ` The keys are "${KEY_FIELD}".` : ''
  const message = `no row has the field "${field}", named in ${option}`
  return errorIn(place, message, hint + aboutKeys)
}

/** Refuses the first row that fails `schema`, at the value that is at fault. */
export async function checkSchema(table: Table, schema: StandardSchemaV1): Promise<void> {
  for (const [row, record] of table.rows.entries()) {
    const result = schema['~standard'].validate(record)
    // A promise of another realm is no instance of this realm's Promise.
    const { issues } = 'then' in result ? await result : result
    if (!issues) continue
    const keys = (issues[0]?.path ?? []).map(step =>
      String(typeof step === 'object' ? step.key : step),
    )
    const subject = keys.length > 0 ? `"${keys.join('.')}"` : 'this row'
    const message = `${subject} fails the schema: ${issues[0]?.message}`
    throw errorIn(table.placeOf(row, keys), message)
  }
}
