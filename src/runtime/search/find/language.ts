// The steps of `find` that take a language: what its stop words and its stemmer call for.
import type { IndexReader } from '../engine/reader.ts'
import { firstMatches } from '../engine/scores.ts'
import { stemOf, type Stemmer, type Term } from '../text/analyze.ts'
import { START, WHOLE } from '../text/match.ts'
import { isStopWord } from '../text/stop-words.ts'
import { usualTypos } from '../text/typos.ts'
import { attempt, correctionOf, hasTypos, type Attempt, type FindSettings } from './attempt.ts'
import { forgive, suspectsIn, wordMeant, type Mistake } from './corrections.ts'
import { rowsWithPhrase } from './phrases.ts'
import { formsProbe } from './probes.ts'
import { JOINT, type Probe, type Query } from './query.ts'

/** A text with stop words and this many others is a sentence, and not a list of things to find. */
const SENTENCE_WORDS = 4
const FEW_ROWS = 10

/** Makes the stop words of a query optional, unless it has no other words. */
export function markStopWords({ text, words, terms }: Query, stopWords: string[]): void {
  const found = words.filter((word, position) => {
    const { term, start, end, isQuoted } = word
    const isJoined = text[start - 1] === JOINT || text[end] === JOINT
    // A letter that ends a query names something, as in "vitamin a".
    const isLastLetter = word === words.at(-1) && term.length === 1 && text[start - 1] === ' '
    if (isQuoted || isJoined || isLastLetter) return false
    return isStopWord(stopWords, text, word) && !isPartOfName(term, position, terms)
  })
  if (found.length === words.length) return
  for (const word of found) word.isOptional = word.isStopWord = true
}

/** The "in" of "sign-in" and the "By" of "getById" are no stop words. */
function isPartOfName(word: string, at: number, terms: Term[]): boolean {
  return terms.some(
    ({ term, position, span, isDerived }) =>
      isDerived && (span > 1 || term === word) && position <= at && at < position + span,
  )
}

/** The few rows that happen to have every word of a sentence are seldom all that answer it. */
export function isByChance(reader: IndexReader, { query: { words }, matches }: Attempt): boolean {
  const needed = [...words.keys()].filter(position => !words[position].isStopWord)
  const isSentence = needed.length >= SENTENCE_WORDS && needed.length < words.length
  if (!isSentence || matches.rows.length >= FEW_ROWS) return false
  const isMatch = (row: number): boolean => matches.rows.includes(row)
  return rowsWithPhrase(reader, words, needed[0], needed.at(-1)!, isMatch).size === 0
}

/** A stemmer cuts the ending off a mistyped word too, so that "consideations" finds "consider". */
const typoInEnding: Mistake = ({ term, matches }, position) => {
  const isSuspect = usualTypos(term) > 1 && matches.every(({ kind }) => kind === 'stem')
  return isSuspect ? [{ term, position, kind: 'typo', typos: 1, mode: WHOLE }] : []
}

/** A word may be near the stem of a term, as "cancle" is for "cancelling". */
export const typosInStem: Mistake = ({ term }, position) => {
  const typos = usualTypos(term)
  const accepts: Probe['accepts'] = ({ lengths, suffixLengths }, entry) =>
    suffixLengths[entry] > 0 &&
    Math.abs(lengths[entry] - suffixLengths[entry] - term.length) <= typos
  return typos > 0 ? [{ term, position, kind: 'typo', typos, mode: START, accepts }] : []
}

/** Has typos and stems work together, in an attempt that has found some row. */
export async function mendEndings(
  reader: IndexReader,
  found: Attempt,
  settings: FindSettings,
): Promise<Attempt> {
  if (hasTypos(found.query)) {
    const [best] = firstMatches(found.matches, 1)
    const forms = formsMeantIn(found.matches.rows[best], settings.extensions.stemmer!)
    const query = await forgive(reader, found.query, [...found.query.words.keys()], forms)
    return attempt(reader, query, settings)
  }
  // Where words are found only by their stems, a typo is assumed if that gives a better first hit.
  const query = await forgive(reader, found.query, suspectsIn(found.query), typoInEnding)
  if (!hasTypos(query)) return found
  const mended = await attempt(reader, query, settings)
  return correctionOf(mended) ? mended : found
}

/** Once a row shows that "asets" is "assets", it finds "asset" too. */
function formsMeantIn(row: number, stemmer: Stemmer): Mistake {
  return (word, position) => {
    const meant = wordMeant(word, row)
    return meant ? [{ ...formsProbe(stemOf(meant, stemmer), meant, position), kind: 'typo' }] : []
  }
}
