import { diagnosticAt, PrebakeError, type Diagnostic } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'

/** Stands for a row's key among the fields to search, where the file is an object keyed by id. */
export const KEY_FIELD = '$key'

/** The keys and indexes that lead to a value. */
export type Keys = (string | number)[]

export interface Place {
  source: Source
  offset: number
}

/** The rows of a dataset, whatever format and shape its file has. */
export interface Table {
  rows: unknown[]
  /** Each row's key, where the file is an object keyed by id. */
  keys?: string[]
  /** Where a row, or a value within it, is written. It is slow, and meant for diagnostics. */
  placeOf(row: number, within?: Keys): Place
  warnings: Diagnostic[]
}

export function diagnosticIn(
  { source, offset }: Place,
  message: string,
  hint?: string,
): Diagnostic {
  return diagnosticAt(source, offset, message, hint)
}

export function errorIn(place: Place, message: string, hint?: string): PrebakeError {
  return new PrebakeError(diagnosticIn(place, message, hint))
}
