import { describe, expect, test } from 'vitest'
import {
  arrayToSearchableData,
  AugmentedMetadata,
  createSearchArrayMetadata,
  searchInDataReturnIds,
  searchInDataReturnObjects,
  updateSearchMetadata,
  updateSearchMetadataBatch,
} from '../../../../src/runtime/search/index.ts'
import {
  createSearchArrayMetadataString,
  findInArray,
  updateSearchMetadataString,
} from '../../../../src/runtime/search/string.ts'
import { prebuilt } from '../../../support/dataset.ts'

const tools = [
  { _id: 't1', name: 'Claw hammer', maker: 'Kovač', sku: 'KOV-H16' },
  { _id: 't2', name: 'Hand saw', maker: 'Bahco', sku: 'BAH-S22' },
  { _id: 't3', name: 'Sledge hammer', maker: 'Kovač', sku: 'KOV-H80' },
]

function inMemory(items, spec?) {
  const data = arrayToSearchableData(items)
  return { data, metadata: createSearchArrayMetadata(data, spec) }
}

describe.for([
  ['made in memory', inMemory],
  ['loaded from a dataset', (items, spec?) => prebuilt(items, spec).load()],
])('metadata %s', ([, open]) => {
  test('finds the very records, as a Map in their order', async () => {
    const { metadata, data } = await open(tools)
    const found = searchInDataReturnObjects('KOVAC hammer', metadata, data)
    expect([...found.keys()]).toEqual(['t1', 't3'])
    expect(found.get('t3')).toBe(data.get('t3'))
    expect(searchInDataReturnIds('kov.. -sledge', metadata)).toEqual(['t1'])
  })

  test('leaves out the id, unless it is asked for', async () => {
    expect(searchInDataReturnIds('t2', (await open(tools)).metadata)).toEqual([])
    const { metadata } = await open(tools, { searchInFields: ['_id'] })
    expect(searchInDataReturnIds('t2', metadata)).toEqual(['t2'])
  })

  test('applies its spec to updates too', async () => {
    const spec = { dontSearchInFields: ['maker'], matchModes: { name: 'anywhere' } }
    const { metadata } = await open(tools, spec)
    updateSearchMetadataBatch(metadata, [
      { _id: 't4', name: 'Jigsaw', maker: 'Makita' },
      { _id: 't2', name: 'Hand drill' },
    ])
    expect(searchInDataReturnIds('saw', metadata)).toEqual(['t4'])
    expect(searchInDataReturnIds('makita', metadata)).toEqual([])
    expect(searchInDataReturnIds('', metadata)).toEqual(['t1', 't2', 't3', 't4'])
  })

  test('hides a record while its _deleted is truthy', async () => {
    const { metadata } = await open([{ ...tools[0], _deleted: 1 }, ...tools.slice(1)])
    updateSearchMetadata(metadata, 't3', { ...tools[2], _deleted: new Date() })
    expect(searchInDataReturnIds('-nothing', metadata)).toEqual(['t2'])
    updateSearchMetadata(metadata, 't1', { ...tools[0], _deleted: null })
    expect(searchInDataReturnIds('hammer', metadata)).toEqual(['t1'])
  })

  test('changes nothing for a batch with a bad record', async () => {
    const { metadata } = await open(tools)
    const circular = { _id: 't5' }
    circular.self = circular
    const renamed = { _id: 't1', name: 'Mallet' }
    expect(() => updateSearchMetadataBatch(metadata, [renamed, { name: 'x' }])).toThrow(
      'has no _id',
    )
    expect(() => updateSearchMetadataBatch(metadata, [renamed, circular])).toThrow('circular')
    expect(searchInDataReturnIds('claw', metadata)).toEqual(['t1'])
  })

  test('is augmented without being changed', async () => {
    const { metadata } = await open(tools)
    const augmented = new AugmentedMetadata(metadata, { searchInFields: ['state'] })
    const ids = query => searchInDataReturnIds(query, augmented)
    augmented.updateAugmented('t1', { state: 'sold', note: 'secret' })
    augmented.updateAugmented('t2', { state: 'unsold' })
    expect([ids('hammer sold'), ids('kovac -sold'), ids('secret')]).toEqual([['t1'], ['t3'], []])
    expect(searchInDataReturnIds('sold', metadata)).toEqual([])

    augmented.updateAugmentedBatch(
      new Map([
        ['t1', undefined],
        ['t2', { state: 'sold' }],
        ['t3', { state: 'sold' }],
      ]),
    )
    expect(ids('sold')).toEqual(['t2', 't3'])
    augmented.clearAugmented('t2')
    expect(ids('sold')).toEqual(['t3'])

    const twice = new AugmentedMetadata(augmented)
    twice.updateAugmented('t3', { shelf: 'top' })
    expect(searchInDataReturnIds('sledge sold top', twice)).toEqual(['t3'])
    augmented.clearAllAugmented()
    expect([ids('sold'), ids('hammer')]).toEqual([[], ['t1', 't3']])
  })
})

