/** A term, and where it stands in the folded text. */
export interface Token {
  term: string
  start: number
  end: number
}

/** Thai, Lao, Myanmar, Khmer, Chinese, Japanese and Korean: a run of letters holds many words. */
const UNSPACED =
  '[\u0e00-\u0eff\u1000-\u11ff\u1780-\u17ff\u3005-\u9fff\uac00-\ud7ff\uf900-\ufaff\u{20000}-\u{3ffff}]'
const LETTER = '[\\p{L}\\p{M}\\p{Nl}]'
/** Longer runs are cut, which keeps terms, and the regular expression's stack, small. */
const RUN = '{1,1024}'

const DIGITS = `\\d${RUN}`
const DAY = '(3[01]|[12]\\d|0?[1-9])'
const MONTH = '(1[0-2]|0?[1-9])'
const DATE = `(?:${DAY}\\.\\s?${MONTH}\\.\\s?(\\d{4})|(\\d{4})[-/]${MONTH}[-/]${DAY})(?!\\.?\\d)`
/** A hyphen is a minus sign only where nothing stands to its left that it could join. */
const SIGN = `(?<![^\\s([,;:=])-(?!${DATE})`
/** A comma is a decimal mark only where it is the number's one separator: `1,2,3` is a list. */
const NUMBER = `(?:${SIGN})?(?:(?<!\\d,)${DIGITS},${DIGITS}(?![.,]?\\d)|${DIGITS}(?:\\.${DIGITS}){0,9})`
/** The endings of `c++`, `c#` and `a+`. */
const SYMBOLS = '(?:\\+\\+|[+#](?![a-z\\d]))?'

const WORD = `(?:(?!${UNSPACED})${LETTER})${RUN}${SYMBOLS}`
const UNSPACED_RUN = `(?:(?=${UNSPACED})${LETTER})${RUN}`

const TOKEN = /* @__PURE__ */ RegExp(
  `${WORD}|${UNSPACED_RUN}|${DATE}|${NUMBER}|\\p{ExtPict}|\\p{RI}{2}`,
  'gu',
)
const UNSPACED_START = /* @__PURE__ */ RegExp(`^${UNSPACED}`, 'u')

/** Splits folded text into words, numbers, dates (as `yyyymmdd`) and emoji. */
export function tokenize(folded: string): Token[] {
  const tokens: Token[] = []
  // This runs for every value of a dataset, where `matchAll` would copy the expression each time.
  TOKEN.lastIndex = 0
  for (let match; (match = TOKEN.exec(folded));) {
    const [text, day, month, year] = match
    const date = year ? [year, month, day] : match[4] && match.slice(4, 7)
    const term = date ? date.map(part => part.padStart(2, '0')).join('') : text.replace(',', '.')
    tokens.push({ term, start: match.index, end: TOKEN.lastIndex })
  }
  return tokens
}

/**
 * Writes as one term each row of tokens between which the text matches `joint`. Without `joint`,
 * these are words with an apostrophe, so that `obrien` finds O’Brien as `brien` and `o'brien` do.
 */
export function joinedTokens(folded: string, tokens: Token[], joint?: RegExp): Token[] {
  const joined: Token[] = []
  let word: Token | undefined
  for (let index = 1; index < tokens.length; index++) {
    const left = tokens[index - 1]
    const right = tokens[index]
    const between = folded.slice(left.end, right.start)
    const isJoint =
      (joint ? joint.test(between) : between === "'") &&
      [left, right].every(({ term }) => kindOf(term) === 'word' || (joint && term < 'a'))
    if (!isJoint) word = undefined
    else {
      if (!word) joined.push((word = { ...left }))
      word.term += right.term
      word.end = right.end
    }
  }
  return joined
}

export type TermKind = 'number' | 'word' | 'unspaced'

/** No term mixes kinds, so a query word can match only terms of its own kind. */
export function kindOf(term: string): TermKind {
  if (term < 'a') return 'number'
  return UNSPACED_START.test(term) ? 'unspaced' : 'word'
}
