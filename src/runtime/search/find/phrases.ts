import type { Index } from '../dataset/index-files.ts'
import { CLOSES_VALUE, OPENS_VALUE } from '../engine/postings.ts'
import { RESPELT, type QueryWord, type TermMatch } from './matches.ts'

/** A place in a record at which a word of the query matches. */
export interface Occurrence {
  row: number
  field: number
  position: number
  span: number
  match: TermMatch
  /** The occurrence of the query's previous word that stands right before this one. */
  previous: Occurrence | undefined
  /** The first word of the query from which the words stand side by side up to this one. */
  first: number
  /** Whether they do so from the start of both the query and a value, with no other form of a word. */
  isExact: boolean
  closesValue: boolean
}

/**
 * Makes the function that visits a word's occurrences in the rows that are wanted, each linked to
 * that of the word before it. Call it for every word of the query, in order.
 */
export function phraseWalker(
  { manifest }: Index,
  words: QueryWord[],
  isWanted: (row: number) => boolean,
): (word: number, visit: (occurrence: Occurrence) => void, lowestGrade?: number) => void {
  /** By the place at which they end. */
  let before = new Map<number, Occurrence>()

  return (word, visit, lowestGrade = 0) => {
    const here = new Map<number, Occurrence>()
    for (const match of words[word].matches) {
      if (match.grade < lowestGrade) continue
      const { terms, fields, entries, rows, positionStarts, positionGaps, extents } = match.shard
      const { term, gramSpan, position: firstCovered } = match.probe
      for (let posting = match.start; posting < match.end; posting++) {
        const row = rows[posting]
        if (!isWanted(row)) continue
        const entry = entries[posting]
        const field = fields[entry] >> 1
        const origin = (field * manifest.rows + row) * manifest.positions
        const isWholeTerm = !gramSpan || terms[entry] === term
        let position = 0
        for (let at = positionStarts[posting]; at < positionStarts[posting + 1]; at++) {
          position += positionGaps[at]
          const span = gramSpan || extents[at] >> 2
          const end = origin + position + span
          // A term that stands for several words of the query is passed once, by the first.
          const previous = word ? before.get(firstCovered === word ? end - span : end) : undefined
          const first = previous?.first ?? word
          const isExact =
            match.grade >= RESPELT && !!(word ? previous?.isExact : extents[at] & OPENS_VALUE)
          const closesValue = isWholeTerm && !!(extents[at] & CLOSES_VALUE)
          const occurrence = {
            row,
            field,
            position,
            span,
            match,
            previous,
            first,
            isExact,
            closesValue,
          }
          visit(occurrence)
          if (!words[word + 1]) continue
          const rival = here.get(end)
          if (!rival || (rival.first - first || +isExact - +rival.isExact) > 0)
            here.set(end, occurrence)
        }
      }
    }
    // Stop words are looked up only in short values. Elsewhere any one word may stand for one.
    for (const [end, last] of words[word].isOptional ? before : []) {
      if (!here.has(end + 1)) here.set(end + 1, { ...last, isExact: false })
    }
    before = here
  }
}

/** The first of the words that a word is attached to, or else the word itself. */
export function phraseStart(words: QueryWord[], word: number): number {
  while (words[word].isAttached) word--
  return word
}
