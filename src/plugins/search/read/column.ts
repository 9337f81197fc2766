import {
  amountOf,
  sortKeyOf,
  type FacetType,
  type FacetValue,
} from '../../../runtime/search/text/facet-types.ts'
import { isDeleted } from '../../../runtime/search/engine/fields.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import type { DatasetOptions } from '../options.ts'
import { doubtsAbout } from './column-doubts.ts'
import { guessType } from './column-type.ts'
import { valuesAt } from './paths.ts'
import { diagnosticIn, errorIn, type Table } from './table.ts'

/** The values that the rows have in one field, and what they turn out to be. */
export interface Column {
  /** By row. Null and blank text are no values. */
  cells: FacetValue[][]
  type: FacetType
  warnings: Diagnostic[]
}

/** What people write where they have no value. */
const PLACEHOLDER = /^\s*(?:[-–—?.]+|#?n\/?a|n\.a\.|nan|null|none|unknown|tb[acd]|\\n)\s*$/i

export function readColumn(table: Table, path: string, settings: DatasetOptions): Column {
  const format = settings.formats?.[path]
  const cells = table.rows.map((_, row) => cellAt(table, row, path, format === 'list'))
  const values = [...new Set(cells.flat())].filter(value => !PLACEHOLDER.test(String(value)))
  const stated = format === 'list' ? undefined : format
  const guess = guessType(values, stated, settings.language)
  const warnings = doubtsAbout(path, values, guess, stated).map(doubt => {
    const row = cells.findIndex(cell => cell.includes(doubt.value))
    return diagnosticIn(table.placeOf(row, path.split('.')), doubt.message, doubt.hint)
  })
  return { cells, type: guess.format, warnings }
}

/** The number or the date that each row has in the field that the setting `weight` names. */
export function readWeights(
  table: Table,
  path: string,
  settings: DatasetOptions,
): { numbers: (number | undefined)[]; warnings: Diagnostic[] } {
  const { cells, type, warnings } = readColumn(table, path, settings)
  const firstFilled = cells.findIndex(cell => cell.length > 0)
  if (type.kind === 'text' && firstFilled >= 0) {
    const message = `weight names "${path}", which holds text and not numbers`
    throw errorIn(table.placeOf(firstFilled, path.split('.')), message)
  }
  const amounts = cells.map(([value]) => amountOf(value, type))
  return { numbers: amounts.map(amount => amount && sortKeyOf(amount)), warnings }
}

function cellAt(table: Table, row: number, path: string, isList: boolean): FacetValue[] {
  const record = table.rows[row]
  if (isDeleted(record)) return []
  const values = valuesAt(record, path)
    .flat(Infinity)
    .flatMap(value => (isList && typeof value === 'string' ? itemsOf(value) : value))
    .filter(value => value !== null && (typeof value !== 'string' || value.trim()))
  const object = values.find(value => typeof value === 'object')
  if (object) {
    const message = `the facet "${path}" is an object here, which cannot be counted`
    const hint = `Name a field within it, such as "${path}.${Object.keys(object)[0] ?? 'name'}".`
    throw errorIn(table.placeOf(row, path.split('.')), message, hint)
  }
  return (values.length > 1 ? [...new Set(values)] : values) as FacetValue[]
}

/** A table has no arrays, so its cells list values. Commas part them only where nothing else does. */
function itemsOf(list: string): string[] {
  return list.split(/[;|\n]/.test(list) ? /[;|\n]/ : ',').map(item => item.trim())
}
