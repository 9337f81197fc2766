/**
 * Orders the values that a query finds: by the fewest characters skipped, then by their numbers.
 * A short query finds most of the values, so nothing here compares one with another.
 */
export class Ranking {
  /** A bit for each value that was entered. Reading them in turn sorts the values by number. */
  readonly #entered: Int32Array
  readonly #fewestSkipped: Int32Array

  constructor(valueCount: number) {
    this.#entered = new Int32Array(Math.ceil(valueCount / 32))
    this.#fewestSkipped = new Int32Array(valueCount)
  }

  enter(valueId: number, skipped: number): void {
    const bit = 1 << (valueId & 31)
    if (this.#entered[valueId >> 5] & bit && this.#fewestSkipped[valueId] <= skipped) return
    this.#entered[valueId >> 5] |= bit
    this.#fewestSkipped[valueId] = skipped
  }

  /** Returns the entered ones of `values`, best first, and is then ready for another query. */
  take<T>(values: readonly T[]): T[] {
    const bySkipped: T[][] = []
    for (let word = 0; word < this.#entered.length; word++) {
      for (let bits = this.#entered[word]; bits !== 0; bits &= bits - 1) {
        const valueId = word * 32 + 31 - Math.clz32(bits & -bits)
        ;(bySkipped[this.#fewestSkipped[valueId]] ??= []).push(values[valueId])
      }
    }
    this.#entered.fill(0)
    const ranked: T[] = []
    bySkipped.forEach(tied => {
      for (const value of tied) ranked.push(value)
    })
    return ranked
  }
}
