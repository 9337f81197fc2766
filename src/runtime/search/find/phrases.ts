/*
 * Follows the words of a query through the records. Words that stand side by side, in the query's
 * order, are a run:
 *
 *     query     red wine glass
 *     record    a glass of red wine
 *     runs        ╰───╯    ╰──────╯
 */
import { CLOSES_VALUE, OPENS_VALUE, PER_WORD } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import type { QueryWord, TermMatch } from './query.ts'

/** A place in a record at which a word of the query matches, and the run that ends there. */
export interface Occurrence {
  row: number
  field: number
  position: number
  span: number
  match: TermMatch
  /** The occurrence before this one in the run. */
  previous: Occurrence | undefined
  /** The word of the query with which the run starts. */
  first: number
  /** How many words of the query the run has. A stop word that another word stood for is not one. */
  length: number
  /** Whether the run starts a value, and whether it ends one. */
  opensValue: boolean
  closesValue: boolean
  /** How much of the record's word has been typed, up to 1. */
  completion: number
}

/** Visits the occurrences of each word in turn, in the rows that are wanted. */
export function walkRuns(
  { manifest }: IndexReader,
  words: QueryWord[],
  isWanted: (row: number) => boolean,
  visit: (occurrence: Occurrence, word: number) => void,
): void {
  /** The longest run up to the word before, by the place at which it ends. */
  let before = new Map<number, Occurrence>()

  words.forEach(({ matches, isStopWord }, word) => {
    const here = new Map<number, Occurrence>()
    const isLast = word === words.length - 1
    for (const match of matches) {
      const { lengths, fields, entries, rows, positionStarts, positionGaps, extents } = match.shard
      const { term, gramSpan } = match.probe
      const mayBePartial = gramSpan || isPartial(match)
      // A term that stands for several words of the query is passed once, by the first of them.
      const isPassed = word > 0 && words[word - 1].matches.includes(match)
      for (let posting = match.start; posting < match.end; posting++) {
        const row = rows[posting]
        if (!isWanted(row)) continue
        const entry = entries[posting]
        const field = fields[entry] >> 1
        const origin = (field * manifest.rows + row) * manifest.positions
        const completion = mayBePartial ? Math.min(1, term.length / lengths[entry]) : 1
        let position = 0
        for (let at = positionStarts[posting]; at < positionStarts[posting + 1]; at++) {
          position += positionGaps[at]
          const span = gramSpan || Math.floor(extents[at] / PER_WORD)
          const end = origin + position + span
          const previous = before.get(isPassed ? end : end - span)
          const occurrence = {
            row,
            field,
            position,
            span,
            match,
            previous,
            first: previous?.first ?? word,
            length: (previous?.length ?? 0) + 1,
            opensValue: previous?.opensValue ?? (extents[at] & OPENS_VALUE) !== 0,
            closesValue: (extents[at] & CLOSES_VALUE) !== 0,
            completion,
          }
          visit(occurrence, word)
          if (!isLast && occurrence.length > (here.get(end)?.length ?? 0)) here.set(end, occurrence)
        }
      }
    }
    // Stop words are looked up only in short values, so any one word may stand for one.
    for (const [end, run] of isStopWord ? before : []) {
      if (!here.has(end + 1)) here.set(end + 1, run)
    }
    before = here
  })
}

/** Whether a match is of only a part of the record's word. */
export function isPartial({ kind, edits }: TermMatch): boolean {
  return kind === 'prefix' || kind === 'tail' || !Number.isInteger(edits)
}

/** The rows that have the words from `first` to `last` side by side. */
export function rowsWithPhrase(
  reader: IndexReader,
  words: QueryWord[],
  first: number,
  last: number,
  isWanted: (row: number) => boolean = () => true,
): Set<number> {
  const rows = new Set<number>()
  walkRuns(reader, words.slice(first, last + 1), isWanted, (run, word) => {
    if (run.first === 0 && word === last - first) rows.add(run.row)
  })
  return rows
}

/** The first of the words that a word is attached to, or else the word itself. */
export function phraseStart(words: QueryWord[], word: number): number {
  while (words[word].isAttached) word--
  return word
}
