/** The rows that a query matches, in no order, and the score of each. The next query reuses both. */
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
  #size = 0
  /** Grows with each query, so that what earlier ones left in `#slots` is below it. */
  #base = 1
  /** The number of rows that have the current word. */
  found = 0

  /** By slot. A row's grade is the sum of the best grade of match that each word has in it. */
  readonly #rows: Uint32Array
  readonly #scores: Float32Array
  readonly #grades: Float32Array
  readonly #counts: Uint16Array
  readonly #ranks: Float64Array
  /** By row, its slot plus `#base`. */
  readonly #slots: Int32Array
  /** For the current word. */
  readonly #foundSlots: Uint32Array
  readonly #wordScores: Float32Array
  readonly #wordGrades: Float32Array

  constructor(rowCount: number) {
    this.#rows = new Uint32Array(rowCount)
    this.#scores = new Float32Array(rowCount)
    this.#grades = new Float32Array(rowCount)
    this.#counts = new Uint16Array(rowCount)
    this.#ranks = new Float64Array(rowCount)
    this.#slots = new Int32Array(rowCount)
    this.#foundSlots = new Uint32Array(rowCount)
    this.#wordScores = new Float32Array(rowCount)
    this.#wordGrades = new Float32Array(rowCount)
  }

  startQuery(): void {
    this.#base += this.#size
    this.#size = 0
    if (this.#base < 2 ** 29) return
    this.#slots.fill(0)
    this.#base = 1
  }

  /** How many of the required words a row has, or -1 where it has no word at all. */
  countOf(row: number): number {
    const slot = this.#slots[row] - this.#base
    return slot < 0 ? -1 : this.#counts[slot]
  }

  /** Notes a match of the current word. `grade` is above 0. Of several, the best or the sum counts. */
  add(row: number, score: number, grade: number, isSummed?: boolean): void {
    let slot = this.#slots[row] - this.#base
    if (slot < 0) {
      slot = this.#size++
      this.#slots[row] = slot + this.#base
      this.#rows[slot] = row
      this.#scores[slot] = this.#grades[slot] = this.#counts[slot] = 0
    }
    const wordGrade = this.#wordGrades[slot]
    if (!wordGrade) this.#foundSlots[this.found++] = slot
    if (grade > wordGrade) this.#wordGrades[slot] = grade
    if (isSummed) this.#wordScores[slot] += score
    else if (score > this.#wordScores[slot]) this.#wordScores[slot] = score
  }

  /** Adds the current word to the totals of the rows that have it. */
  endWord(weight: number, gradeWeight: number, isRequired: boolean): void {
    const [scores, wordScores] = [this.#scores, this.#wordScores]
    const [grades, wordGrades] = [this.#grades, this.#wordGrades]
    const [counts, slots] = [this.#counts, this.#foundSlots]
    for (let index = 0, { found } = this; index < found; index++) {
      const slot = slots[index]
      scores[slot] += weight * wordScores[slot]
      grades[slot] += gradeWeight * wordGrades[slot]
      if (isRequired) counts[slot]++
      wordScores[slot] = wordGrades[slot] = 0
    }
    this.found = 0
  }

  /**
   * Ends a query. It gives the rows that have so many required words and any grade, and puts their
   * grades before their scores if asked to.
   */
  finish(required: number, byGrade?: boolean): Matches {
    const rows = this.#rows
    const ranks = this.#ranks
    let kept = 0
    for (let slot = 0; slot < this.#size; slot++) {
      const grade = this.#grades[slot]
      const score = this.#scores[slot]
      if (this.#counts[slot] < required || !grade) continue
      rows[kept] = rows[slot]
      // Grades differ by a half or more, which this share of a score never reaches.
      ranks[kept++] = byGrade ? grade + score / (2 * score + 20) : score
    }
    return { rows: rows.subarray(0, kept), scores: ranks.subarray(0, kept) }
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
