import type { Finding } from '../markup/template.ts'

/** Hears what is wrong at an offset in a saxt template. */
export interface Complaints {
  /** Makes the error for a fault. */
  fail(fault: Finding): Error
  doubt?(doubt: Finding): void
}
