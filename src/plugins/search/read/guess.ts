import type { Diagnostic } from '../../source/diagnostic.ts'
import { isRecord } from '../../source/options.ts'
import { diagnosticIn, errorIn, type Place } from './table.ts'

/** The property with the rows, where an object has one array; `''` where it is keyed by id. */
export function guessRecords(
  document: unknown,
  place: () => Place,
  warnings: Diagnostic[],
): string {
  if (!isRecord(document)) return ''
  const values = Object.values(document).filter(value => value !== null)
  const arrays = Object.keys(document).filter(key => Array.isArray(document[key]))
  const guess = arrays.length === 1 ? arrays[0] : ''

  if (values.every(isPlain)) {
    // Plain values of several kinds, such as a name and a list of tags, may be one record's fields.
    if (new Set(values.map(value => typeof value)).size > 1) {
      const rows = guess ? `the items of "${guess}"` : 'its values'
      const message = `this looks like one record, but ${rows} are taken for the rows`
      const hint = `Put the record in [ ], or set records: '${guess}' if these are the rows.`
      warnings.push(diagnosticIn(place(), message, hint))
    }
    return guess
  }
  if (arrays.length === 1 || values.every(isRecord)) return guess

  const choice = arrays[0] ?? Object.keys(document).find(key => isRecord(document[key]))
  throw errorIn(
    place(),
    'it is not clear which part of this object holds the rows',
    `Set records: '${choice}' or the like, or records: '' if the object is keyed by id.`,
  )
}

function isPlain(value: unknown): boolean {
  return Array.isArray(value) ? !value.some(isRecord) : !isRecord(value)
}
