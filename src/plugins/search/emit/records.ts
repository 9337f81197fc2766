import type { RecordId } from '../../../runtime/search/live/metadata.ts'
import { cutByContent, cutEvenly, hashOf, powerOfTwoFrom, type Slice } from './cut.ts'
import { writeFile, writePages, type Shard } from './files.ts'
import { toJson } from './json.ts'
import type { ShardSizes } from './sizes.ts'

export interface RecordSections {
  records: Shard[]
  ids: Shard[]
  pages: Shard[]
  slices: Slice[]
  stride: number
  /** By row, its document number, as the runtime's format.ts defines it. */
  documents: Uint32Array
  /** By row, a hash of its id, by which the other sections of rows are cut too. */
  hashes: Uint32Array
}

export function writeRecords(
  stored: unknown[],
  ids: RecordId[] | undefined,
  sizes: ShardSizes,
): RecordSections {
  const idTexts = ids?.map(toJson) ?? []
  const texts = stored.map((record, row) =>
    ids ? `[${idTexts[row]},${toJson(record)}]` : toJson(record),
  )
  const hashes = Uint32Array.from(stored, (_, row) => hashOf(idTexts[row] ?? String(row)))

  const weights = weightsOf(texts)
  const total = sumOf(weights)
  const size = sizes.records(total)
  // The mean is rounded, so that an edit to one record leaves the number of rows in a shard alone.
  const slices = ids
    ? cutByContent(hashes, weights, size)
    : cutEvenly(texts.length, size / Number((total / texts.length || 1).toPrecision(2)))
  const longest = Math.max(1, ...slices.map(({ start, end }) => end - start))
  const stride = ids ? powerOfTwoFrom(longest) : longest

  const idWeights = weightsOf(idTexts)
  const idSlices = ids ? cutByContent(hashes, idWeights, sizes.columns(sumOf(idWeights))) : []
  const records = writeSlices(texts, slices)
  return {
    records,
    pages: records.length > sizes.listedInRoot ? writePages(records) : [],
    ids: writeSlices(idTexts, idSlices),
    slices,
    stride,
    documents: documentNumbers(slices, stride),
    hashes,
  }
}

function documentNumbers(slices: Slice[], stride: number): Uint32Array {
  const documents = new Uint32Array(slices.at(-1)?.end ?? 0)
  for (const { start, end, key } of slices) {
    const first = key * stride + (start === 0 ? stride - end : 0)
    for (let row = start; row < end; row++) documents[row] = first + row - start
  }
  return documents
}

function writeSlices(texts: string[], slices: Slice[]): Shard[] {
  return slices.map(({ start, end, key }) => ({
    key,
    rowCount: end - start,
    bytes: writeFile(texts.slice(start, end)),
  }))
}

function weightsOf(texts: string[]): Uint32Array {
  return Uint32Array.from(texts, text => text.length + 1)
}

export function sumOf(weights: Uint32Array | Float32Array): number {
  let sum = 0
  for (const weight of weights) sum += weight
  return sum
}
