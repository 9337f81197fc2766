import { END, locate, START, WHOLE, type ModeBits } from '../text/match.ts'
import { modeFor, type Clause } from '../text/query.ts'
import { kindOf, type TermKind } from '../text/tokenize.ts'
import { editDistanceTo } from '../text/typos.ts'
import { countBefore, type Postings } from './postings.ts'

/** An inverted index, in memory or in files. */
export interface Dictionary<Shard extends Postings = Postings> {
  /** The match mode of each field that has one, by field number. */
  modes: (ModeBits | undefined)[]
  /** The shards that hold the terms from `first` to `last`. */
  shardsFor(first: string, last: string): Shard[]
}

/**
 * Called for each entry that matches. `typos` is 0 where the word is in the term as it stands, and
 * else the number of edits. Half an edit is added where the word is near only a prefix of the term.
 * The entries up to `sureUpTo` all match too, though some may be derived. A visitor that has dealt
 * with some of them returns the entry to go on from.
 */
export type EntryVisitor<Shard> = (
  shard: Shard,
  entry: number,
  typos: number,
  sureUpTo: number,
) => number | void

/** Sorts after every character that a term can have. */
export const LAST = '\uffff'

const RANGE_OF_KIND: Record<TermKind, [first: string, last: string]> = {
  number: ['', ':'],
  word: ['a', LAST],
  unspaced: ['\u0e00', LAST],
}

/** The mode that finds all that a clause finds in any field. */
function widestMode({ modes }: Dictionary, clause: Clause): ModeBits {
  return modes.reduce<ModeBits>((all, mode) => all | modeFor(clause, mode), WHOLE)
}

/**
 * The stretch of the dictionary that a clause reads. A whole word or a prefix reads only the terms
 * that have it. Any other mode, and a typo, reads all the terms of the word's kind.
 */
export function rangeOf(dictionary: Dictionary, clause: Clause): [first: string, last: string] {
  const { word, typos, isForFind } = clause
  const mode = widestMode(dictionary, clause)
  if (mode & END || (typos && !isForFind)) return RANGE_OF_KIND[kindOf(word)]
  if (typos) return [word[0], word[0] + LAST]
  return [word, mode === START ? word + LAST : word]
}

/** Visits every entry that a clause matches. */
export function lookUp<Shard extends Postings>(
  dictionary: Dictionary<Shard>,
  clause: Clause,
  visit: EntryVisitor<Shard>,
): void {
  const { modes } = dictionary
  const { word, typos, isForFind } = clause
  const [first, last] = rangeOf(dictionary, clause)
  const widest = widestMode(dictionary, clause)
  const isAllMatched =
    !(widest & END) && !typos && modes.every(mode => modeFor(clause, mode) === widest)
  const measure = typos ? editDistanceTo(word, typos) : undefined

  for (const shard of dictionary.shardsFor(first, last)) {
    const { terms, fields } = shard
    const end = countBefore(terms, last, true)
    for (let entry = countBefore(terms, first); entry < end; entry++) {
      if (fields[entry] & 1 && !isForFind) continue
      if (isAllMatched) {
        entry = (visit(shard, entry, 0, end) ?? entry + 1) - 1
        continue
      }
      const term = terms[entry]
      const mode = modeFor(clause, modes[fields[entry] >> 1], term)
      if (locate(term, word, mode) >= 0) visit(shard, entry, 0, entry + 1)
      else if (measure) {
        const distance = measure(term)
        if (distance.whole <= typos) visit(shard, entry, distance.whole, entry + 1)
        else if (distance.prefix <= typos && mode & START)
          visit(shard, entry, distance.prefix + 0.5, entry + 1)
      }
    }
  }
}
