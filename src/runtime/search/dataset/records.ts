import { fileName, type Fingerprint, type Manifest } from '../engine/format.ts'
import { readEntries } from '../engine/reader.ts'
import type { RecordId } from '../live/metadata.ts'
import type { Files } from './files.ts'

export interface Records<Item> {
  /** The records in these rows. Each is parsed anew, so no caller sees another's changes. */
  at(rows: number[]): Promise<[RecordId, Item][]>
  /** The ids of these rows. */
  idsAt(rows: number[]): Promise<RecordId[]>
  rowOf(id: RecordId): Promise<number | undefined>
}

/** Browsers fail requests, and systems refuse to open files, once there are too many at a time. */
const PARALLEL_DOWNLOADS = 32

export function openRecords<Item>(manifest: Manifest, files: Files): Records<Item> {
  const { rowsPerShard, ids } = manifest
  const shards: (string[] | undefined)[] = []
  let rowsById: Map<RecordId, number> | undefined

  const shardOf = (row: number): number => Math.floor(row / rowsPerShard)
  const open = (part: number | 'ids', expected: Fingerprint): Promise<string[]> =>
    files.open(bytes => readEntries(bytes, expected), fileName(manifest.name, part, expected))

  async function fetchShards(missing: Set<number>): Promise<void> {
    const queue = missing.values()
    const work = async (): Promise<void> => {
      for (const shard of queue) shards[shard] = await open(shard, manifest.shards[shard])
    }
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work))
  }

  return {
    async at(rows) {
      const missing = rows.map(shardOf).filter(shard => !shards[shard])
      if (missing.length > 0) await fetchShards(new Set(missing))
      return rows.map(row => {
        const entry = JSON.parse(shards[shardOf(row)]![row % rowsPerShard])
        return ids ? entry : [row, entry]
      })
    },
    async idsAt(rows) {
      if (!ids) return rows
      const texts = await open('ids', ids)
      return rows.map(row => JSON.parse(texts[row]))
    },
    async rowOf(id) {
      if (!ids) {
        const row = id as number
        return Number.isInteger(row) && row >= 0 && row < manifest.rows ? row : undefined
      }
      const texts = await open('ids', ids)
      rowsById ??= new Map(texts.map((text, row) => [JSON.parse(text), row]))
      return rowsById.get(id)
    },
  }
}
