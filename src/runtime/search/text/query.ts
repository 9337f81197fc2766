import { fold, hasAccents } from './fold.ts'
import {
  ANYWHERE,
  END,
  numberReach,
  reachOf,
  spell,
  START,
  WHOLE,
  type MatchMode,
  type Reach,
  type Spelling,
} from './match.ts'
import { kindOf, tokenize, type TermKind } from './tokenize.ts'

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

/** One word of a query. */
export interface Clause {
  word: number[]
  kind: TermKind
  /** Set by an operator, which overrules all else. */
  reach: Reach | undefined
  defaultReach: Reach
  /** How many edits are forgiven. */
  typos: number
}

export interface Query {
  required: Clause[]
  /** A record is out if it matches all the clauses of any one group: `-foo-bar` is one group. */
  excluded: Clause[][]
  isAccented: boolean
}

const MAX_QUERY_LENGTH = 1000

const OPERATORS: Record<string, Reach | undefined> = {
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

export function parseQuery(text: string, { matchMode = 'start', fuzzy }: SearchOpts = {}): Query {
  if (typeof text !== 'string') throw new TypeError('the query must be a string')
  if (text.length > MAX_QUERY_LENGTH) {
    throw new RangeError(`the query is over the limit of ${MAX_QUERY_LENGTH} characters`)
  }
  if (fuzzy && ![true, 1, 2].includes(fuzzy)) {
    throw new RangeError('fuzzy must be true, 1 or 2')
  }
  const defaultReach = reachOf(matchMode)
  const query: Query = { required: [], excluded: [], isAccented: hasAccents(text) }
  for (const [, negation, operator, rest] of text.matchAll(PART)) {
    let reach = OPERATORS[operator]
    if (rest.endsWith('..')) reach = operator === '..' ? ANYWHERE : (reach ?? START)
    const clauses = tokenize(fold(rest)).map(({ term }): Clause => {
      const kind = kindOf(term)
      const forgives = fuzzy && kind === 'word' && !negation && reach === undefined
      const typos = forgives ? typoAllowance(term.length, fuzzy) : 0
      return { word: spell(term).units, kind, reach, defaultReach, typos }
    })
    if (!negation) query.required.push(...clauses)
    else if (clauses.length > 0) query.excluded.push(clauses)
  }
  return query
}

/**
 * The mode in which a clause meets a term: its operator's, else the field's, else that of the
 * term's kind, else the default. Without a term, the widest that any term would get.
 */
export function reachFor(clause: Clause, fieldReach: Reach | undefined, term?: Spelling): Reach {
  const chosen = clause.reach ?? fieldReach
  if (chosen !== undefined) return chosen
  if (clause.kind === 'word') return clause.defaultReach
  if (clause.kind === 'unspaced') return ANYWHERE
  return term ? numberReach(term) : START | END
}

function typoAllowance(length: number, fuzzy: true | number): number {
  return fuzzy === true ? Math.min(2, length >> 2) : Math.min(fuzzy, (length - 1) >> 1)
}
