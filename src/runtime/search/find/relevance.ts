// What one word of a query scores in each row, before its rarity is known.
import { IN_LITERAL, isAccentedNorm, LENGTH_BY_NORM } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import { tfNorm } from './bm25.ts'
import type { MatchKind, Query, QueryPart, TermMatch } from './query.ts'

/** What a match is worth, beside the word as it was typed. */
const FIT: Record<MatchKind, number> = {
  typed: 1,
  stem: 0.95,
  respelt: 0.9,
  /** It scores for both words, and in a shorter field. */
  joined: 0.7,
  synonym: 0.7,
  /** At most. It falls towards half of this, the more of the word is left to type. */
  prefix: 0.6,
  tail: 0.5,
  /** For each edit. */
  typo: 0.5,
}
/** Breaks a tie, so that `Munster` finds Munster before Münster, and `s24` the S24 before the S24+. */
const OTHER_MARKS_FIT = 0.999

/** The forms of a word add up. Of the other matches, only the best can be the one that was meant. */
const FORMS: MatchKind[] = ['typed', 'stem', 'respelt', 'synonym']

/** How one word is scored. */
interface WordScoring {
  /** False where only the rows that have some word already, and `required` of them, can score. */
  addsRows: boolean
  required: number
}

/** Adds a word's BM25 to the accumulator, but for the IDF. */
export function addRelevance(
  reader: IndexReader,
  query: Query,
  { matches }: QueryPart,
  scoring: WordScoring,
): void {
  const forms = matches.filter(isForm).sort((a, b) => FIT[b.kind] - FIT[a.kind])
  /** The forms count as one term. By field and row, this is its frequency so far. */
  const frequencies = forms.length > 1 ? new Map<number, number>() : undefined
  for (const match of forms) addMatch(reader, query, match, scoring, frequencies)
  for (const match of matches) if (!isForm(match)) addMatch(reader, query, match, scoring)
}

function isForm({ kind }: TermMatch): boolean {
  return FORMS.includes(kind)
}

function addMatch(
  { accumulator, manifest }: IndexReader,
  { isAccented, literals }: Query,
  match: TermMatch,
  { addsRows, required }: WordScoring,
  frequencies?: Map<number, number>,
): void {
  const { lengths, fields, postingStarts, entries, rows, norms, positionStarts, extents } =
    match.shard
  const isSummed = isForm(match)
  const isPrefix = match.kind === 'prefix'
  const typedLength = match.probe.term.length
  const fit = match.kind === 'typo' ? FIT.typo ** match.edits : FIT[match.kind]
  const unaskedFlag = literals.length > 0 ? 0 : IN_LITERAL

  for (let entry = entries[match.start], posting = match.start; posting < match.end; entry++) {
    const field = fields[entry] >> 1
    const { boost, meanLength } = manifest.fields[field]
    const entryWorth = boost * fit * (isPrefix ? (1 + typedLength / lengths[entry]) / 2 : 1)

    for (const end = postingStarts[entry + 1]; posting < end; posting++) {
      const row = rows[posting]
      if (!addsRows && !accumulator.has(row, required)) continue
      const norm = norms[posting]
      const relativeLength = LENGTH_BY_NORM[norm] / meanLength
      const firstPosition = positionStarts[posting]
      const frequency = positionStarts[posting + 1] - firstPosition
      const hasOtherMarks =
        isAccentedNorm(norm) !== isAccented || extents[firstPosition] & unaskedFlag
      const worth = hasOtherMarks ? entryWorth * OTHER_MARKS_FIT : entryWorth
      if (isSummed) {
        const key = field * manifest.rows + row
        const before = frequencies?.get(key) ?? 0
        frequencies?.set(key, before + frequency)
        const gain = tfNorm(before + frequency, relativeLength) - tfNorm(before, relativeLength)
        accumulator.add(row, worth * gain)
      } else {
        accumulator.raise(row, worth * tfNorm(frequency, relativeLength))
      }
    }
  }
}
