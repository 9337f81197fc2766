import type { Index } from '../dataset/index-files.ts'
import { CLOSES_VALUE, OPENS_VALUE } from '../engine/postings.ts'
import { RESPELT, type EntryRange, type QueryWord } from './words.ts'

/** A place in a record at which a word of the query matches. */
export interface Occurrence {
  row: number
  field: number
  position: number
  span: number
  match: EntryRange
  /** The occurrence of the query's previous word that stands right before this one. */
  previous: Occurrence | undefined
  /** The first word of the query from which the words stand side by side up to this one. */
  first: number
  /** Whether they do so from the start of both the query and a value, with no other form of a word. */
  isExact: boolean
  closesValue: boolean
}

/** More than the number of words in a field, so that a key can hold row, field and position. */
const POSITIONS = 2 ** 26

/**
 * Goes through the words of a query in order, and gives each word's occurrences in the rows that
 * are wanted, linked to those of the word before. Matches under `lowestGrade` are passed over.
 */
export function walkPhrases(
  { manifest }: Index,
  words: QueryWord[],
  isWanted: (row: number) => boolean,
  lowestGrade: number,
  visit: (occurrences: Iterable<Occurrence>, word: number) => void,
): void {
  /** By the place at which they end. */
  let before = new Map<number, Occurrence>()

  words.forEach(({ matches, isOptional }, word) => {
    const here = new Map<number, Occurrence>()

    for (const match of matches) {
      const { terms, fields, postingStarts, rows, positionStarts, positionGaps, extents } =
        match.shard
      for (let entry = match.start; entry < match.end && match.grade >= lowestGrade; entry++) {
        for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
          const row = rows[posting]
          if (!isWanted(row)) continue
          const field = fields[entry] >> 1
          const origin = (field * manifest.rows + row) * POSITIONS
          let position = 0
          for (let at = positionStarts[posting]; at < positionStarts[posting + 1]; at++) {
            position += positionGaps[at]
            const span = match.gramSpan || extents[at] >> 2
            const end = origin + position + span
            // A term that stands for several words of the query is passed once, by the first.
            const previous = before.get(match.position === word ? end - span : end)
            const first = previous?.first ?? word
            const isExact =
              match.grade >= RESPELT && !!(word ? previous?.isExact : extents[at] & OPENS_VALUE)
            const closesValue =
              !!(extents[at] & CLOSES_VALUE) && (!match.gramSpan || terms[entry] === match.term)
            const rival = here.get(end)
            const isBetter =
              !rival ||
              (rival.first - first ||
                +isExact - +rival.isExact ||
                +closesValue - +rival.closesValue ||
                match.grade - rival.match.grade ||
                span - rival.span) > 0
            if (isBetter) {
              here.set(end, {
                row,
                field,
                position,
                span,
                match,
                previous,
                first,
                isExact,
                closesValue,
              })
            }
          }
        }
      }
    }
    visit(here.values(), word)
    // Stop words are looked up only in short values. Elsewhere any one word may stand for one.
    for (const [end, last] of isOptional ? before : []) {
      if (!here.has(end + 1)) here.set(end + 1, { ...last, isExact: false })
    }
    before = here
  })
}

/** The first of the words that a word is attached to, or else the word itself. */
export function phraseStart(words: QueryWord[], word: number): number {
  while (words[word].isAttached) word--
  return word
}
