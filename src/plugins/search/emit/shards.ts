import {
  checksum,
  fileName,
  SEPARATOR,
  type Fingerprint,
  type Manifest,
} from '../../../runtime/search/engine/format.ts'
import type { RecordId } from '../../../runtime/search/live/metadata.ts'
import type { Asset } from '../../feature.ts'
import { pick } from '../read/paths.ts'
import { toJson } from './json.ts'

// A page of hits costs a shard for each hit, so shards should be small; but static hosts limit the
// number of files. Shards grow to keep to the usual count, until they reach the largest size.
const SMALLEST_SHARD = 16 * 1024
const LARGEST_SHARD = 128 * 1024
const USUAL_SHARD_COUNT = 500

export interface Shards extends Pick<Manifest, 'rowsPerShard' | 'shards' | 'ids'> {
  files: Asset[]
}

export function writeShards(
  name: string,
  rows: unknown[],
  ids: RecordId[] | undefined,
  store: readonly string[] | undefined,
): Shards {
  const files: Asset[] = []
  function write(part: number | 'ids', entries: string[]): Fingerprint {
    const bytes = Buffer.from(entries.join(SEPARATOR))
    const fingerprint: Fingerprint = [bytes.length, checksum(bytes)]
    files.push({ name: fileName(name, part, fingerprint), bytes })
    return fingerprint
  }

  const entries = rows.map((record, row) => {
    const stored = store ? pick(record, store) : record
    return toJson(ids ? [ids[row], stored] : stored)
  })
  const rowsPerShard = shardRows(entries)
  const shards: Fingerprint[] = []
  for (let start = 0; start < entries.length; start += rowsPerShard) {
    shards.push(write(shards.length, entries.slice(start, start + rowsPerShard)))
  }
  const idList = ids?.length ? write('ids', ids.map(toJson)) : undefined
  return { files, rowsPerShard, shards, ids: idList }
}

function shardRows(entries: string[]): number {
  const total = entries.reduce((sum, entry) => sum + entry.length + SEPARATOR.length, 0)
  const size = Math.min(Math.max(total / USUAL_SHARD_COUNT, SMALLEST_SHARD), LARGEST_SHARD)
  return Math.ceil((entries.length * size) / total) || 1
}
