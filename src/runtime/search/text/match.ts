/** Where in a record's word a query word may stand. `startEnd` is the start or the end. */
export type MatchMode = 'start' | 'end' | 'startEnd' | 'anywhere' | 'whole'

/** A match mode as bits, so that `|` gives the mode that finds what either of two would. */
export type ModeBits = number
export const WHOLE = 0
export const START = 1
export const END = 2
export const ANYWHERE = 7

export const MODE_BITS: Record<MatchMode, ModeBits> = {
  whole: WHOLE,
  start: START,
  end: END,
  startEnd: 3,
  anywhere: ANYWHERE,
}

export function modeBits(mode: MatchMode): ModeBits {
  if (Object.hasOwn(MODE_BITS, mode)) return MODE_BITS[mode]
  throw new TypeError(`the match mode "${mode}" is not among ${Object.keys(MODE_BITS)}`)
}

/** The offset in `term` at which `word` matches, or -1. */
export function locate(term: string, word: string, mode: ModeBits): number {
  if (mode === ANYWHERE) return term.indexOf(word)
  if (mode & START ? term.startsWith(word) : term === word) return 0
  return mode & END && term.endsWith(word) ? term.length - word.length : -1
}

/**
 * A number of up to six digits is a quantity and must match whole. A longer one is a code, which
 * people read from either end.
 */
export function numberMode(term: string): ModeBits {
  return term.length > 6 && /(\d\D?){7}/.test(term) ? START | END : WHOLE
}
