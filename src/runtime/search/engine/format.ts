/*
 * Every file of a dataset is a list of strings and some columns of numbers. A `u32` is
 * little-endian, and a `v` is a varint.
 *
 *   ┌────────┬─────────┬─────────────┬──────────┐
 *   │ "PBSX" │ version │ file length │ checksum │  4 × u32; the checksum covers all after it
 *   ├────────┴─────────┴─────────────┴──────────┤
 *   │ v size · the strings, parted by tabs      │  JSON never holds a tab unescaped
 *   │ v count · for each column: v length · v…  │
 *   │ more files, whole                         │  only in the root of a small dataset
 *   └───────────────────────────────────────────┘
 *
 * The root is the file that the module names. Its one string is the `Manifest`. Its columns list
 * the shards of each section, three columns to a section: the shard's key (XOR its place in the list),
 * its number of rows, and its fingerprint. The sections are, in this order:
 *
 *   terms      cut by term. A `TermShard` has the dictionary and the postings of a range of terms
 *   records    cut by row. A string for each row: its JSON, or that of `[id, record]`
 *   ids        cut by row. A string for each row. It has no shards where ids are row numbers
 *   pages      where there are very many record shards, the root leaves their fingerprints out.
 *              A page has one column, with the fingerprints for `KEYS_PER_PAGE` keys in a row
 *   a facet…   cut by row. A string for each distinct list of values, and a column that picks one
 *              for each row
 *   weights    cut by row. A column with each row's weight, by which an empty text is ranked. It
 *              has no shards where the dataset has no `weight`
 *
 * So a search takes three round trips: the root, the shards of its terms, the shards of its hits.
 * With pages it takes four.
 *
 * A row is a record's place in the dataset, which changes for every record below one that is
 * inserted. So postings hold no rows, but document numbers: the key of the record's shard times
 * `stride`, plus its place in that shard. Keys come from the ids, and outlast such an edit. The
 * first shard's places end at `stride`, so that a record can be put before it as cheaply as one can
 * be put after the last.
 */
import type { FacetType } from '../text/facet-types.ts'
import type { HtmlFields } from '../text/html.ts'
import type { ModeBits } from '../text/match.ts'
import type { SearchSpec } from './fields.ts'
import { VarintReader } from './varint.ts'

/** Raise it with any change to the bytes, or to the terms that a text gives. */
export const FORMAT_VERSION = 8
export const MAGIC = 0x58534250
export const KEYS_PER_PAGE = 64
export const SEPARATOR = '\t'

/** The offsets of the header's numbers, and of its end. */
export const VERSION_AT = 4
export const LENGTH_AT = 8
export const CHECKSUM_AT = 12
export const HEADER_BYTES = 16

export interface Manifest {
  /** What the names of the shards start with. */
  name: string
  rows: number
  /** The rows that are marked `_deleted`. They have no postings. */
  hidden: number[]
  spec: SearchSpec
  idField?: string
  stride: number
  /** More than any position in any field. */
  positions: number
  /** For each term shard, a string that sorts before its terms and after those of the one before. */
  firstTerms: string[]
  /** The searched fields, by field number. */
  fields: Field[]
  facets: readonly string[]
  /** In the order of `facets`. */
  facetTypes: FacetType[]
  /** The fields whose text is in the records, and can be highlighted. */
  textFields: string[]
  html?: HtmlFields
  language?: string
  stopWords: string[]
  /** The letters that most words start with, to try in place of a mistyped first letter. */
  initials: string
  match: WordMatch
  /** The highest weight of a row, or 0 where the dataset has no `weight`. */
  maxWeight: number
  /** Each word or phrase that has a synonym, as `synonymKey` spells it. */
  synonyms: string[]
  /** Whether any word is indexed by its parts too, as "Lederhandschuh" is. */
  hasCompounds: boolean
  hasLiterals: boolean
  /** Whether any word, or any synonym, is in a script without spaces. */
  hasUnspaced: boolean
}

/** Whether a record must have every word, or is ranked in with the rest if it has some. */
export type WordMatch = 'all' | 'any'

export interface Field {
  path: string
  mode?: ModeBits
  boost: number
  /** True where only `search` looks in the field, and `find` passes over it. */
  isUnfindable?: boolean
  /** In tokens, over the rows that have the field. */
  meanLength: number
}

/** What a file holds. */
export interface Content {
  strings: string[]
  columns: Uint32Array[]
  /** The files that are embedded in this one, end to end. */
  rest: Uint8Array
}

/** A shard's name is made of all that tells it from any other, in this deploy or another. */
export function shardName(name: string, section: number, key: number, fingerprint: number): string {
  return `${name}-${section}-${key}-${fingerprint.toString(36)}.txt`
}

/** As much of a file's checksum as fits in four bytes of a varint. */
export function fingerprintOf(bytes: Uint8Array): number {
  return readUint32(bytes, CHECKSUM_AT) >>> 4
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

/** Checks a file and reads it. The message of an error goes on from the file's URL. */
export function readFile(bytes: Uint8Array, fingerprint?: number): Content {
  const fault = faultOf(bytes, fingerprint)
  if (fault) throw new Error(fault)

  const reader = new VarintReader(bytes, HEADER_BYTES)
  const size = reader.read()
  const strings = decode(bytes.subarray(reader.offset, (reader.offset += size))).split(SEPARATOR)
  const columns = Array.from({ length: reader.read() }, () => {
    const column = new Uint32Array(reader.read())
    for (let index = 0; index < column.length; index++) column[index] = reader.read()
    return column
  })
  return { strings, columns, rest: bytes.slice(reader.offset) }
}

function faultOf(bytes: Uint8Array, fingerprint = fingerprintOf(bytes)): string | undefined {
  const version = readUint32(bytes, VERSION_AT)
  const length = readUint32(bytes, LENGTH_AT)
  if (bytes.length < HEADER_BYTES) return 'is truncated'
  if (readUint32(bytes, 0) !== MAGIC) return 'is not a search index'
  if (version !== FORMAT_VERSION) {
    return `has format version ${version}, but this code reads ${FORMAT_VERSION}`
  }
  if (bytes.length < length) return 'is truncated'
  const isSound = checksum(bytes.subarray(HEADER_BYTES)) === readUint32(bytes, CHECKSUM_AT)
  if (bytes.length > length || !isSound) return 'is damaged'
  if (fingerprintOf(bytes) !== fingerprint) return 'is of another deploy'
}

function decode(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes)
}

/** Little-endian, at any alignment. Bytes past the end count as zero. */
export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0
}
