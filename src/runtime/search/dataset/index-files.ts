import {
  fingerprintOf,
  KEYS_PER_PAGE,
  LENGTH_AT,
  readFile,
  readUint32,
  shardName,
  type Content,
  type Manifest,
} from '../engine/format.ts'
import type { Dictionary } from '../engine/lookup.ts'
import { countBefore, readTermShard, type TermShard } from '../engine/postings.ts'
import { Accumulator } from '../engine/scores.ts'
import type { LazyFile } from './downloads.ts'
import type { FacetValue } from './facets.ts'

/**
 * A dataset whose root has been read. Queries run on it synchronously, as if all its files were
 * there. A shard that is not is noted in `missing` and left out, and `requireShards` ends the query
 * before it acts on what it has. The caller then fetches those shards, and runs the query again.
 */
export interface Index extends Dictionary<TermShard> {
  manifest: Manifest
  /** Working memory that all queries share. */
  accumulator: Accumulator

  terms: Section<TermShard>
  /** The JSON of each row. */
  records: Section<string[]>
  ids: Section<string[]>
  pages: Section<Uint32Array>
  /** In the order of `manifest.facets`: the values that each row has. */
  facets: Section<FacetValue[][]>[]
  missing: Set<LazyFile>
  /** A shard's content, if it is there. */
  need<Value>(shard: Shard<Value>): Value | undefined
  /** What a section has for a row, if its shard is there. */
  cell<Cell>(section: Section<Cell[]>, row: number): Cell | undefined
  /** Throws `missing` unless it is empty. */
  requireShards(): void
}

export interface Section<Value> {
  shards: Shard<Value>[]
  firstRows: number[]
}

export interface Shard<Value = unknown> extends LazyFile<Value> {
  section: number
  key: number
}

export function readIndex({ strings, columns, rest }: Content): Index {
  const manifest: Manifest = JSON.parse(strings[0])
  const { stride, firstTerms } = manifest
  const missing = new Set<LazyFile>()

  const embedded = new Map<number, Content>()
  for (let start = 0; start < rest.length;) {
    const bytes = rest.subarray(start, (start += readUint32(rest, start + LENGTH_AT)))
    embedded.set(fingerprintOf(bytes), readFile(bytes))
  }

  function section<Value>(number: number, read: (content: Content) => Value): Section<Value> {
    const [keys, rowCounts, fingerprints] = columns.slice(3 * number)
    const firstRows = [0]
    const shards = Array.from(keys, (key, place) => {
      const fingerprint = fingerprints[place]
      const content = embedded.get(fingerprint)
      firstRows.push(firstRows[place] + rowCounts[place])
      return {
        section: number,
        key: key ^ place,
        fingerprint,
        read,
        value: content && read(content),
      }
    })
    return { shards, firstRows }
  }

  function need<Value>(shard: Shard<Value>): Value | undefined {
    const { key, value } = shard
    if (value) return value
    shard.fingerprint ??= need(pages.shards[(key / KEYS_PER_PAGE) | 0])?.[key % KEYS_PER_PAGE]
    if (shard.fingerprint === undefined) return
    shard.name = shardName(manifest.name, shard.section, key, shard.fingerprint)
    missing.add(shard)
  }

  const pages = section(3, content => content.columns[0])
  const records = section(1, content => content.strings)
  const firstRowByKey = new Int32Array(2 ** 15)
  records.shards.forEach(({ key }, place) => {
    firstRowByKey[key] = records.firstRows[place] || records.firstRows[1] - stride
  })
  const terms = section(0, content =>
    readTermShard(
      content,
      document => firstRowByKey[(document / stride) | 0] + (document % stride),
    ),
  )

  return {
    manifest,
    accumulator: new Accumulator(manifest.rows),

    modes: manifest.fields.map(field => field.mode),
    terms,
    records,
    ids: section(2, content => content.strings),
    facets: manifest.facets.map((_, facet) => section(4 + facet, readFacetShard)),
    pages,
    missing,
    need,
    shardsFor: (first, last) =>
      terms.shards
        .slice(countBefore(firstTerms, first, true) - 1, countBefore(firstTerms, last, true))
        .filter(need)
        .map(shard => shard.value!),
    cell({ shards, firstRows }, row) {
      const place = countBefore(firstRows, row, true) - 1
      return need(shards[place])?.[row - firstRows[place]]
    },
    requireShards() {
      if (missing.size > 0) throw missing
    },
  }
}

function readFacetShard({ strings, columns }: Content): FacetValue[][] {
  const lists = strings.map(json => JSON.parse(json))
  return Array.from(columns[0], list => lists[list])
}
