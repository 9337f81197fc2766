import type { Reach, Spelling } from '../text/match.ts'
import { VarintReader } from './varint.ts'

/** An inverted index, searched in the bytes that it came in. format.ts draws them. */
export interface TermIndex {
  /** The match mode of each field that has one, by field number. */
  reaches: (Reach | undefined)[]
  blocks: Uint8Array
  dictionary: Uint8Array
  postings: Uint8Array
}

export const TERMS_PER_BLOCK = 32
export const BLOCK_ENTRY_BYTES = 8

/** Steps through the dictionary in order, from a little before the terms that start with `from`. */
export class TermCursor implements Spelling {
  readonly units: number[] = []
  length = 0
  shared = 0
  /** Where the current term's postings lie. */
  start = 0
  end = 0
  private readonly reader: VarintReader

  constructor({ blocks, dictionary }: TermIndex, from: number[]) {
    this.reader = new VarintReader(dictionary)
    let low = 0
    let high = blocks.length / BLOCK_ENTRY_BYTES - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      this.enter(blocks, middle)
      this.next()
      if (this.compare(from) < 0) low = middle
      else high = middle - 1
    }
    this.enter(blocks, low)
  }

  next(): boolean {
    const { reader, units } = this
    if (reader.done) return false
    let length = (this.shared = reader.read())
    for (let added = reader.read(); added > 0; added--) units[length++] = reader.read()
    this.length = length
    this.start = this.end
    this.end += reader.read()
    return true
  }

  /** Zero where the term starts with `prefix`; otherwise negative before it and positive after. */
  compare(prefix: number[]): number {
    for (let index = 0; index < prefix.length; index++) {
      const order = index < this.length ? this.units[index] - prefix[index] : -1
      if (order !== 0) return order
    }
    return 0
  }

  private enter(blocks: Uint8Array, block: number): void {
    this.reader.offset = readUint32(blocks, block * BLOCK_ENTRY_BYTES)
    this.end = readUint32(blocks, block * BLOCK_ENTRY_BYTES + 4)
  }
}

/** Little-endian, at any alignment. Bytes past the end count as zero. */
export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0
}
