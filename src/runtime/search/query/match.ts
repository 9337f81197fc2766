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
import { isAccentedNorm } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import { keep, type Matches } from '../engine/scores.ts'
import type { Clause, Query } from '../text/query.ts'

const STEP = 7

function fitOf(wordLength: number, termLength: number, typos: number): number {
  if (typos > 0) return 1 / 2 / STEP ** (2 * typos)
  return termLength === wordLength ? 1 : (1 + wordLength / termLength) / 2 / STEP
}

export async function matchQuery(reader: IndexReader, query: Query): Promise<Matches> {
  const { required, excluded, isAccented } = query
  await reader.loadTerms([required, ...excluded].flat())
  const out = new Set(excluded.flatMap(group => [...rowsWithAll(reader, group, isAccented).rows]))
  const matches =
    required.length > 0 ? rowsWithAll(reader, required, isAccented) : reader.everyRow()
  return out.size > 0 ? keep(matches, row => !out.has(row)) : matches
}

function rowsWithAll(reader: IndexReader, clauses: Clause[], isAccented: boolean): Matches {
  const { manifest, accumulator } = reader
  accumulator.startQuery()
  // The longest word tends to leave the fewest rows for the others to score.
  clauses.sort((a, b) => b.word.length - a.word.length)
  clauses.forEach((clause, wordsBefore) => {
    lookUp(reader, clause, (shard, first, typos, sureUpTo) => {
      const { lengths, fields, postingStarts, entries, rows, norms } = shard
      const end = postingStarts[sureUpTo]
      for (let posting = postingStarts[first]; posting < end; posting++) {
        if (wordsBefore > 0 && !accumulator.has(rows[posting], wordsBefore)) continue
        const entry = entries[posting]
        if (fields[entry] & 1) continue
        const fit = fitOf(clause.word.length, lengths[entry], typos)
        const { boost } = manifest.fields[fields[entry] >> 1]
        const rarity = 1 + 0.25 / Math.sqrt(postingStarts[entry + 1] - postingStarts[entry])
        const shortness = shortnessOf(norms[posting], isAccented)
        accumulator.raise(rows[posting], fit * boost * rarity * shortness)
      }
      return sureUpTo
    })
    accumulator.endWord(1, true)
  })
  return accumulator.finish(clauses.length)
}

/** A field whose accents are not like the query's counts as a little longer. */
function shortnessOf(norm: number, isAccented: boolean): number {
  const logLength = norm >> 1
  const accentPenalty = isAccentedNorm(norm) === isAccented ? 0 : 1
  return 1 / (1 + (2 * logLength + accentPenalty) / 64)
}
