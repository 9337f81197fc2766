import { END, locate, spell, START, type Reach, type Spelling } from '../text/match.ts'
import { reachFor, type Clause } from '../text/query.ts'
import type { TermKind } from '../text/tokenize.ts'
import { typoMeter } from '../text/typos.ts'
import { TermCursor, type TermIndex } from './terms.ts'
import { VarintReader } from './varint.ts'

/** The rows that have one term in one field. The same object is filled in again for each run. */
export interface Run {
  term: Spelling
  field: number
  count: number
  /** The edits that the match took, with a half more where they only reach the term's start. */
  typos: number
  /** Stands at the `count` gaps between the rows. A visitor must read them all. */
  gaps: VarintReader
}

/** The first characters between which the terms of each kind sort. */
const RANGES: Record<TermKind, string> = {
  number: '-9',
  word: 'a\uffff',
  unspaced: '\u0e00\uffff',
}

/**
 * Visits every run that a clause matches. A match at the start of a term reads only the terms that
 * have it; any other mode, and a typo, reads all the terms of the clause's kind.
 */
export function lookUp(index: TermIndex, clause: Clause, visit: (run: Run) => void): void {
  const { word, typos } = clause
  const widest = index.reaches.reduce<Reach>((all, reach) => all | reachFor(clause, reach), 0)
  const scans = typos > 0 || widest & END
  const [first, last] = scans ? spell(RANGES[clause.kind]).units.map(unit => [unit]) : [word, word]
  const measure = typos > 0 ? typoMeter(word, typos) : undefined
  const term = new TermCursor(index, first)
  const gaps = new VarintReader(index.postings)
  const run: Run = { term, field: 0, count: 0, typos: 0, gaps }

  let found = term.next()
  while (found && term.compare(first) < 0) found = term.next()
  for (; found && term.compare(last) <= 0; found = term.next()) {
    const distance = measure?.(term)
    const isNear = distance !== undefined && distance.start <= typos
    if (scans && !isNear && locate(term, word, widest) < 0) continue

    for (gaps.offset = term.start; gaps.offset < term.end;) {
      run.field = gaps.read()
      run.count = gaps.read()
      const reach = reachFor(clause, index.reaches[run.field], term)
      if ((!scans && reach === START) || locate(term, word, reach) >= 0) run.typos = 0
      else if (isNear && distance.whole <= typos) run.typos = distance.whole
      else if (isNear && reach & START) run.typos = distance.start + 0.5
      else {
        for (let left = run.count; left > 0; left--) gaps.read()
        continue
      }
      visit(run)
    }
  }
}

/** Calls back with each row that a clause matches, once for each term and field that it has it in. */
export function forEachRow(
  index: TermIndex,
  clause: Clause,
  visit: (row: number, run: Run) => void,
): void {
  lookUp(index, clause, run => {
    for (let left = run.count, row = 0; left > 0; left--) visit((row += run.gaps.read()), run)
  })
}
