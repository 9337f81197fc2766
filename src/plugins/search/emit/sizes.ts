/*
 * How large shards are. The root lists every shard, so many small ones make it the larger download,
 * and a few large ones make them so. The sum is least where the size of a shard grows with the
 * square root of its section's. All sizes are in bytes before compression.
 */

export interface ShardSizes {
  /** An index up to this size is embedded in the root. It takes about as long as a round trip. */
  embedded: number
  /** The most record shards that the root lists itself. Beyond it, a round trip more is cheaper. */
  listedInRoot: number
  records(total: number): number
  terms(total: number): number
  /** For facets and ids, of which a query needs either a few rows or a great many. */
  columns(total: number): number
}

/** Some static hosts take 20,000 files for a whole site. */
const MAX_FILES = 12_000

export function shardSizes(): ShardSizes {
  const sizeFor = (least: number, growth: number, shareOfFiles: number) => (total: number) =>
    roundUp(Math.max(least, Math.sqrt(growth * total), total / (shareOfFiles * MAX_FILES)))
  return {
    embedded: 96 * 1024,
    listedInRoot: 5000,
    records: sizeFor(4096, 1.5, 0.8),
    terms: sizeFor(12_288, 16, 0.15),
    columns: sizeFor(32_768, 256, 0.01),
  }
}

/** To one of a few steps, since a change of size moves every cut. */
function roundUp(size: number): number {
  let step = 1024
  while (step < size) step = step % 3 === 0 ? (step / 3) * 4 : step * 1.5
  return step
}
