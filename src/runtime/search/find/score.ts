/*
 * How well a row matches a query is one number:
 *
 *     score = relevance × coverage × phrase × weight
 *
 *   relevance   BM25, summed over the words and the fields. Each match is multiplied by the `boost`
 *               of its field, and by its fit: 1 for the word as typed, and less for a guess
 *   coverage    up to 1, for how much of the query the row has
 *   phrase      from 1 to 3, for words that stand side by side, start a value, or are all of it
 *   weight      from 1 to 2, for the dataset's `weight` field
 */
import type { WordMatch } from '../engine/format.ts'
import { IN_LITERAL, isAccentedNorm, LENGTH_BY_NORM } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import { keep, type Matches } from '../engine/scores.ts'
import { hasAccents } from '../text/fold.ts'
import { idf, tfNorm } from './bm25.ts'
import { postingCount } from './matches.ts'
import { isPartial, phraseStart, rowsWithPhrase, walkRuns, type Occurrence } from './phrases.ts'
import type { MatchKind, Query, QueryPart, TermMatch } from './query.ts'

const FIT: Record<MatchKind, number> = {
  typed: 1,
  respelt: 0.9,
  joined: 0.9,
  stem: 0.95,
  synonym: 0.7,
  /** At most. It falls towards half of this, the more of the word is left to type. */
  prefix: 0.6,
  tail: 0.5,
  /** For each edit. */
  typo: 0.5,
}
/** The forms of a word add up. Of the other matches, only the best can be the one that was meant. */
const FORMS = new Set<MatchKind>(['typed', 'respelt', 'stem', 'synonym'])
/** Breaks a tie, so that `Munster` finds Munster before Münster, and `s24` the S24 before the S24+. */
const OTHER_MARKS_FIT = 0.999

/** In place of the IDF, which the short list of a stop word's postings cannot give. */
const STOP_WORD_WEIGHT = 0.1
/** Whoever types the symbols of `$slots` means them. */
const LITERAL_WEIGHT = 2

/** What a run adds to the phrase factor, where it is the whole query, in the field boosted most. */
const SIDE_BY_SIDE = 0.5
const STARTS_VALUE = 1
const IS_VALUE = 2

/** In a text of more words, quotation marks are more likely its author's than a demand. */
const PASTED_WORDS = 12

/** With `match: 'any'`, a row needs only the quoted words, and any one that is no stop word. */
export function scoreRows(reader: IndexReader, query: Query, match: WordMatch): Matches {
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
  let queryWeight = 0
  accumulator.startQuery()
  for (const part of parts) {
    const addsRows = required === 0 && !part.isStopWord
    addRelevance(reader, query, part, addsRows ? undefined : required)
    // Where rows were passed over, the postings stand in for the rows that have the word.
    const rowCount = addsRows ? accumulator.found : Math.min(postingCount(part), manifest.rows)
    const weight = weightOf(query, part, idf(rowCount, manifest.rows))
    accumulator.endWord(weight, isRequired(part))
    if (rowCount > 0) queryWeight += weight
    if (isRequired(part)) required++
  }

  const partCount = parts.filter(part => !part.isStopWord).length
  const phrases = phraseFactors(reader, query, required)
  const weights = manifest.maxWeight > 0 ? weightFactors(reader, parts) : undefined
  const matches = accumulator.finish(required, (relevance, matchedWeight, slot) => {
    const coverage = (matchedWeight / queryWeight) ** (1 / partCount)
    return relevance * coverage * phrases[slot] * (weights?.[slot] ?? 1)
  })
  return keepAttached(reader, query, matches, isRequired)
}

/** Scores the rows that an empty text finds, which differ in nothing but their weight. */
export async function scoreByWeight(reader: IndexReader, { rows, scores }: Matches): Promise<void> {
  const { weights } = reader.sections
  if (reader.manifest.maxWeight === 0) return
  await reader.loadRows(weights, rows)
  rows.forEach((row, place) => (scores[place] = weightFactor(reader, reader.cell(weights, row))))
}

function weightOf({ words }: Query, part: QueryPart, rarity: number): number {
  // A stop word that is still being typed may turn out to be another word.
  if (part.isStopWord && !part.mayBeUnfinished) return STOP_WORD_WEIGHT
  return (words as QueryPart[]).includes(part) ? rarity : LITERAL_WEIGHT * rarity
}

