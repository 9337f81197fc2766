import { END, locate, START, type Reach, type Spelling } from '../text/match.ts'
import { reachFor, type Clause } from '../text/query.ts'
import type { TermKind } from '../text/tokenize.ts'
import { typoMeter, type Distance } from '../text/typos.ts'
import { TermCursor, type TermIndex } from './terms.ts'
import { VarintReader } from './varint.ts'

/**
 * Receives the rows that have one term in one field, and must read all `count` gaps between them.
 * `typos` is the edits that the match took, with a half more where they reach only the term's start.
 */
export type RunVisitor = (
  gaps: VarintReader,
  count: number,
  field: number,
  term: Spelling,
  typos: number,
) => void

/** The code units that the terms of each kind start with, from the lowest to the highest. */
const RANGES: Record<TermKind, [number[], number[]]> = {
  number: [[0], [0x39]],
  word: [[0x61], []],
  unspaced: [[0xe00], []],
}

/**
 * Visits every run that a clause matches. A match at the start of a term reads only the terms that
 * have it; any other mode, and a typo, reads all the terms of the clause's kind.
 */
export function lookUp(index: TermIndex, clause: Clause, visit: RunVisitor): void {
  const { word, typos } = clause
  const reaches = index.reaches.map(fieldReach => reachFor(clause, fieldReach))
  const widest = reaches.reduce<Reach>((all, reach) => all | reach, 0)
  const scans = typos > 0 || (widest & END) > 0
  const [first, last] = scans ? RANGES[clause.kind] : [word, word]
  const measure = typos > 0 ? typoMeter(word, typos) : undefined
  const term = new TermCursor(index, first)
  const gaps = new VarintReader(index.postings)
  let isInRange = false

  while (term.next()) {
    // Most terms share enough with the one before to be in the range, as that one was.
    if (!isInRange || term.shared < last.length) {
      if (term.compare(first) < 0) continue
      if (term.compare(last) > 0) break
      isInRange = true
    }
    const distance = measure?.(term)
    const isNear = distance !== undefined && distance.start <= typos
    if (scans && !isNear && locate(term, word, widest) < 0) continue

    for (gaps.offset = term.start; gaps.offset < term.end;) {
      const field = gaps.read()
      const count = gaps.read()
      let edits = 0
      if (scans || reaches[field] !== START) {
        const reach = reachFor(clause, index.reaches[field], term)
        if (locate(term, word, reach) < 0) edits = isNear ? editsOf(distance, typos, reach) : -1
      }
      if (edits >= 0) visit(gaps, count, field, term, edits)
      else for (let left = count; left > 0; left--) gaps.read()
    }
  }
}

/** What a term whose start is near enough counts as, or -1 where the mode needs the whole of it. */
function editsOf({ whole, start }: Distance, allowance: number, reach: Reach): number {
  if (whole <= allowance) return whole
  return reach & START ? start + 0.5 : -1
}