test('each load takes updates of its own, which the dataset does not see', async () => {
  const dataset = prebuilt(tools)
  const [first, second] = [await dataset.load(), await dataset.load()]
  updateSearchMetadata(first.metadata, 't2', undefined)
  expect(searchInDataReturnIds('saw', first.metadata)).toEqual([])
  expect(searchInDataReturnIds('saw', second.metadata)).toEqual(['t2'])
  expect(await dataset.searchIds('saw')).toEqual(['t2'])
})

test('a batch finds ids where the dataset has them, and asks for a Map where it has none', async () => {
  const keyed = await prebuilt([{ key: { n: 5 }, name: 'a' }], { id: 'key.n' }).load()
  updateSearchMetadataBatch(keyed.metadata, [{ key: { n: 5 }, name: 'b' }])
  expect(searchInDataReturnIds('b', keyed.metadata)).toEqual([5])

  const { metadata } = await prebuilt(['a']).load()
  expect(() => updateSearchMetadataBatch(metadata, ['b'])).toThrow('pass a Map')
})

test('an update counts as the record was at the time', () => {
  const { metadata } = inMemory([])
  const record = { _id: 1, name: 'before' }
  updateSearchMetadata(metadata, 1, record)
  record.name = 'after'
  expect(searchInDataReturnIds('before', metadata)).toEqual([1])
})

test('the overlay keeps to a few layers when updates and searches take turns', () => {
  const { metadata } = inMemory([])
  for (let id = 0; id < 1000; id++) {
    updateSearchMetadata(metadata, id, { n: id })
    expect(searchInDataReturnIds(String(id >> 1), metadata)).toEqual([id >> 1])
  }
  expect(metadata.layers.length).toBeLessThan(12)
})

test('a Date is found by its day, and a bigint by its digits', () => {
  const { metadata } = inMemory([{ _id: 1, on: new Date('2025-12-27T12:00Z'), code: 2n ** 64n }])
  expect(searchInDataReturnIds('27.12.2025 551616', metadata)).toEqual([1])
})

test('mistakes in setting up are named', () => {
  expect(() => createSearchArrayMetadata(tools)).toThrow('arrayToSearchableData')
  expect(() => arrayToSearchableData([{ id: 1 }])).toThrow('has no _id')
  expect(() => inMemory([], { searchFields: [] })).toThrow('"searchFields"')
  expect(() => inMemory([], { matchModes: { name: 'exact' } })).toThrow('"exact"')
})

test('the legacy names work on arrays and on Maps', () => {
  for (const records of [tools, arrayToSearchableData(tools)]) {
    const metadata = createSearchArrayMetadataString(records, { searchInFields: ['name'] })
    expect(findInArray('hammer', metadata, records)).toEqual([tools[0], tools[2]])
    updateSearchMetadataString(metadata, 't1', { ...tools[0], _deleted: true })
    expect(findInArray('mme', metadata, records, { matchMode: 'anywhere' })).toEqual([tools[2]])
  }
})

test('metadata can be cloned for a worker', async () => {
  const made = createSearchArrayMetadata(new Map([[0, 'fig']]))
  const { metadata: loaded } = await prebuilt(['fig']).load()
  for (const metadata of [made, loaded]) {
    expect(searchInDataReturnIds('fi', structuredClone(metadata))).toEqual([0])
  }
})
