import { createHash } from 'node:crypto'
import {
  checksum,
  CHECKSUM_AT,
  fingerprintOf,
  FORMAT_VERSION,
  HEADER_BYTES,
  KEYS_PER_PAGE,
  LENGTH_AT,
  MAGIC,
  SEPARATOR,
  shardName,
  VERSION_AT,
  type Manifest,
} from '../../../runtime/search/engine/format.ts'
import { hideLineFeeds } from '../../../runtime/search/engine/line-feeds.ts'
import { VarintWriter } from '../../../runtime/search/engine/varint.ts'
import type { Asset } from '../../feature.ts'

export interface Shard {
  key: number
  /** 0 where the section is not cut by row. */
  rowCount: number
  bytes: Uint8Array
}

export interface Sections {
  terms: Shard[]
  records: Shard[]
  ids: Shard[]
  pages: Shard[]
  facets: Shard[][]
  weights: Shard[]
}

/** Lays out a file as the runtime's format.ts draws it. */
export function writeFile(
  strings: string[],
  columns: ArrayLike<number>[] = [],
  embedded: Uint8Array[] = [],
): Uint8Array {
  const text = Buffer.from(strings.join(SEPARATOR))
  const textSize = new VarintWriter()
  textSize.write(text.length)
  const numbers = new VarintWriter()
  numbers.write(columns.length)
  for (const column of columns) {
    numbers.write(column.length)
    for (let index = 0; index < column.length; index++) numbers.write(column[index])
  }

  const file = Buffer.concat([
    Buffer.alloc(HEADER_BYTES),
    textSize.bytes,
    text,
    numbers.bytes,
    ...embedded,
  ])
  file.writeUInt32LE(MAGIC, 0)
  file.writeUInt32LE(FORMAT_VERSION, VERSION_AT)
  file.writeUInt32LE(file.length, LENGTH_AT)
  file.writeUInt32LE(checksum(file.subarray(HEADER_BYTES)), CHECKSUM_AT)
  return file
}

/** Lists the fingerprints of the record shards by key, in place of the root. */
export function writePages(records: Shard[]): Shard[] {
  const pageCount = Math.floor(Math.max(...records.map(({ key }) => key)) / KEYS_PER_PAGE) + 1
  const fingerprints = new Uint32Array(pageCount * KEYS_PER_PAGE)
  for (const { key, bytes } of records) fingerprints[key] = fingerprintOf(bytes)
  return Array.from({ length: pageCount }, (_, key) => {
    const page = fingerprints.subarray(key * KEYS_PER_PAGE, (key + 1) * KEYS_PER_PAGE)
    return { key, rowCount: 0, bytes: writeFile([], [page]) }
  })
}

export function sizeOf(shards: Shard[]): number {
  return shards.reduce((sum, { bytes }) => sum + bytes.length, 0)
}

/**
 * The root, and then the shards that are not embedded in it. They are binary, but named `.txt`:
 * hosts choose what to compress by its type.
 */
export function writeAssets(
  manifest: Manifest,
  { terms, records, ids, pages, facets, weights }: Sections,
  embedded: Set<Shard>,
): [Asset, ...Asset[]] {
  const sections = [terms, records, ids, pages, ...facets, weights]
  const columns = sections.flatMap(shards => [
    shards.map(({ key }, place) => key ^ place),
    shards.map(({ rowCount }) => rowCount),
    shards === records && pages.length > 0 ? [] : shards.map(({ bytes }) => fingerprintOf(bytes)),
  ])
  const root = writeFile(
    [JSON.stringify(manifest)],
    columns,
    Array.from(embedded, ({ bytes }) => bytes),
  )
  const hash = createHash('sha256').update(root).digest('hex').slice(0, 10)
  const others = sections.flatMap((shards, section) =>
    shards
      .filter(shard => !embedded.has(shard))
      .map(({ key, bytes }) => ({
        name: shardName(manifest.name, section, key, fingerprintOf(bytes)),
        bytes: hideLineFeeds(bytes),
      })),
  )
  return [{ name: `${manifest.name}-${hash}.txt`, bytes: hideLineFeeds(root) }, ...others]
}
