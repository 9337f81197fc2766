import { cutByContent } from './cut.ts'
import { writeFile, type Shard } from './files.ts'
import type { ShardSizes } from './sizes.ts'

/** What a varint holds. */
const LIMIT = 2 ** 31
const MAX_DECIMALS = 6
/** About how many bytes a weight takes in a file. */
const WEIGHT_BYTES = 2

/**
 * The numbers as whole ones from 0 up, in the same order: ratings of 4.5 and 5 become 45 and 50. A
 * row without a number gets 0. They are scaled by a power of ten, which few edits change.
 */
export function wholeWeights(numbers: (number | undefined)[]): Uint32Array {
  const known = numbers.filter(number => Number.isFinite(number)) as number[]
  const floor = known.reduce((lowest, number) => Math.min(lowest, number), 0)
  const range = known.reduce((highest, number) => Math.max(highest, number), 0) - floor
  const isWhole = (number: number): boolean => Math.abs(number - Math.round(number)) < 1e-6

  let exponent = 0
  while (exponent < MAX_DECIMALS && !known.every(number => isWhole(number * 10 ** exponent))) {
    exponent++
  }
  while (range * 10 ** exponent >= LIMIT - 1) exponent--
  return Uint32Array.from(numbers, number =>
    Number.isFinite(number) ? Math.round((number! - floor) * 10 ** exponent) : 0,
  )
}

/** The weight of each posting's row. `postings` and `documents` hold document numbers. */
export function weightsOfPostings(
  postings: Uint32Array,
  documents: Uint32Array,
  weights: Uint32Array,
): Uint32Array {
  if (weights.length === 0) return weights
  const byDocument = new Map(Array.from(documents, (document, row) => [document, weights[row]]))
  return postings.map(document => byDocument.get(document)!)
}

/** Writes the weight of each row. `hashes` are those of the rows' ids. */
export function writeWeights(
  weights: Uint32Array,
  hashes: Uint32Array,
  sizes: ShardSizes,
): Shard[] {
  if (weights.length === 0) return []
  const bytes = new Uint8Array(weights.length).fill(WEIGHT_BYTES)
  const slices = cutByContent(hashes, bytes, sizes.columns(weights.length * WEIGHT_BYTES))
  return slices.map(({ start, end, key }) => ({
    key,
    rowCount: end - start,
    bytes: writeFile([], [weights.subarray(start, end)]),
  }))
}
