/*
 * How well a row matches a query is one number:
 *
 *     score = relevance × coverage × phrase × weight
 *
 *   relevance   BM25, summed over the words and the fields. Each match is multiplied by the `boost`
 *               of its field, and by its fit: 1 for the word as typed, and less for a guess
 *   coverage    up to 1, for how much of the query the row has, by the words' IDF
 *   phrase      from 1 to 3, for words that stand side by side, start a value, or are all of it
 *   weight      from 1 to 2, for the dataset's `weight` field
 */
import type { WordMatch } from '../engine/format.ts'
import type { IndexReader } from '../engine/reader.ts'
import { keep, type Matches } from '../engine/scores.ts'
import { idf } from './bm25.ts'
import { postingCount } from './matches.ts'
import { isPartial, phraseStart, rowsWithPhrase, walkRuns, type Occurrence } from './phrases.ts'
import type { Query, QueryPart } from './query.ts'
import { addRelevance } from './relevance.ts'
import type { Weighting } from './weight.ts'

/** In place of the IDF, which the short list of a stop word's postings cannot give. */
const STOP_WORD_IMPORTANCE = 0.1
/** Whoever types the symbols of `$slots` means them. */
const LITERAL_IMPORTANCE = 2

/** What each adds to the phrase factor, at most. */
const SIDE_BY_SIDE = 0.5
const STARTS_VALUE = 0.5
const IS_VALUE = 1

/** In a text of more words, quotation marks are more likely its author's than a demand. */
const PASTED_WORDS = 12

/** With `match: 'any'`, a row needs only the quoted words, and any one that is no stop word. */
export function scoreRows(
  reader: IndexReader,
  query: Query,
  match: WordMatch,
  weighting?: Weighting,
): Matches {
  const { accumulator, manifest } = reader
  const { words, literals } = query
  const isRequired = (part: QueryPart): boolean =>
    match === 'all' ? !part.isOptional : part.isQuoted && words.length <= PASTED_WORDS
  // The rarest required word leaves the fewest rows to score. Stop words score only in those left.
  const turnOf = (part: QueryPart): number => (isRequired(part) ? 0 : part.isStopWord ? 2 : 1)
  const parts = [...words, ...literals].sort(
    (a, b) => turnOf(a) - turnOf(b) || postingCount(a) - postingCount(b),
  )

  let required = 0
  let wholeQuery = 0
  accumulator.startQuery()
  for (const part of parts) {
    const addsRows = required === 0 && !part.isStopWord
    addRelevance(reader, query, part, { required, addsRows })
    // Where rows were passed over, the postings stand in for the rows that have the word.
    const rowCount = addsRows ? accumulator.found : Math.min(postingCount(part), manifest.rows)
    const importance = importanceOf(query, part, idf(rowCount, manifest.rows))
    accumulator.endWord(importance, isRequired(part))
    if (rowCount > 0) wholeQuery += importance
    if (isRequired(part)) required++
  }

  if (parts.length > 1) applyCoverage(reader, parts, wholeQuery)
  applyPhrases(reader, query, required)
  weighting?.apply(reader, parts)
  return keepAttached(reader, query, accumulator.finish(required), isRequired)
}

/** A long query says much in passing, so a word that a row lacks costs it less. */
function applyCoverage({ accumulator }: IndexReader, parts: QueryPart[], wholeQuery: number): void {
  const exponent = 1 / parts.filter(part => !part.isStopWord).length
  for (let slot = 0; slot < accumulator.size; slot++) {
    const share = accumulator.matchedAt(slot) / wholeQuery
    if (share < 1) accumulator.multiply(slot, share ** exponent)
  }
}

/** What a word's BM25 is multiplied by, which for most is their IDF. */
function importanceOf({ words }: Query, part: QueryPart, rarity: number): number {
  // A stop word that is still being typed may turn out to be another word.
  if (part.isStopWord && !part.mayBeUnfinished) return STOP_WORD_IMPORTANCE
  return (words as QueryPart[]).includes(part) ? rarity : LITERAL_IMPORTANCE * rarity
}

/**
 * Each row gets the bonus of its best run. A run earns in proportion to its share of the query, and
 * to its field's share of the highest `boost`, so that a phrase cannot undo what `boost` says.
 */
function applyPhrases(reader: IndexReader, { words }: Query, required: number): void {
  const { accumulator, manifest } = reader
  const bonuses = new Map<number, number>()
  const highestBoost = Math.max(...manifest.fields.map(field => field.boost))
  // A prefix alone may match a tenth of the index, which would take too long to walk.
  const walked =
    words.length === 1
      ? [{ ...words[0], matches: words[0].matches.filter(match => !isPartial(match)) }]
      : words

  walkRuns(
    reader,
    walked,
    row => accumulator.has(row, required),
    run => {
      const shareOfQuery = run.length / words.length
      const shareOfBoost = manifest.fields[run.field].boost / highestBoost
      const bonus = bonusOf(run, words.length) * shareOfQuery * shareOfBoost
      const slot = accumulator.slotOf(run.row)
      if (bonus > (bonuses.get(slot) ?? 0)) bonuses.set(slot, bonus)
    },
  )
  for (const [slot, bonus] of bonuses) accumulator.multiply(slot, 1 + bonus)
}

function bonusOf(run: Occurrence, wordCount: number): number {
  const isValue = run.opensValue && run.closesValue && run.length === wordCount
  let bonus = 0
  if (run.length > 1) bonus += SIDE_BY_SIDE
  if (run.opensValue) bonus += STARTS_VALUE
  if (isValue) bonus += IS_VALUE * run.completion
  return bonus
}

/** Drops the rows in which required words that are attached do not stand side by side. */
function keepAttached(
  reader: IndexReader,
  { words }: Query,
  matches: Matches,
  isRequired: (part: QueryPart) => boolean,
): Matches {
  const isWanted = (row: number): boolean => reader.accumulator.has(row, 0)
  words.forEach((word, last) => {
    if (!word.isAttached || !isRequired(word) || words[last + 1]?.isAttached) return
    const rows = rowsWithPhrase(reader, words, phraseStart(words, last), last, isWanted)
    matches = keep(matches, row => rows.has(row))
  })
  return matches
}
