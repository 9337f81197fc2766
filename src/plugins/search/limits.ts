import { errorAt, PrebakeError } from '../source/diagnostic.ts'
import { MEGABYTE } from '../source/read.ts'
import type { Source } from '../source/source.ts'

// Together these keep a build within the heap that Node gives a process by default.

export const MAX_FILE_BYTES: number = 256 * MEGABYTE
/** Its parser holds an object for each key and each value at once. */
export const MAX_YAML_BYTES: number = 16 * MEGABYTE
/** One page of a collection. Its parser's tree takes many times the room of its text. */
export const MAX_PAGE_BYTES: number = 16 * MEGABYTE
/** Strings, numbers, arrays and objects at all levels, or the cells of a table. */
const MAX_VALUES = 20_000_000
const MAX_ROWS = 5_000_000
/** A term counts once for each field that has it. */
export const MAX_ENTRIES = 16_000_000

/** `count` is how many values the file has up to `offset`. */
export function checkValueCount(source: Source, offset: number, count: number): void {
  if (count <= MAX_VALUES) return
  const message = `the file is over the limit of ${MAX_VALUES.toLocaleString('en')} values`
  throw errorAt(source, offset, message, 'Split it, or leave out the fields that are not used.')
}

export function checkRowCount({ path }: Source, count: number): void {
  if (count <= MAX_ROWS) return
  const message = `the file is over the limit of ${MAX_ROWS.toLocaleString('en')} rows`
  throw new PrebakeError({ path, message })
}
