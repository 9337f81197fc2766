import { fold } from './text/fold.ts'
import {
  ANYWHERE,
  locate,
  reachOf,
  spell,
  START,
  type MatchMode,
  type Reach,
} from './text/match.ts'
import { parseQuery, reachFor, type SearchOpts } from './text/query.ts'
import { joinedTokens, tokenize, type Token } from './text/tokenize.ts'
import { typoMeter } from './text/typos.ts'

/** A stretch of text, as `text.slice(start, end)` takes it. */
export interface TextRange {
  start: number
  end: number
}

export interface HighlightOptions extends SearchOpts {
  /** The entry in `matchModes` of the field that the text comes from, if it has one. */
  fieldMode?: MatchMode
}

/**
 * Finds the parts of `text` that the words of `query` match, in order and without overlap. It
 * returns ranges and never markup, so the text stays text.
 *
 * @example
 * highlight('Łódź Voivodeship', 'lodz voi') // [{ start: 0, end: 4 }, { start: 5, end: 8 }]
 */
export function highlight(
  text: string,
  query: string,
  options: HighlightOptions = {},
): TextRange[] {
  const { folded, origins } = foldWithOrigins(text)
  const parts = tokenize(folded)
  const tokens = [...parts, ...joinedTokens(folded, parts)]
  const fieldReach = options.fieldMode && reachOf(options.fieldMode)
  const ranges: TextRange[] = []

  for (const clause of parseQuery(query, options).required) {
    const measure = clause.typos ? typoMeter(clause.word, clause.typos) : undefined
    for (const token of tokens) {
      const term = spell(token.term)
      const reach = reachFor(clause, fieldReach, term)
      const offsets = offsetsIn(token.term, clause.word, reach)
      if (offsets.length > 0) {
        for (const part of partsOf(token, folded, offsets, clause.word.length)) ranges.push(part)
      } else if (measure && measure(term)[reach & START ? 'start' : 'whole'] <= clause.typos) {
        ranges.push(token)
      }
    }
  }
  return merge(
    ranges.map(({ start, end }) => ({ start: origins[start].start, end: origins[end - 1].end })),
  )
}

/** A character with all that may fold or compose into it: marks, joiners, the rest of a syllable. */
const CLUSTER =
  /.[\p{M}\xad\u0e33\u0eb3\u1160-\u11ff\u200c-\u200f\u2060\u3131-\u318e\uff9e\uff9f]*/gsu

/** Folds text, and notes for each code unit of the result which character it came from. */
function foldWithOrigins(text: string): { folded: string; origins: TextRange[] } {
  let folded = ''
  const origins: TextRange[] = []
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    const origin = { start: index, end: index + cluster.length }
    folded += fold(cluster)
    while (origins.length < folded.length) origins.push(origin)
  }
  return { folded, origins }
}

/** Where a word matches a term. A run of Chinese, say, may have it several times. */
function offsetsIn(term: string, word: number[], reach: Reach): number[] {
  const first = locate(spell(term), word, reach)
  if (first < 0) return []
  const offsets = [first]
  if (reach !== ANYWHERE) return offsets
  const found = term.slice(first, first + word.length)
  for (let next = first; (next = term.indexOf(found, next + word.length)) >= 0;) offsets.push(next)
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

function merge(ranges: TextRange[]): TextRange[] {
  const merged: TextRange[] = []
  for (const range of ranges.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    if (last && range.start <= last.end) last.end = Math.max(last.end, range.end)
    else merged.push(range)
  }
  return merged
}
