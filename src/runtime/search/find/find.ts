/*
 * Matching and ranking for `find`. Rows that have every word are ranked by these, in this order:
 *
 *   1. a value that is exactly the query
 *   2. the words side by side in the query's order, best with the stop words around them
 *   3. the grades of the matches: as typed, respelt, same stem, prefix, typo
 *   4. BM25, summed over the fields, with a bonus for each two words that are side by side
 *
 * Rows that have only some of the words are ranked by the last alone.
 */
import { filterBy } from '../dataset/facets.ts'
import type { Index } from '../dataset/index-files.ts'
import { everyRow } from '../dataset/search.ts'
import type { FindOptions, FindResult } from '../dataset/types.ts'
import type { Matches } from '../engine/scores.ts'
import type { Stemmer } from '../text/analyze.ts'
import { hasAccents } from '../text/fold.ts'
import { phraseStart, phraseWalker, type Occurrence } from './phrases.ts'
import { lookUpWords, PREFIX, RESPELT, SAME_STEM, type QueryWord } from './words.ts'

/** BM25's usual parameters: how soon repeats of a term stop counting, and how much length counts. */
const K1 = 1.2
const B = 0.75
/** What two words side by side add, as a share of the commoner one's weight. */
const PAIR_BONUS = 0.25
const STOP_WORD_WEIGHT = 0.1
/** The accumulator takes no grade of 0, and one this small changes no order. */
const NEIGHBOURS = 1e-9
/** Grades beyond what the words of a query can add up to. */
const SIDE_BY_SIDE = 1000
const EXACT = 4000
/** Each word that is looked up with typos costs the download of all terms with its first letter. */
const MAX_WORDS_WITH_TYPOS = 4

/** A text with stop words and this many others is a sentence, and not a list of things to find. */
const SENTENCE_WORDS = 4
const FEW_ROWS = 10
/** In a text of more words, quotation marks are more likely its author's than a demand. */
const PASTED_WORDS = 12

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
      for (const word of unknown.filter(isUnknown)) word.addTypos(inFirstLetter)
      index.requireShards()
    }
    const found = unknown[0] && attempt('typos')
    if (found || required.length > MAX_WORDS_WITH_TYPOS || unknown.some(isUnknown)) return found

    // A typo may also give a word that exists. If that was not it, the word stays as it was.
    for (const word of suspects.slice(unknown.length)) {
      const { matches } = word
      word.addTypos()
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

function postingCount({ matches }: QueryWord): number {
  return matches.reduce(
    (sum, { shard, start, end }) => sum + shard.postingStarts[end] - shard.postingStarts[start],
    0,
  )
}

/** With `takesSome`, a row needs only the quoted words and any one that is no stop word. */
function rank(index: Index, words: QueryWord[], takesSome: boolean, isAccented: boolean): Matches {
  const { accumulator, manifest } = index
  const isRequired = (word: QueryWord): boolean =>
    takesSome ? word.isQuoted && words.length <= PASTED_WORDS : !word.isOptional
  const weights = new Map<QueryWord, number>()
  let required = 0

  accumulator.size = 0
  // The rarest of the required words leaves the fewest rows for the others to score.
  const order = (a: QueryWord, b: QueryWord): number =>
    +isRequired(b) - +isRequired(a) || postingCount(a) - postingCount(b)
  for (const word of [...words].sort(order)) {
    scoreWord(index, word, required, isAccented)
    // Where rows were passed over, the postings stand in for the rows that have the word.
    const found = required ? Math.min(postingCount(word), manifest.rows) : accumulator.found
    const rarity = Math.log(1 + (manifest.rows - found + 0.5) / (found + 0.5))
    weights.set(word, word.isOptional ? STOP_WORD_WEIGHT : rarity)
    accumulator.endWord(weights.get(word)!, +!word.isOptional, isRequired(word))
    if (isRequired(word)) required++
  }

  const firstNeeded = words.findIndex(word => !word.isOptional)
  const lastNeeded = words.findLastIndex(word => !word.isOptional)
  const walk = phraseWalker(index, words, row => accumulator.countOf(row) >= required)
  words.forEach((word, position) => {
    const mustFollow = word.isAttached && isRequired(word)
    const start = phraseStart(words, position)
    const isLast = position === words.length - 1
    const score = ({ row, first, isExact, closesValue }: Occurrence): void => {
      let grade = first < position ? NEIGHBOURS : 0
      if (grade && position === lastNeeded && first <= firstNeeded && position > firstNeeded)
        grade = SIDE_BY_SIDE
      if (grade && isLast && first === 0) grade = 2 * SIDE_BY_SIDE
      if (isLast && isExact && closesValue) grade = EXACT
      if (grade && !(mustFollow && first > start)) accumulator.add(row, +(first < position), grade)
    }
    // One word has no neighbours, so its positions matter only where it may be a whole value.
    walk(position, score, words[1] ? 0 : RESPELT)
    const commoner = Math.min(weights.get(word)!, weights.get(words[position - 1]) ?? 0)
    accumulator.endWord(PAIR_BONUS * commoner, +!takesSome, mustFollow)
    if (mustFollow) required++
  })
  return accumulator.finish(required, !takesSome)
}

/**
 * Adds the term-frequency part of BM25 for one word. Its forms count as one term, and its fields add
 * up. Of the terms that it is a prefix or a typo of, only the best can be the one that was meant.
 * Rows that have fewer than `required` of the words so far are passed over.
 */
function scoreWord(
  { accumulator, manifest }: Index,
  word: QueryWord,
  required: number,
  isAccented: boolean,
): void {
  /** By field and row, the frequency of the forms so far. */
  const frequencies =
    word.matches.some(({ grade }) => grade === SAME_STEM) && new Map<number, number>()

  for (const { shard, start, end, grade, term } of word.matches) {
    const { lengths, fields, postingStarts, rows, norms, positionStarts } = shard
    const isForm = grade >= SAME_STEM
    for (let entry = start; entry < end; entry++) {
      const field = fields[entry] >> 1
      const { boost, meanLength } = manifest.fields[field]
      const fit = isForm
        ? 1
        : (grade / PREFIX / 4) * (1 + Math.min(1, term.length / lengths[entry]))
      for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
        if (required && accumulator.countOf(rows[posting]) < required) continue
        const norm = norms[posting]
        const accentPenalty = ((norm ^ +isAccented) & 1) / 1000
        const half = K1 * (1 - B + (B * LENGTHS[norm]) / meanLength) + accentPenalty
        let before = 0
        let after = positionStarts[posting + 1] - positionStarts[posting]
        if (isForm && frequencies) {
          const key = field * manifest.rows + rows[posting]
          before = frequencies.get(key) ?? 0
          frequencies.set(key, (after += before))
        }
        // What frequency ÷ (frequency + half) grows by.
        const gain = ((after - before) * half) / ((after + half) * (before + half))
        accumulator.add(rows[posting], boost * fit * (K1 + 1) * gain, grade, isForm)
      }
    }
  }
}