function fitOf({ kind, edits }: TermMatch): number {
  return kind === 'typo' ? FIT.typo ** edits : FIT[kind]
}

/**
 * Adds one word's BM25 to the accumulator, but for the IDF. Given `required`, it passes over the
 * rows that do not have so many of the words before it.
 */
function addRelevance(
  { accumulator, manifest }: IndexReader,
  query: Query,
  part: QueryPart,
  required?: number,
): void {
  const isAccented = hasAccents(query.text)
  const hasLiterals = query.literals.length > 0
  const forms = part.matches.filter(({ kind }) => FORMS.has(kind))
  const guesses = part.matches.filter(({ kind }) => !FORMS.has(kind))
  /** The forms count as one term. By field and row, this is its frequency so far. */
  const frequencies = forms.length > 1 ? new Map<number, number>() : undefined

  for (const match of [...forms.sort((a, b) => fitOf(b) - fitOf(a)), ...guesses]) {
    const { lengths, fields, entries, rows, norms, positionStarts, extents } = match.shard
    const isForm = FORMS.has(match.kind)
    const isPrefix = match.kind === 'prefix'
    const typedLength = match.probe.term.length
    const bestFit = fitOf(match)
    for (let posting = match.start; posting < match.end; posting++) {
      const row = rows[posting]
      if (required !== undefined && !accumulator.has(row, required)) continue
      const entry = entries[posting]
      const field = fields[entry] >> 1
      const { boost, meanLength } = manifest.fields[field]
      const norm = norms[posting]
      const relativeLength = LENGTH_BY_NORM[norm] / meanLength
      const frequency = positionStarts[posting + 1] - positionStarts[posting]

      let fit = bestFit
      if (isPrefix) fit *= (1 + typedLength / lengths[entry]) / 2
      if (isAccentedNorm(norm) !== isAccented) fit *= OTHER_MARKS_FIT
      if (!hasLiterals && extents[positionStarts[posting]] & IN_LITERAL) fit *= OTHER_MARKS_FIT
      if (isForm) {
        const key = field * manifest.rows + row
        const before = frequencies?.get(key) ?? 0
        frequencies?.set(key, before + frequency)
        const gain = tfNorm(before + frequency, relativeLength) - tfNorm(before, relativeLength)
        accumulator.add(row, boost * fit * gain)
      } else {
        accumulator.raise(row, boost * fit * tfNorm(frequency, relativeLength))
      }
    }
  }
}

/**
 * By slot, the factor of a row's best run. A run earns in proportion to its share of the query, and
 * to its field's share of the highest `boost`, so that a phrase cannot undo what `boost` says.
 */
function phraseFactors(reader: IndexReader, { words }: Query, required: number): Float32Array {
  const { accumulator, manifest } = reader
  const factors = new Float32Array(accumulator.size).fill(1)
  const highestBoost = Math.max(...manifest.fields.map(field => field.boost))
  // A word alone earns only as a whole value, which the many terms that it starts cannot be.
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
      const factor = 1 + bonusOf(run, words.length) * shareOfQuery * shareOfBoost
      const slot = accumulator.slotOf(run.row)
      if (factor > factors[slot]) factors[slot] = factor
    },
  )
  return factors
}

function bonusOf({ length, opensValue, closesValue }: Occurrence, wordCount: number): number {
  const isValue = opensValue && closesValue
  if (isValue && length === wordCount) return IS_VALUE
  if (length === 1 && !isValue) return 0
  return opensValue ? STARTS_VALUE : SIDE_BY_SIDE
}

/** By slot. Each posting carries the weight of its row, so that no table of all rows is fetched. */
function weightFactors(reader: IndexReader, parts: QueryPart[]): Float64Array {
  const { accumulator } = reader
  const factors = new Float64Array(accumulator.size)
  for (const { shard, start, end } of parts.flatMap(part => part.matches)) {
    for (let posting = start; posting < end; posting++) {
      const slot = accumulator.slotOf(shard.rows[posting])
      if (slot >= 0) factors[slot] ||= weightFactor(reader, shard.weights[posting])
    }
  }
  return factors
}

/** By the logarithm, since populations and counts of sales span many powers of ten. */
function weightFactor({ manifest }: IndexReader, weight: number): number {
  return 1 + Math.log1p(weight) / Math.log1p(manifest.maxWeight)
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
