import { END, locate, START, type Reach, type Spelling } from '../text/match.ts'
import { reachFor, type Clause } from '../text/query.ts'
import type { TermKind } from '../text/tokenize.ts'
import { typoMeter } from '../text/typos.ts'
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

  let found = term.next()
  while (found && term.compare(first) < 0) found = term.next()
  found &&= term.compare(last) <= 0
  for (; found; found = term.next() && (term.shared >= last.length || term.compare(last) <= 0)) {
    const distance = measure?.(term)
    const isNear = distance !== undefined && distance.start <= typos
    if (scans && !isNear && locate(term, word, widest) < 0) continue

    for (gaps.offset = term.start; gaps.offset < term.end;) {
      const field = gaps.read()
      const count = gaps.read()
      let edits = 0
      if (scans || reaches[field] !== START) {
        const reach = reachFor(clause, index.reaches[field], term)
        if (locate(term, word, reach) >= 0) edits = 0
        else if (isNear && distance.whole <= typos) edits = distance.whole
        else if (isNear && reach & START) edits = distance.start + 0.5
        else edits = -1
      }
      if (edits >= 0) visit(gaps, count, field, term, edits)
      else for (let left = count; left > 0; left--) gaps.read()
    }
  }
}
