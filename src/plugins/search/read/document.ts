import type { Diagnostic } from '../../source/diagnostic.ts'
import { isRecord, nearest } from '../../source/options.ts'
import { guessRecords } from './guess.ts'
import { errorIn, type Keys, type Place, type Table } from './table.ts'

/** A value of JSON or YAML, somewhere in which are the rows. */
export interface Document {
  value: unknown
  /** Where the value at some keys is written, or else the nearest one that holds it. */
  placeOf(keys: Keys): Place
  /** The keys of the object at some keys, as they are written. An object puts integers first. */
  keysAt(keys: string[]): string[]
}

/** The rows at the dotted path `records`, or else where they seem to be. */
export function tableIn(document: Document, records: string | undefined): Table {
  const warnings: Diagnostic[] = []
  const guess = (): string => guessRecords(document.value, () => document.placeOf([]), warnings)
  const [path, holder] = descend(document, records ?? guess())

  if (Array.isArray(holder)) {
    return {
      rows: holder,
      warnings,
      placeOf: (row, within = []) => document.placeOf([...path, row, ...within]),
    }
  }
  if (!isRecord(holder)) {
    throw errorIn(document.placeOf(path), 'the rows must be an array, or an object keyed by id')
  }
  // YAML may spell a key in another way than the object has it, or merge it in.
  const written = document.keysAt(path).filter(key => Object.hasOwn(holder, key))
  const keys = [...new Set([...written, ...Object.keys(holder)])]
  return {
    keys,
    rows: keys.map(key => holder[key]),
    warnings,
    placeOf: (row, within = []) => document.placeOf([...path, keys[row], ...within]),
  }
}

/** Follows a dotted path, and gives its keys with the value that they lead to. */
function descend(document: Document, records: string): [string[], unknown] {
  let { value } = document
  const isOneKey = isRecord(value) && Object.hasOwn(value, records)
  const path = records === '' ? [] : isOneKey ? [records] : records.split('.')
  for (const [depth, key] of path.entries()) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) {
      const guess = isRecord(value) ? nearest(key, Object.keys(value)) : undefined
      const message = `records is set to "${records}", but there is no "${key}" here`
      throw errorIn(
        document.placeOf(path.slice(0, depth)),
        message,
        guess && `Did you mean "${guess}"?`,
      )
    }
    value = (value as Record<string, unknown>)[key]
  }
  return [path, value]
}
