// The factor for a dataset's `weight` field, from 1 to 2.
import type { IndexReader } from '../engine/reader.ts'
import type { Matches } from '../engine/scores.ts'
import type { QueryPart } from './query.ts'

export interface Weighting {
  /** Multiplies the score of each row in the accumulator, which these parts have put there. */
  apply(reader: IndexReader, parts: QueryPart[]): void
  /** Scores the rows that an empty text finds, which differ in nothing but their weight. */
  scoreRows(reader: IndexReader, matches: Matches): Promise<void>
}

export const weighting: Weighting = {
  // Each posting carries the weight of its row, so that no table of all rows is fetched.
  apply(reader, parts) {
    const { accumulator } = reader
    const factors = new Float64Array(accumulator.size)
    for (const { shard, start, end } of parts.flatMap(part => part.matches)) {
      for (let posting = start; posting < end; posting++) {
        const slot = accumulator.slotOf(shard.rows[posting])
        if (slot >= 0) factors[slot] ||= factorOf(reader, shard.weights[posting])
      }
    }
    factors.forEach((factor, slot) => accumulator.multiply(slot, factor))
  },

  async scoreRows(reader, { rows, scores }) {
    const { weights } = reader.sections
    await reader.loadRows(weights, rows)
    rows.forEach((row, place) => (scores[place] = factorOf(reader, reader.cell(weights, row))))
  },
}

/** By the logarithm, since populations and counts of sales span many powers of ten. */
function factorOf({ manifest }: IndexReader, weight: number): number {
  return 1 + Math.log1p(weight) / Math.log1p(manifest.maxWeight)
}
