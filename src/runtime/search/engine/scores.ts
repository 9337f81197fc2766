/** The rows that a query matches, in no order, and the score of each. */
export interface Matches {
  rows: Uint32Array
  scores: Float64Array
}

/**
 * Adds up what the words of a query find in each row, one word after another. A row gets a slot
 * when it is first met, so the work is in proportion to the matches, and nothing needs clearing.
 */
export class Accumulator {
  /** The number of slots in use. */
  size = 0
  /** The number of rows that have the current word. */
  found = 0
  /** Grows with each query, so that what earlier ones left in `#slots` is below it. */
  #base = 1
  /** By row, its slot plus `#base`. */
  readonly #slots: Int32Array

  // By slot, for the words that have ended.
  readonly #rows: Uint32Array
  readonly #sums: Float32Array
  readonly #factors: Float64Array
  readonly #matched: Float64Array
  readonly #counts: Uint16Array

  // For the current word: the slots that have it, and by slot its score.
  readonly #foundSlots: Uint32Array
  readonly #wordScores: Float32Array

  constructor(rowCount: number) {
    this.#slots = new Int32Array(rowCount)
    this.#rows = new Uint32Array(rowCount)
    this.#sums = new Float32Array(rowCount)
    this.#factors = new Float64Array(rowCount)
    this.#matched = new Float64Array(rowCount)
    this.#counts = new Uint16Array(rowCount)
    this.#foundSlots = new Uint32Array(rowCount)
    this.#wordScores = new Float32Array(rowCount)
  }

  startQuery(): void {
    this.#base += this.size
    this.size = 0
    if (this.#base < 2 ** 29) return
    this.#slots.fill(0)
    this.#base = 1
  }

  /** Negative for a row that has no word. */
  slotOf(row: number): number {
    return this.#slots[row] - this.#base
  }

  /** Whether a row has any word so far, and at least `count` of the required ones. */
  has(row: number, count: number): boolean {
    const slot = this.slotOf(row)
    return slot >= 0 && this.#counts[slot] >= count
  }

  /** Adds to what the current word scores in a row. A score is above 0. */
  add(row: number, score: number): void {
    this.#wordScores[this.#enter(row)] += score
  }

  /** Raises what the current word scores in a row, where it is less. */
  raise(row: number, score: number): void {
    const slot = this.#enter(row)
    if (score > this.#wordScores[slot]) this.#wordScores[slot] = score
  }

  /** Adds the current word to the totals of the rows that have it. */
  endWord(importance: number, isRequired: boolean): void {
    for (let index = 0; index < this.found; index++) {
      const slot = this.#foundSlots[index]
      this.#sums[slot] += importance * this.#wordScores[slot]
      this.#matched[slot] += importance
      if (isRequired) this.#counts[slot]++
      this.#wordScores[slot] = 0
    }
    this.found = 0
  }

  /** Adds up the importance of the words that the row in a slot has. */
  matchedAt(slot: number): number {
    return this.#matched[slot]
  }

  /** Multiplies the score of the row in a slot. */
  multiply(slot: number, factor: number): void {
    this.#factors[slot] *= factor
  }

  /** Ends a query, and gives the rows that have so many required words. */
  finish(required: number): Matches {
    const rows = new Uint32Array(this.size)
    const scores = new Float64Array(this.size)
    let kept = 0
    for (let slot = 0; slot < this.size; slot++) {
      if (this.#counts[slot] < required) continue
      rows[kept] = this.#rows[slot]
      scores[kept++] = this.#sums[slot] * this.#factors[slot]
    }
    return { rows: rows.subarray(0, kept), scores: scores.subarray(0, kept) }
  }

  /** Notes that a row has the current word, and gives its slot. */
  #enter(row: number): number {
    let slot = this.slotOf(row)
    if (slot < 0) {
      slot = this.size++
      this.#slots[row] = slot + this.#base
      this.#rows[slot] = row
      this.#factors[slot] = 1
      this.#sums[slot] = this.#matched[slot] = this.#counts[slot] = 0
    }
    if (this.#wordScores[slot] === 0) this.#foundSlots[this.found++] = slot
    return slot
  }
}

/** Drops the matches that fail a test, in place. */
export function keep({ rows, scores }: Matches, test: (row: number) => boolean): Matches {
  let kept = 0
  for (let index = 0; index < rows.length; index++) {
    if (!test(rows[index])) continue
    rows[kept] = rows[index]
    scores[kept++] = scores[index]
  }
  return { rows: rows.subarray(0, kept), scores: scores.subarray(0, kept) }
}

/** Compares two matches by their places in `Matches`. */
export type Order = (a: number, b: number) => number

/** Up to this many matches, inserting each into the best so far beats sorting them all. */
const FEW = 256

/** The places of the first `count` matches: by `sort`, then by score, then in the dataset's order. */
export function firstMatches({ rows, scores }: Matches, count: number, sort?: Order): number[] {
  const order: Order = (a, b) => sort?.(a, b) || scores[b] - scores[a] || rows[a] - rows[b]
  if (count > FEW) return [...rows.keys()].sort(order).slice(0, count)

  const top: number[] = []
  let lowest = 0
  for (let index = 0; count > 0 && index < rows.length; index++) {
    if (scores[index] < lowest || (top.length === count && order(index, top[count - 1]) > 0))
      continue
    let place = Math.min(top.length, count - 1)
    for (; place > 0 && order(index, top[place - 1]) < 0; place--) top[place] = top[place - 1]
    top[place] = index
    if (!sort && top.length === count) lowest = scores[top[count - 1]]
  }
  return top
}
