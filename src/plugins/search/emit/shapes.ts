import { shapeOf } from '../../../runtime/search/engine/rank.ts'
import { VarintReader, VarintWriter } from '../../../runtime/search/engine/varint.ts'

/** A field's shape in every row, or the one that stands for them all. */
export interface Shapes {
  shape: number
  shapes?: Uint8Array
}

/** A field in fewer rows than one in so many is not worth a byte for every row. */
const SPARSE = 64

/** Works out one field's shape in each row, from all the values that it has there. */
export class ShapeTally {
  /** A (row, shape) pair for each row before the current one. */
  readonly #pairs = new VarintWriter()
  #row = -1
  #words = 0
  #isAccented = false

  /** Rows must come in ascending order. */
  add(row: number, words: number, isAccented: boolean): void {
    if (row !== this.#row) this.#closeRow()
    this.#row = row
    this.#words += words
    this.#isAccented ||= isAccented
  }

  finish(rowCount: number): Shapes {
    this.#closeRow()
    let count = 0
    let sum = 0
    let least = Infinity
    this.#forEach((_row, shape) => {
      count++
      sum += shape
      least = Math.min(least, shape)
    })
    if (count > 0 && sum === least * count) return { shape: least }
    // The mean, rounded so that it claims no accents.
    const shape = 2 * Math.round(sum / count / 2) || 0
    if (count === 0 || count * SPARSE < rowCount) return { shape }

    const shapes = new Uint8Array(rowCount)
    this.#forEach((row, own) => (shapes[row] = own))
    return { shape, shapes }
  }

  #closeRow(): void {
    if (this.#words > 0) {
      this.#pairs.write(this.#row)
      this.#pairs.write(shapeOf(this.#words, this.#isAccented))
    }
    this.#words = 0
    this.#isAccented = false
  }

  #forEach(visit: (row: number, shape: number) => void): void {
    const reader = new VarintReader(this.#pairs.bytes)
    while (!reader.done) visit(reader.read(), reader.read())
  }
}
