/*
 * A term shard has three levels, each a few parallel columns. An entry is a term in one field.
 *
 *     entries     terms           lodz      lodz     lodzia
 *                 fields          0         2        0
 *                 postingStarts   0         2        3        4
 *                                 ↓         ↓        ↓
 *     postings    rows            7    9    7        30
 *                 norms           0    20   32       0
 *                 positionStarts  0    1    3        4        5
 *                                 ↓    ↓    ↓        ↓
 *     positions   positionGaps    0    0 1  2        0
 *                 extents         11   10 9 9        11
 *
 * In a file, a term is what it adds to the one before (lodz, 4 + ia), a start is the distance from
 * the one before, and a row is the gap from the entry's previous document number.
 */
import type { Content } from './format.ts'

/** The part of a term shard that says which rows have a term. The in-memory functions need no more. */
export interface Postings {
  /** Sorted by UTF-16 code unit. */
  terms: string[]
  /** Twice the field's number, plus one where the term is derived and only `find` may see it. */
  fields: Uint32Array
  postingStarts: Uint32Array
  rows: Uint32Array
}

export interface TermShard extends Postings {
  /** The length of each term. Reading it here is much faster than from the string. */
  lengths: Uint32Array
  /** How many code units at the end of each term are not part of its stem. */
  suffixLengths: Uint32Array
  /** By posting, its entry. */
  entries: Uint32Array
  /** What `normOf` gives for the field in that row. */
  norms: Uint32Array
  /** By posting, the weight of its row. It is empty where the dataset has no `weight`. */
  weights: Uint32Array
  positionStarts: Uint32Array
  /** A posting's first position, and then the distance to each next one. */
  positionGaps: Uint32Array
  /** The number of words that the term spans times `PER_WORD`, plus the flags below. */
  extents: Uint32Array
}

export const PER_WORD = 8
/** The word is part of a literal, as "slots" is of `$slots`. */
export const IN_LITERAL = 4
export const OPENS_VALUE = 2
export const CLOSES_VALUE = 1

/**
 * What ranking knows of a field in a row, as a byte: the logarithm of its length, and in the lowest
 * bit whether it has accents.
 */
export function normOf(length: number, isAccented: boolean): number {
  return 2 * Math.min(127, Math.round(10 * Math.log2(length || 1))) + Number(isAccented)
}

/** The length of a field by its norm, to within 4%. */
export const LENGTH_BY_NORM: Float32Array = /* @__PURE__ */ Float32Array.from(
  { length: 256 },
  (_, norm) => 2 ** ((norm >> 1) / 10),
)

export function isAccentedNorm(norm: number): boolean {
  return (norm & 1) === 1
}

/** Undoes the differences that a file holds, in place. */
export function readTermShard(
  { strings: terms, columns }: Content,
  rowOf: (document: number) => number,
): TermShard {
  const [shared, fields, suffixLengths, postingStarts, rows, norms, positionStarts] = columns
  const entries = new Uint32Array(rows.length)
  const lengths = new Uint32Array((terms.length = fields.length))
  for (let entry = 0, term = '', posting = 0; entry < terms.length; entry++) {
    terms[entry] = term = term.slice(0, shared[entry]) + terms[entry]
    lengths[entry] = term.length
    const end = (postingStarts[entry + 1] += posting)
    for (let document = 0; posting < end; posting++) {
      entries[posting] = entry
      rows[posting] = rowOf((document += rows[posting]))
      positionStarts[posting + 1] += positionStarts[posting]
    }
  }
  const [positionGaps, extents, weights] = columns.slice(7)
  return {
    terms,
    lengths,
    entries,
    fields,
    postingStarts,
    rows,
    suffixLengths,
    norms,
    weights,
    positionStarts,
    positionGaps,
    extents,
  }
}

/** How many items of a sorted list come before `value`, or with `orEqual`, not after it. */
export function countBefore<Item>(sorted: ArrayLike<Item>, value: Item, orEqual?: boolean): number {
  let low = 0
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1
    if (orEqual ? sorted[middle] <= value : sorted[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}
