/*
 * A row's score is the sum, over the query's words, of the best that each of them finds in it:
 *
 *     fit × boost of the field × rarity of the term (1 to 1¼) × shortness of the field (⅕ to 1)
 *
 * Shortness outweighs rarity, since whoever types `sao pa` means São Paulo and not a longer name
 * with a rarer word. Together they span less than the step between the fits of a whole word, a part
 * of one and a typo: at equal boost, the better kind of match always wins.
 */
import type { Clause, Query } from '../text/query.ts'
import { flag } from './facets.ts'
import { lookUp } from './lookup.ts'
import type { Index } from './reader.ts'

/** The rows that a query matches, in no order. It holds until the same matcher runs again. */
export interface Matches {
  rows: Uint32Array
  /** By row. */
  scores: Float32Array
}

/**
 * What ranking knows of a field in a row, as a byte: the logarithm of its word count, and in the
 * lowest bit whether it has accents. That bit breaks ties, so `Münster` and `Munster` each find
 * their own city first.
 */
export function shapeOf(words: number, isAccented: boolean): number {
  return 2 * Math.min(127, Math.round(10 * Math.log2(words || 1))) + Number(isAccented)
}

const STEP = 7

function fitOf(wordLength: number, termLength: number, typos: number): number {
  if (typos > 0) return 1 / 2 / STEP ** (2 * typos)
  return termLength === wordLength ? 1 : (1 + wordLength / termLength) / 2 / STEP
}

/** Makes the function that matches and scores queries, with working memory that they all share. */
export function createMatcher({ manifest, terms, section }: Index): (query: Query) => Matches {
  const { fields, rows: rowCount } = manifest
  const columns = fields.map(({ shapes }) => shapes && section(shapes))
  const rows = new Uint32Array(rowCount)
  const scores = new Float32Array(rowCount)
  /** The best that the current clause has found in each row. */
  const best = new Float32Array(rowCount)
  /** How many clauses each row has matched, with none missed. */
  const progress = new Uint16Array(rowCount)

  /** Lists and scores the rows that match `clause` and all `step` clauses before it. */
  function intersect(clause: Clause, step: number, accentBit: number): number {
    let found = 0
    lookUp(terms, clause, (gaps, count, field, term, typos) => {
      const { boost, shape } = fields[field]
      const column = columns[field]
      let weight = 0
      for (let left = count, row = 0; left > 0; left--) {
        row += gaps.read()
        if (progress[row] < step) continue
        weight ||=
          fitOf(clause.word.length, term.length, typos) * boost * (1 + 0.25 / Math.sqrt(count))
        const score = weight / (1 + ((column ? column[row] : shape) ^ accentBit) / 64)
        if (progress[row] === step) {
          progress[row]++
          rows[found++] = row
          best[row] = score
        } else if (score > best[row]) best[row] = score
      }
    })
    for (let index = 0; index < found; index++) {
      const row = rows[index]
      scores[row] = step > 0 ? scores[row] + best[row] : best[row]
    }
    return found
  }

  function rowsWithAll(clauses: Clause[], accentBit: number): Uint32Array {
    let found = rowCount
    progress.fill(0)
    if (clauses.length === 0) {
      scores.fill(0)
      for (let row = 0; row < found; row++) rows[row] = row
    }
    // The longest word tends to leave the fewest rows for the others to score.
    clauses.sort((a, b) => b.word.length - a.word.length)
    for (let step = 0; step < clauses.length && found > 0; step++) {
      found = intersect(clauses[step], step, accentBit)
    }
    return rows.subarray(0, found)
  }

  return ({ required, excluded, isAccented }) => {
    const matches: Matches = { rows, scores }
    // Hidden rows have no words, so only a query that requires none could find them.
    const needsFilter = excluded.length > 0 || required.length === 0
    const out = needsFilter && flag(new Uint8Array(rowCount), manifest.hidden)
    if (out) for (const group of excluded) flag(out, rowsWithAll(group, 0))
    matches.rows = rowsWithAll(required, Number(isAccented))
    if (out) keep(matches, out, 0)
    return matches
  }
}

/** Drops the matches whose flag is not `wanted`. */
export function keep(matches: Matches, flags: Uint8Array, wanted: 0 | 1): void {
  const { rows } = matches
  let kept = 0
  for (let index = 0; index < rows.length; index++) {
    if (flags[rows[index]] === wanted) rows[kept++] = rows[index]
  }
  matches.rows = rows.subarray(0, kept)
}

/** Up to this many rows, inserting each into the best so far beats sorting them all. */
const FEW = 256

/** The first `count` rows by score, and on a tie by their order in the dataset. */
export function bestRows({ rows, scores }: Matches, count: number): number[] {
  const order = (a: number, b: number): number => scores[b] - scores[a] || a - b
  if (count === 0) return []
  if (count > FEW) return Array.from(rows).sort(order).slice(0, count)

  const top: number[] = []
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]
    if (top.length === count && order(row, top[count - 1]) > 0) continue
    let place = Math.min(top.length, count - 1)
    for (; place > 0 && order(row, top[place - 1]) < 0; place--) top[place] = top[place - 1]
    top[place] = row
  }
  return top
}
