import type { FacetValue } from '../text/facet-types.ts'
import {
  fingerprintOf,
  LENGTH_AT,
  readFile,
  readUint32,
  type Content,
  type Manifest,
} from './format.ts'
import { readTermShard, type TermShard } from './postings.ts'
import { Accumulator } from './scores.ts'

/** What the root file says of a dataset, with the shards that have been fetched so far. */
export interface Root {
  manifest: Manifest
  sections: Sections
  /** Working memory that all queries share. None holds on to it across an `await`. */
  accumulator: Accumulator
}

export interface Sections {
  terms: Section<TermShard>
  /** The JSON of each row. */
  records: Section<string[]>
  ids: Section<string[]>
  pages: Section<Uint32Array>
  /** In the order of `manifest.facets`: the values that each row has. */
  facets: Section<FacetValue[][]>[]
  weights: Section<Uint32Array>
}

export interface Section<Value> {
  shards: Shard<Value>[]
  firstRows: number[]
}

export interface Shard<Value = unknown> {
  section: number
  key: number
  /** Absent where a page holds it, until that page has come. */
  fingerprint?: number
  /** The name of its file, from when it is first asked for. */
  name?: string
  read(content: Content): Value
  /** What `read` gave, once the file has come. */
  value?: Value
}

/** The keys of shards are below this. */
const KEY_COUNT = 2 ** 15

export function readRoot({ strings, columns, rest }: Content): Root {
  const manifest: Manifest = JSON.parse(strings[0])
  const embedded = readEmbedded(rest)

  function section<Value>(number: number, read: (content: Content) => Value): Section<Value> {
    const [keys, rowCounts, fingerprints] = columns.slice(3 * number)
    const firstRows = [0]
    const shards = Array.from(keys, (key, place) => {
      const fingerprint = fingerprints[place]
      const content = embedded.get(fingerprint)
      const value = content && read(content)
      firstRows.push(firstRows[place] + rowCounts[place])
      return { section: number, key: key ^ place, fingerprint, read, value }
    })
    return { shards, firstRows }
  }

  const records = section(1, content => content.strings)
  const rowOf = rowsOfDocuments(records, manifest.stride)
  const sections = {
    terms: section(0, content => readTermShard(content, rowOf)),
    records,
    ids: section(2, content => content.strings),
    pages: section(3, content => content.columns[0]),
    facets: manifest.facets.map((_, facet) => section(4 + facet, readFacetShard)),
    weights: section(4 + manifest.facets.length, content => content.columns[0]),
  }
  return { manifest, sections, accumulator: new Accumulator(manifest.rows) }
}

/** The files that lie end to end in `bytes`, by fingerprint. */
function readEmbedded(bytes: Uint8Array): Map<number, Content> {
  const files = new Map<number, Content>()
  for (let start = 0; start < bytes.length;) {
    const file = bytes.subarray(start, start + readUint32(bytes, start + LENGTH_AT))
    files.set(fingerprintOf(file), readFile(file))
    start += file.length
  }
  return files
}

/** Makes the function from a document number, as format.ts defines it, to its row. */
function rowsOfDocuments(
  { shards, firstRows }: Section<unknown>,
  stride: number,
): (document: number) => number {
  const firstRowByKey = new Int32Array(KEY_COUNT)
  shards.forEach(({ key }, place) => {
    firstRowByKey[key] = place === 0 ? firstRows[1] - stride : firstRows[place]
  })
  return document => firstRowByKey[Math.floor(document / stride)] + (document % stride)
}

function readFacetShard({ strings, columns }: Content): FacetValue[][] {
  const lists = strings.map(json => JSON.parse(json))
  return Array.from(columns[0], list => lists[list])
}
