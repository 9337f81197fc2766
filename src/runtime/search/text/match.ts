/** Where in a record's word a query word may stand. `startEnd` is the start or the end. */
export type MatchMode = 'start' | 'end' | 'startEnd' | 'anywhere' | 'whole'

/** A match mode as bits, so that `|` gives the mode that finds what either of two would. */
export type Reach = number
export const WHOLE: Reach = 0
export const START: Reach = 1
export const END: Reach = 2
export const ANYWHERE: Reach = 7

export const REACH: Record<MatchMode, Reach> = {
  whole: WHOLE,
  start: START,
  end: END,
  startEnd: 3,
  anywhere: ANYWHERE,
}

/** A term as UTF-16 code units, which is how the dictionary yields it without making a string. */
export interface Spelling {
  /** Only the first `length` belong to the term. */
  units: number[]
  length: number
  /** How many leading units are known to be those of the term before. */
  shared: number
}

export function spell(term: string): Spelling {
  const units: number[] = []
  for (let index = 0; index < term.length; index++) units.push(term.charCodeAt(index))
  return { units, length: term.length, shared: 0 }
}

export function reachOf(mode: MatchMode): Reach {
  if (Object.hasOwn(REACH, mode)) return REACH[mode]
  throw new TypeError(`the match mode "${mode}" is not among ${Object.keys(REACH)}`)
}

/** The offset in `term` at which `word` matches, or -1. */
export function locate(term: Spelling, word: number[], reach: Reach): number {
  const spare = term.length - word.length
  if (spare < 0 || (spare > 0 && reach === WHOLE)) return -1
  const step = reach === ANYWHERE ? 1 : spare || 1
  const last = reach & END ? spare : 0
  for (let offset = reach === END ? spare : 0; offset <= last; offset += step) {
    let same = 0
    while (same < word.length && term.units[offset + same] === word[same]) same++
    if (same === word.length) return offset
  }
  return -1
}

const SHORT_NUMBER_DIGITS = 6

/** A short number is a quantity and must match whole. A long one is a code, read from either end. */
export function numberReach({ units, length }: Spelling): Reach {
  let digits = 0
  // The only other characters of a number, `-` and `.`, sort before `0`.
  for (let index = 0; index < length; index++) if (units[index] >= 0x30) digits++
  return digits > SHORT_NUMBER_DIGITS ? START | END : WHOLE
}
