/*
 * Rows that have every word are ranked by these, in this order:
 *
 *   1. a value that is exactly the query
 *   2. the words side by side in the query's order, best with the stop words around them
 *   3. the grades of the matches: as typed, respelt, same stem, prefix, typo
 *   4. BM25, summed over the fields, with a bonus for each two words that are side by side
 *
 * Rows that have only some of the words are ranked by the last alone.
 */
import type { Index } from '../dataset/index-files.ts'
import type { Matches } from '../engine/scores.ts'
import { postingCount, PREFIX, RESPELT, SAME_STEM, type QueryWord } from './matches.ts'
import { phraseStart, phraseWalker, type Occurrence } from './phrases.ts'

/** BM25's usual parameters: how soon repeats of a term stop counting, and how much length counts. */
const K1 = 1.2
const B = 0.75
/** What two words side by side add, as a share of the commoner one's weight. */
const PAIR_BONUS = 0.25
const STOP_WORD_WEIGHT = 0.1
/** The accumulator takes no grade of 0, and one this small changes no order. */
const NEIGHBOURS = 1e-9
/** Grades beyond what the words of a query can add up to. */
export const SIDE_BY_SIDE = 1000
const EXACT = 4000
/** In a text of more words, quotation marks are more likely its author's than a demand. */
const PASTED_WORDS = 12

/** The length of a field, by its norm. */
const LENGTHS = /* @__PURE__ */ Float32Array.from(
  { length: 256 },
  (_, norm) => 2 ** ((norm >> 1) / 10),
)

/** With `takesSome`, a row needs only the quoted words and any one that is no stop word. */
export function rank(
  index: Index,
  words: QueryWord[],
  takesSome: boolean,
  isAccented: boolean,
): Matches {
  const { accumulator, manifest } = index
  const isRequired = (word: QueryWord): boolean =>
    takesSome ? word.isQuoted && words.length <= PASTED_WORDS : !word.isOptional
  const weights = new Map<QueryWord, number>()
  let required = 0

  accumulator.startQuery()
  // The rarest of the required words leaves the fewest rows for the others to score.
  const order = (a: QueryWord, b: QueryWord): number =>
    +isRequired(b) - +isRequired(a) || postingCount(a) - postingCount(b)
  for (const word of [...words].sort(order)) {
    scoreWord(index, word, required, isAccented)
    // Where rows were passed over, the postings stand in for the rows that have the word.
    const found = required ? Math.min(postingCount(word), manifest.rows) : accumulator.found
    const rarity = Math.log(1 + (manifest.rows - found + 0.5) / (found + 0.5))
    weights.set(word, word.isOptional ? STOP_WORD_WEIGHT : rarity)
    // A stop word that is still being typed may turn out to be another word, so its grade counts.
    const isGraded = !word.isOptional || (word.mayBeUnfinished && !takesSome)
    accumulator.endWord(weights.get(word)!, +isGraded, isRequired(word))
    if (isRequired(word)) required++
  }

  return accumulator.finish(
    scorePhrases(index, words, weights, isRequired, +!takesSome),
    !takesSome,
  )
}

/**
 * Adds what the positions of the words are worth. That an attached word follows the one before is
 * counted as one more required word, so it returns how many there are in all.
 */
function scorePhrases(
  index: Index,
  words: QueryWord[],
  weights: Map<QueryWord, number>,
  isRequired: (word: QueryWord) => boolean,
  gradeWeight: number,
): number {
  const { accumulator } = index
  let required = words.filter(isRequired).length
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
    accumulator.endWord(PAIR_BONUS * commoner, gradeWeight, mustFollow)
    if (mustFollow) required++
  })
  return required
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

  for (const { probe, shard, start, end, grade } of word.matches) {
    const { lengths, fields, entries, rows, norms, positionStarts } = shard
    const isForm = grade >= SAME_STEM
    const isSummed = isForm && !probe.isGuess
    const typed = probe.term.length
    const share = grade / PREFIX / 4
    for (let posting = start; posting < end; posting++) {
      const row = rows[posting]
      if (required > 0 && accumulator.countOf(row) < required) continue
      const entry = entries[posting]
      const field = fields[entry] >> 1
      const { boost, meanLength } = manifest.fields[field]
      // A prefix is worth up to half the word, and the more the less is left to type.
      const fit = isForm ? 1 : share * (1 + typed / Math.max(typed, lengths[entry]))
      const norm = norms[posting]
      const accentPenalty = ((norm ^ +isAccented) & 1) * 0.001
      /** The frequency that earns half of what a word can. */
      const half = K1 * (1 - B + (B * LENGTHS[norm]) / meanLength) + accentPenalty
      let frequency = positionStarts[posting + 1] - positionStarts[posting]
      let earned = 0
      if (isSummed && frequencies) {
        const key = field * manifest.rows + row
        const before = frequencies.get(key) ?? 0
        frequencies.set(key, (frequency += before))
        earned = before / (before + half)
      }
      const gain = frequency / (frequency + half) - earned
      accumulator.add(row, boost * fit * (K1 + 1) * gain, grade, isSummed)
    }
  }
}
