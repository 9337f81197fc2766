import type { Clause, Query } from '../text/query.ts'
import { forEachRow, lookUp, type Run } from './lookup.ts'
import type { Index } from './reader.ts'

/** The rows that a query matches, in no order. It holds until the same matcher runs again. */
export interface Matches {
  rows: Uint32Array
  /** By row. */
  scores: Float32Array
}

/** The byte that stands for a field of so many words: 16 for each doubling. */
export function lengthByte(words: number): number {
  return Math.min(255, Math.round(16 * Math.log2(words || 1)))
}

/**
 * A row's score is the sum, over the query's words, of the best that each of them finds in it:
 *
 *     fit × boost of the field × rarity of the term (1 to 2) × shortness of the field (½ to 1)
 *
 * Rarity and shortness together span a factor of four, and so do the gaps between the fits of a
 * whole word, a part of one and a typo: at equal boost, the better kind of match always wins.
 */
function fitOf({ term, typos }: Run, { word }: Clause): number {
  if (typos > 0) return 1 / 2 / 16 ** typos
  return term.length === word.length ? 1 : (1 + word.length / term.length) / 8
}

/** Makes the function that matches and scores queries, with working memory that they all share. */
export function createMatcher({ manifest, terms, section }: Index): (query: Query) => Matches {
  const { fields } = manifest
  const columns = fields.map(({ lengths }) =>
    typeof lengths === 'number' ? null : section(lengths),
  )
  const rows = new Uint32Array(manifest.rows)
  const scores = new Float32Array(manifest.rows)
  /** The best that the current clause has found in each row. */
  const best = new Float32Array(manifest.rows)
  /** How many clauses each row has matched, with none missed. */
  const progress = new Uint16Array(manifest.rows)

  /** Lists and scores the rows that match `clause` and all `step` clauses before it. */
  function intersect(clause: Clause, step: number): number {
    let found = 0
    lookUp(terms, clause, run => {
      const { gaps, count } = run
      const { boost, lengths } = fields[run.field]
      const column = columns[run.field]
      let weight = 0
      for (let left = count, row = 0; left > 0; left--) {
        row += gaps.read()
        if (progress[row] < step) continue
        weight ||= fitOf(run, clause) * boost * (1 + 1 / Math.sqrt(count))
        const score = weight * (1 - (column ? column[row] : (lengths as number)) / 512)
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

  function listAll(): number {
    scores.fill(0)
    for (const row of manifest.hidden) progress[row] = 1
    let found = 0
    for (let row = 0; row < manifest.rows; row++) if (progress[row] === 0) rows[found++] = row
    return found
  }

  function exclude(group: Clause[], found: number): number {
    progress.fill(0)
    group.forEach((clause, step) => {
      forEachRow(terms, clause, row => {
        if (progress[row] === step) progress[row]++
      })
    })
    let kept = 0
    for (let index = 0; index < found; index++) {
      if (progress[rows[index]] < group.length) rows[kept++] = rows[index]
    }
    return kept
  }

  return ({ required, excluded }) => {
    progress.fill(0)
    // The longest word tends to leave the fewest rows for the others to score.
    const clauses = [...required].sort((a, b) => b.word.length - a.word.length)
    let found = clauses.length > 0 ? intersect(clauses[0], 0) : listAll()
    for (let step = 1; step < clauses.length && found > 0; step++) {
      found = intersect(clauses[step], step)
    }
    for (const group of excluded) if (found > 0) found = exclude(group, found)
    return { rows: rows.subarray(0, found), scores }
  }
}

/** The first `count` rows by score, and on a tie by their order in the dataset. */
export function bestRows({ rows, scores }: Matches, count: number): number[] {
  const order = (a: number, b: number): number => scores[b] - scores[a] || a - b
  if (count === 0) return []
  if (count > 256) return Array.from(rows).sort(order).slice(0, count)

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
