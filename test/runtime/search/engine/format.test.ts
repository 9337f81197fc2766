import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  FORMAT_VERSION,
  readFile,
  VERSION_AT,
} from '../../../../src/runtime/search/engine/format.ts'
import { restoreLineFeeds } from '../../../../src/runtime/search/engine/line-feeds.ts'
import { assetsOf, datasetOver } from '../../../support/dataset.ts'

const rows = Array.from({ length: 40 }, (_, n) => ({
  id: `r${n}`,
  name: `łódź ${'ab '.repeat(n % 3)}${n}`,
}))
const assets = assetsOf(rows, { facets: ['name'] })
const index = restoreLineFeeds(assets[0].bytes)

test('an index that is cut anywhere is named as truncated', () => {
  for (let length = 0; length < index.length; length++) {
    expect(() => readFile(index.subarray(0, length))).toThrow('is truncated')
  }
})

test('an index with any one bit flipped is refused', () => {
  for (let bit = 0; bit < index.length * 8; bit++) {
    const damaged = Uint8Array.from(index)
    damaged[bit >> 3] ^= 1 << (bit & 7)
    expect(() => readFile(damaged)).toThrow(/^(is|has) /)
  }
})

test('an index is read at any alignment', () => {
  const shifted = Buffer.concat([Buffer.alloc(1), index]).subarray(1)
  expect(JSON.parse(readFile(shifted).strings[0]).rows).toBe(40)
})

test('another format version is named', () => {
  const newer = Buffer.from(index)
  newer.writeUInt32LE(FORMAT_VERSION + 1, VERSION_AT)
  expect(() => readFile(newer)).toThrow(
    `has format version ${FORMAT_VERSION + 1}, but this code reads ${FORMAT_VERSION}`,
  )
})

test('another kind of file is named', () => {
  expect(() => readFile(Buffer.from('{"error":"there is no such key"}'))).toThrow(
    'not a search index',
  )
})

describe.for(['the index', 'a shard', 'the list of ids'].map((name, file) => ({ name, file })))(
  '$name',
  ({ file }) => {
    test('is never misread, whatever is cut from it, put into it or overwritten', async () => {
      const { name, bytes } = assets[file]
      const edit = fc.tuple(
        fc.nat(bytes.length),
        fc.nat(9),
        fc.array(fc.nat(255), { maxLength: 9 }),
      )
      const property = fc.asyncProperty(fc.array(edit, { minLength: 1 }), async edits => {
        const damaged = [...bytes]
        for (const [start, removed, added] of edits) damaged.splice(start, removed, ...added)
        fc.pre(!Buffer.from(damaged).equals(bytes))
        const dataset = datasetOver(assets)
        dataset.files.set(name, Uint8Array.from(damaged))
        await expect(dataset.get('r7')).rejects.toThrow(
          RegExp(`${name} (is (truncated|damaged|not a search index|an HTML)|has format version)`),
        )
      })
      await fc.assert(property, { seed: 3, numRuns: 300 })
    })
  },
)
