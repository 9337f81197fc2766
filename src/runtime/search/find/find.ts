/*
 * Matching and ranking for `find`. Rows that have every word are ranked by these, in this order:
 *
 *   1. a value that is exactly the query
 *   2. the words side by side, in the query's order
 *   3. the grades of the matches: as typed, respelt, same stem, prefix, typo
 *   4. BM25, summed over the fields, with a bonus for each two words that are side by side
 *
 * Rows that have only some of the words are ranked by the last alone.
 */
import { filterBy } from '../dataset/facets.ts'
import type { Index } from '../dataset/index-files.ts'
import { everyRow } from '../dataset/search.ts'
import type { FindOptions, FindResult } from '../dataset/types.ts'
import { keep, type Matches } from '../engine/scores.ts'
import type { Stemmer } from '../text/analyze.ts'
import { hasAccents } from '../text/fold.ts'
import { phraseStart, walkPhrases } from './phrases.ts'
import { lookUpWords, PREFIX, RESPELT, SAME_STEM, type QueryWord } from './words.ts'

/** BM25's usual parameters: how soon repeats of a term stop counting, and how much length counts. */
const K1 = 1.2
const B = 0.75
/** What two words side by side add, as a share of the commoner one's weight. */
const PAIR_BONUS = 0.25
const STOP_WORD_WEIGHT = 0.1
/** Grades beyond what the words of a query can add up to. */
const SIDE_BY_SIDE = 500
const EXACT = 2000
/** Each word that is looked up with typos costs the download of all terms with its first letter. */
const MAX_WORDS_WITH_TYPOS = 4

/** The length of a field, by its norm. */
const LENGTHS = /* @__PURE__ */ Float32Array.from(
  { length: 256 },
  (_, norm) => 2 ** ((norm >> 1) / 10),
)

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
  const filter = filterBy(index, options.filter)
  const words = lookUpWords(index, text, stemmer)
  const attempt = (relaxed: Found['relaxed']): Found | undefined => {
    const matches = filter(rank(index, words, relaxed === 'words', hasAccents(text)))
    return matches.rows.length > 0 ? { matches, relaxed, words } : undefined
  }

  function withTypos(): Found | undefined {
    const required = words.filter(word => !word.isOptional)
    const suspects = required
      .sort((a, b) => postingCount(a) - postingCount(b))
      .slice(0, MAX_WORDS_WITH_TYPOS)
    const unknown = suspects.filter(word => word.matches.length === 0)
    for (const inFirstLetter of [false, true]) {
      for (const word of unknown) if (word.matches.length === 0) word.addTypos(inFirstLetter)
      index.requireShards()
    }
    let found = unknown[0] && attempt('typos')
    if (required.length > MAX_WORDS_WITH_TYPOS || unknown.some(word => !word.matches[0]))
      return found

    // A typo may also give a word that exists. If that was not it, the words stay as they were.
    const kept = words.map(word => word.matches)
    for (const word of suspects.slice(unknown.length)) {
      if (found) break
      word.addTypos()
      index.requireShards()
      found = attempt('typos')
    }
    if (!found) words.forEach((word, position) => (word.matches = kept[position]))
    return found
  }

  const isBlank = !text.trim()
  const found =
    words.length > 0 &&
    (attempt(false) || (options.typos !== false && withTypos()) || attempt('words'))
  const rest = (): Matches =>
    isBlank ? filter(everyRow(index)) : keep(index.accumulator, Boolean, 0)
  return found || { matches: rest(), relaxed: false, words }
}

function postingCount({ matches }: QueryWord): number {
  return matches.reduce(
    (sum, { shard, start, end }) => sum + shard.postingStarts[end] - shard.postingStarts[start],
    0,
  )
}

/** With `takesSome`, a row needs only the quoted words and any one that is no stop word. */
function rank(index: Index, words: QueryWord[], takesSome: boolean, isAccented: boolean): Matches {
  const { accumulator, manifest } = index
  const isRequired = (word: QueryWord): boolean => (takesSome ? word.isQuoted : !word.isOptional)
  let required = words.filter(isRequired).length

  accumulator.size = 0
  const weights = words.map(word => {
    scoreWord(index, word, isAccented)
    const { found } = accumulator
    const rarity = Math.log(1 + (manifest.rows - found + 0.5) / (found + 0.5))
    const weight = word.isOptional ? STOP_WORD_WEIGHT : rarity
    accumulator.endWord(weight, +!word.isOptional, isRequired(word))
    return weight
  })

  const firstNeeded = words.findIndex(word => !word.isOptional)
  const lastNeeded = words.findLastIndex(word => !word.isOptional)
  const hasRequired = (row: number): boolean => accumulator.countOf(row) >= required
  // One word has no neighbours, so its positions matter only where it may be a whole value.
  walkPhrases(index, words, hasRequired, words[1] ? 0 : RESPELT, (occurrences, word) => {
    const mustFollow = words[word].isAttached && isRequired(words[word])
    const start = phraseStart(words, word)
    for (const { row, first, isExact, closesValue } of occurrences) {
      if (mustFollow && first > start) continue
      const isSideBySide = word === lastNeeded && word > firstNeeded && first <= firstNeeded
      const isWhole = word === words.length - 1 && isExact && closesValue
      // The accumulator takes no grade of 0, and a grade this small changes no order.
      accumulator.add(row, +(first < word), isWhole ? EXACT : isSideBySide ? SIDE_BY_SIDE : 1e-9)
    }
    const bonus = word && PAIR_BONUS * Math.min(weights[word - 1], weights[word])
    accumulator.endWord(bonus, +!takesSome, mustFollow)
    if (mustFollow) required++
  })

  const { rows, scores, grades, counts, size } = accumulator
  const ranks = takesSome ? scores : index.ranks
  // Grades differ by a half or more, so this keeps BM25 from outweighing any of them.
  if (!takesSome)
    for (let slot = 0; slot < size; slot++)
      ranks[slot] = grades[slot] + scores[slot] / (2 * scores[slot] + 20)
  return keep(
    { rows, scores: ranks },
    (_, slot) => counts[slot] === required && grades[slot] > 0,
    size,
  )
}

/**
 * Adds the term-frequency part of BM25 for one word. The forms of a word add up, as its fields do.
 * Of the terms that it is a prefix or a typo of, only the best can be the one that was meant.
 */
function scoreWord({ accumulator, manifest }: Index, word: QueryWord, isAccented: boolean): void {
  for (const { shard, start, end, grade, term } of word.matches) {
    const { terms, fields, postingStarts, rows, norms, positionStarts } = shard
    const isSummed = grade >= SAME_STEM
    for (let entry = start; entry < end; entry++) {
      const { boost, meanLength } = manifest.fields[fields[entry] >> 1]
      const fit = isSummed
        ? 1
        : (grade / PREFIX / 4) * (1 + Math.min(1, term.length / terms[entry].length))
      const weight = boost * fit * (K1 + 1)
      const perLength = (K1 * B) / meanLength
      for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
        const norm = norms[posting]
        const frequency = positionStarts[posting + 1] - positionStarts[posting]
        const accentPenalty = ((norm ^ +isAccented) & 1) / 1000
        const saturation = frequency + K1 * (1 - B) + perLength * LENGTHS[norm] + accentPenalty
        accumulator.add(rows[posting], (weight * frequency) / saturation, grade, isSummed)
      }
    }
  }
}
