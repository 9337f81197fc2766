/*
 * Matching and ranking for `search`. A row's score is the sum, over the query's words, of the best
 * that each of them finds in it:
 *
 *     fit × boost of the field × rarity of the term (1 to 1¼) × shortness of the field (⅕ to 1)
 *
 * Shortness outweighs rarity, since whoever types `sao pa` means São Paulo and not a longer name
 * with a rarer word. Together they span less than the step between the fits of a whole word, a part
 * of one and a typo: at equal boost, the better kind of match always wins.
 */
import { lookUp } from '../engine/lookup.ts'
import { keep, type Matches } from '../engine/scores.ts'
import type { Clause, Query } from '../text/query.ts'
import type { Index } from './index-files.ts'

const STEP = 7

function fitOf(wordLength: number, termLength: number, typos: number): number {
  if (typos > 0) return 1 / 2 / STEP ** (2 * typos)
  return termLength === wordLength ? 1 : (1 + wordLength / termLength) / 2 / STEP
}

export function matchQuery(index: Index, { required, excluded, isAccented }: Query): Matches {
  const { manifest, accumulator } = index

  function rowsWithAll(clauses: Clause[]): Matches {
    accumulator.startQuery()
    // The longest word tends to leave the fewest rows for the others to score.
    clauses.sort((a, b) => b.word.length - a.word.length)
    clauses.forEach((clause, step) => {
      lookUp(index, clause, (shard, first, typos, sureUpTo) => {
        const { lengths, fields, postingStarts, entries, rows, norms } = shard
        const end = postingStarts[sureUpTo]
        for (let posting = postingStarts[first]; posting < end; posting++) {
          if (step > 0 && accumulator.countOf(rows[posting]) < step) continue
          const entry = entries[posting]
          if (fields[entry] & 1) continue
          const weight =
            fitOf(clause.word.length, lengths[entry], typos) *
            manifest.fields[fields[entry] >> 1].boost *
            (1 + 0.25 / Math.sqrt(postingStarts[entry + 1] - postingStarts[entry]))
          accumulator.add(rows[posting], weight / (1 + (norms[posting] ^ +isAccented) / 64), 1)
        }
        return sureUpTo
      })
      accumulator.endWord(1, 1, true)
    })
    return accumulator.finish(clauses.length)
  }

  const out = new Set(excluded.flatMap(group => [...rowsWithAll(group).rows]))
  const matches = required.length > 0 ? rowsWithAll(required) : everyRow(index)
  index.requireShards()
  return out.size > 0 ? keep(matches, row => !out.has(row)) : matches
}

/** What a query without words finds. */
export function everyRow({ manifest: { rows: length, hidden } }: Index): Matches {
  const rows = new Uint32Array(length)
  for (let row = 0; row < length; row++) rows[row] = row
  const out = new Set(hidden)
  return keep({ rows, scores: new Float64Array(length) }, row => !out.size || !out.has(row))
}
