import { fold, hasAccents } from './fold.ts'
import {
  ANYWHERE,
  END,
  modeBits,
  numberMode,
  START,
  WHOLE,
  type MatchMode,
  type ModeBits,
} from './match.ts'
import { kindOf, tokenize } from './tokenize.ts'
import { usualTypos } from './typos.ts'

/** How the words of a query are matched. */
export interface SearchOpts {
  /**
   * The mode where neither an operator in the query, nor the field's mode, nor the rule for numbers
   * decides. The default is `start`.
   */
  matchMode?: MatchMode
  /**
   * Forgives typos. `true` allows one in a word of four letters or more, and two from eight; a
   * number allows that many, short of half the word. Numbers, excluded words and words with an
   * operator are always taken as typed.
   */
  fuzzy?: boolean | 0 | 1 | 2
}

export const QUERY_OPTIONS: readonly (keyof SearchOpts)[] = ['matchMode', 'fuzzy']

/** One word to look up in the dictionary. */
export interface Clause {
  word: string
  /** Set by an operator, which overrules the mode of a field. */
  mode?: ModeBits
  /** For a field that has no mode. Absent for a number, whose mode depends on the term it meets. */
  defaultMode?: ModeBits
  /** How many edits are forgiven. */
  typos: number
  /** Set by `find`, which also sees derived terms and looks for typos only after the first letter. */
  isForFind?: boolean
}

export interface Query {
  required: Clause[]
  /** A record is out if it matches all the clauses of any one group: `-foo-bar` is one group. */
  excluded: Clause[][]
  isAccented: boolean
}

export const MAX_QUERY_LENGTH = 1000

const OPERATORS: Record<string, ModeBits | undefined> = {
  '<': START,
  '>': END,
  '..': END,
  '+': START | END,
  '?': ANYWHERE,
  '*': ANYWHERE,
  '=': WHOLE,
  '!': WHOLE,
}

/** Negation, then an operator, then text up to a space that is not inside a date. */
const PART = /(--|~|-(?=[^\s\d]))?(\.\.|[<>+?*=!])?((?:\d\.\s?\d\d?\.\s?(?=\d{4})|\S)+)/g

/** Reads the query language of `search` and the in-memory functions. */
export function parseQuery(text: string, { matchMode = 'start', fuzzy }: SearchOpts = {}): Query {
  if (typeof text !== 'string') throw new TypeError('the query must be a string')
  if (text.length > MAX_QUERY_LENGTH) {
    throw new RangeError(`the query is over the limit of ${MAX_QUERY_LENGTH} characters`)
  }
  if (fuzzy && ![true, 1, 2].includes(fuzzy)) {
    throw new RangeError('fuzzy must be true, 1 or 2')
  }
  const defaultModes = { word: modeBits(matchMode), unspaced: ANYWHERE, number: undefined }
  const query: Query = { required: [], excluded: [], isAccented: hasAccents(text) }
  for (const [, negation, operator, rest] of text.matchAll(PART)) {
    let mode = OPERATORS[operator]
    if (rest.endsWith('..')) mode = operator === '..' ? ANYWHERE : (mode ?? START)
    const clauses = tokenize(fold(rest)).map(({ term }): Clause => {
      const kind = kindOf(term)
      const forgives = fuzzy && kind === 'word' && !negation && mode === undefined
      const typos = forgives ? typoAllowance(term, fuzzy) : 0
      return { word: term, mode, defaultMode: defaultModes[kind], typos }
    })
    if (!negation) query.required.push(...clauses)
    else if (clauses.length > 0) query.excluded.push(clauses)
  }
  return query
}

/**
 * The mode in which a clause meets a term: its operator's, else the field's, else its default.
 * Without a term, the widest that any term would get.
 */
export function modeFor(clause: Clause, fieldMode: ModeBits | undefined, term?: string): ModeBits {
  return clause.mode ?? fieldMode ?? clause.defaultMode ?? (term ? numberMode(term) : START | END)
}

function typoAllowance(word: string, fuzzy: true | number): number {
  return fuzzy === true ? usualTypos(word) : Math.min(fuzzy, (word.length - 1) >> 1)
}
