import { foldWithOrigins } from './text/fold.ts'
import { ANYWHERE, locate, modeBits, START, type MatchMode, type ModeBits } from './text/match.ts'
import { warnOfUnknownOptions } from './text/names.ts'
import { modeFor, parseQuery, QUERY_OPTIONS, type SearchOpts } from './text/query.ts'
import { mergeRanges, type TextRange } from './text/ranges.ts'
import { joinedTokens, tokenize, type Token } from './text/tokenize.ts'
import { editDistanceTo } from './text/typos.ts'

export interface HighlightOptions extends SearchOpts {
  /** The entry in `matchModes` of the field that the text comes from, if it has one. */
  fieldMode?: MatchMode
}

/**
 * Finds the parts of `text` that the words of a `search` query match, in order and without overlap.
 * It returns ranges and never markup, so the text stays text.
 *
 * @example
 * highlight('Łódź Voivodeship', 'lodz voi') // [{ start: 0, end: 4 }, { start: 5, end: 8 }]
 */
export function highlight(
  text: string,
  query: string,
  options: HighlightOptions = {},
): TextRange[] {
  warnOfUnknownOptions([...QUERY_OPTIONS, 'fieldMode'], options)
  const [folded, originOf] = foldWithOrigins(text)
  const parts = tokenize(folded)
  const tokens = [...parts, ...joinedTokens(folded, parts)]
  const fieldMode = options.fieldMode && modeBits(options.fieldMode)
  const ranges: TextRange[] = []

  for (const clause of parseQuery(query, options).required) {
    const { word, typos } = clause
    const measure = editDistanceTo(word, typos)
    for (const token of tokens) {
      const mode = modeFor(clause, fieldMode, token.term)
      const offsets = offsetsIn(token.term, word, mode)
      if (offsets.length > 0) {
        for (const part of partsOf(token, folded, offsets, word.length)) ranges.push(part)
      } else if (typos > 0 && measure(token.term)[mode & START ? 'prefix' : 'whole'] <= typos) {
        ranges.push(token)
      }
    }
  }
  return mergeRanges(ranges.map(originOf))
}

/** Where a word matches a term. A run of Chinese, say, may have it several times. */
function offsetsIn(term: string, word: string, mode: ModeBits): number[] {
  const first = locate(term, word, mode)
  if (first < 0) return []
  const offsets = [first]
  if (mode !== ANYWHERE) return offsets
  for (let next = first; (next = term.indexOf(word, next + word.length)) >= 0;) offsets.push(next)
  return offsets
}

/** Where `length` units of a token's term, from each of `offsets`, stand in the folded text. */
function partsOf(token: Token, folded: string, offsets: number[], length: number): TextRange[] {
  // A date's term is in another order than its text, and so has no parts.
  const written = folded.slice(token.start, token.end)
  if (written.replaceAll("'", '').replace(',', '.') !== token.term) return [token]
  const places: number[] = []
  for (let place = token.start; place < token.end; place++) {
    if (folded[place] !== "'") places.push(place)
  }
  return offsets.map(offset => ({ start: places[offset], end: places[offset + length - 1] + 1 }))
}
