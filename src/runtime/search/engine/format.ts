/*
 * The index file. Fixed-width numbers are little-endian; `v` is a varint.
 *
 *   ┌────────┬─────────┬─────────────┬──────────┬───────────────┐
 *   │ "PBSX" │ version │ file length │ checksum │ manifest size │  5 × u32
 *   ├────────┴─────────┴─────────────┴──────────┴───────────────┤
 *   │ manifest    JSON: the settings, and where each section is │  ← the checksum covers all
 *   ├───────────────────────────────────────────────────────────┤    that follows it
 *   │ blocks      for every 32nd term:                          │
 *   │             u32 dictionary offset · u32 postings offset   │  a binary search starts here
 *   ├───────────────────────────────────────────────────────────┤
 *   │ dictionary  for each term, in the order of its UTF-16:    │  lodi    0 4 l o d i
 *   │             v shared · v added · v code unit × added      │  lodz    3 1 z
 *   │             · v size of its postings                      │  lodzia  4 2 i a
 *   ├───────────────────────────────────────────────────────────┤  (a block's first shares none)
 *   │ postings    for each term, a run for each of its fields:  │
 *   │             v field · v count · v gap × count             │  rows 7, 9, 30 → 3 7 2 21
 *   ├───────────────────────────────────────────────────────────┤
 *   │ shapes      for each field whose shape varies: u8 × rows  │  its length, for ranking
 *   ├───────────────────────────────────────────────────────────┤
 *   │ facets      for each facet: JSON of its values, and then  │
 *   │             for each value: v count · v gap × count       │
 *   └───────────────────────────────────────────────────────────┘
 *
 * A row is a record's place in the dataset. The records are in shards beside the index, as JSON
 * texts parted by tabs, which JSON never holds unescaped. Where ids are not row numbers, each
 * record is `[id, record]`, and one more file lists the ids in the same way.
 */
import type { Reach } from '../text/match.ts'
import type { SearchSpec } from './fields.ts'
import { readUint32 } from './terms.ts'

/** Raise it with any change to the bytes, or to the terms that a text gives. */
export const FORMAT_VERSION = 2
export const MAGIC = 0x58534250
export const SEPARATOR = '\t'

/** The offsets of the header's numbers, and of its end. */
export const VERSION_AT = 4
export const LENGTH_AT = 8
export const CHECKSUM_AT = 12
export const MANIFEST_SIZE_AT = 16
export const HEADER_BYTES = 20

/** A section's start and end, counted from the end of the manifest. */
export type Span = [start: number, end: number]

/** What a file beside the index must be. */
export type Fingerprint = [length: number, checksum: number]

export interface Manifest {
  /** What the names of the files beside the index start with. */
  name: string
  rows: number
  /** The rows that are marked `_deleted`. They have no postings. */
  hidden: number[]
  spec: SearchSpec
  idField?: string
  fields: FieldEntry[]
  blocks: Span
  dictionary: Span
  postings: Span
  facets: [path: string, values: Span, rows: Span][]
  rowsPerShard: number
  shards: Fingerprint[]
  /** Absent where the ids are the row numbers. */
  ids?: Fingerprint
}

export interface FieldEntry {
  reach?: Reach
  boost: number
  /** The field's shape in each row, a byte each. Absent where `shape` stands for all. */
  shapes?: Span
  shape: number
}

/** The name of a shard, by its number, or of the list of ids. */
export function fileName(name: string, part: number | 'ids', [, sum]: Fingerprint): string {
  return `${name}-${part}-${sum.toString(16)}.txt`
}

/** Each step can be undone, so damage within any one word always changes the result. */
export function checksum(bytes: Uint8Array): number {
  let sum = bytes.length
  for (let at = 0; at < bytes.length; at += 4) {
    sum = Math.imul(sum ^ readUint32(bytes, at), 0x9e3779b1)
    sum ^= sum >>> 15
  }
  return sum >>> 0
}
