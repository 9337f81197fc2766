const NOT_ENTERED = 0x7fffffff

/**
 * Orders the values that a query finds: by the fewest characters skipped, then by their numbers.
 * A short query finds most of the values, so this is a counting sort in memory that is used again.
 */
export class Ranking {
  /** A bit for each value that was entered. Reading them in turn sorts the values by number. */
  readonly #entered: Int32Array
  readonly #fewestSkipped: Int32Array
  readonly #found: Int32Array

  constructor(valueCount: number) {
    this.#entered = new Int32Array(Math.ceil(valueCount / 32))
    this.#fewestSkipped = new Int32Array(valueCount).fill(NOT_ENTERED)
    this.#found = new Int32Array(valueCount)
  }

  /** Enters the matches from `from` up to `to` of two parallel arrays. */
  enter(valueIds: Int32Array, skipped: Int32Array, from: number, to: number): void {
    const entered = this.#entered
    const fewestSkipped = this.#fewestSkipped
    for (let match = from; match < to; match++) {
      const valueId = valueIds[match]
      entered[valueId >> 5] |= 1 << (valueId & 31)
      // The lesser of the two, without a branch that the processor would guess wrong half the time.
      const gain = skipped[match] - fewestSkipped[valueId]
      fewestSkipped[valueId] += gain & (gain >> 31)
    }
  }

  /** Returns the entered ones of `values`, best first, and is then ready for another query. */
  take<T>(values: readonly T[]): T[] {
    const entered = this.#entered
    const fewestSkipped = this.#fewestSkipped
    const found = this.#found
    const nextPlace: number[] = []
    let count = 0
    for (let word = 0; word < entered.length; word++) {
      for (let bits = entered[word]; bits !== 0; bits &= bits - 1) {
        const valueId = word * 32 + 31 - Math.clz32(bits & -bits)
        const after = fewestSkipped[valueId] + 1
        while (nextPlace.length <= after) nextPlace.push(0)
        nextPlace[after]++
        found[count++] = valueId
      }
    }
    entered.fill(0)
    for (let skipped = 1; skipped < nextPlace.length; skipped++) {
      nextPlace[skipped] += nextPlace[skipped - 1]
    }

    // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes longer than the query
    const ranked = new Array<T>(count)
    for (let at = 0; at < count; at++) {
      const valueId = found[at]
      ranked[nextPlace[fewestSkipped[valueId]]++] = values[valueId]
      fewestSkipped[valueId] = NOT_ENTERED
    }
    return ranked
  }
}
