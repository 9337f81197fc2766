import { MEGABYTE } from '../source/read.ts'

// Together these keep a build within the heap that Node gives a process by default.

export const MAX_FILE_BYTES: number = 256 * MEGABYTE
/** Strings, numbers, arrays and objects at all levels. */
export const MAX_VALUES = 20_000_000
export const MAX_ROWS = 5_000_000
/** A term counts once for each field that has it. */
export const MAX_ENTRIES = 16_000_000
