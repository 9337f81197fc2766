import { filterBy } from '../dataset/facets.ts'
import type { Index } from '../dataset/index-files.ts'
import { everyRow } from '../dataset/search.ts'
import type { FindOptions, FindResult } from '../dataset/types.ts'
import type { Matches } from '../engine/scores.ts'
import type { Stemmer } from '../text/analyze.ts'
import { hasAccents } from '../text/fold.ts'
import { addTypos, lookUpWords, postingCount, type QueryWord } from './matches.ts'
import { rank, SIDE_BY_SIDE } from './rank.ts'
import { readWords } from './words.ts'

/** Each word that is looked up with typos costs the download of all terms with its first letter. */
const MAX_WORDS_WITH_TYPOS = 4

/** A text with stop words and this many others is a sentence, and not a list of things to find. */
const SENTENCE_WORDS = 4
const FEW_ROWS = 10

export interface Found {
  matches: Matches
  relaxed: FindResult<unknown>['relaxed']
  words: QueryWord[]
}

/** Finds the rows that have every word. Failing that it forgives typos, and then missing words. */
export function findRows(
  index: Index,
  text: string,
  options: FindOptions,
  stemmer?: Stemmer,
): Found {
  if (typeof text !== 'string') throw new TypeError('the query must be a string')
  const filter = filterBy(index, options.filter, 'loose')
  const words = lookUpWords(index, readWords(text, index.manifest.stopWords), stemmer)
  const required = words.filter(word => !word.isOptional)
  const isAccented = hasAccents(text)

  function attempt(relaxed: Found['relaxed']): Found | undefined {
    const matches = filter(rank(index, words, relaxed === 'words', isAccented))
    return matches.rows.length > 0 ? { matches, relaxed, words } : undefined
  }

  function withTypos(): Found | undefined {
    const suspects = required
      .sort((a, b) => postingCount(a) - postingCount(b))
      .slice(0, MAX_WORDS_WITH_TYPOS)
    const unknown = suspects.filter(isUnknown)
    for (const inFirstLetter of [false, true]) {
      for (const word of unknown.filter(isUnknown)) addTypos(index, words, word, inFirstLetter)
      index.requireShards()
    }
    const found = unknown[0] && attempt('typos')
    if (found || required.length > MAX_WORDS_WITH_TYPOS || unknown.some(isUnknown)) return found

    // `--no-color` is likelier to be about color than to be a typo of "no colon".
    if (required.some(word => !word.isQuoted && index.manifest.stopWords.includes(word.term)))
      return

    // A typo may also give a word that exists. If that was not it, the word stays as it was.
    for (const word of suspects.slice(unknown.length)) {
      const { matches } = word
      addTypos(index, words, word)
      index.requireShards()
      const corrected = attempt('typos')
      if (corrected) return corrected
      word.matches = matches
    }
  }

  /** The few rows that happen to have every word of a sentence are seldom all that answer it. */
  const isByChance = ({ matches }: Found): boolean =>
    required.length >= SENTENCE_WORDS &&
    words.some(word => word.isOptional) &&
    matches.rows.length < FEW_ROWS &&
    matches.scores.every(score => score < SIDE_BY_SIDE)

  if (!text.trim()) return { matches: filter(everyRow(index)), relaxed: false, words }
  const found = attempt(false) || (options.typos !== false && withTypos())
  if (found && !isByChance(found)) return found
  return attempt('words') ?? { matches: index.accumulator.finish(Infinity), relaxed: false, words }
}

function isUnknown(word: QueryWord): boolean {
  return word.matches.length === 0
}
