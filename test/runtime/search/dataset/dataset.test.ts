import { describe, expect, test } from 'vitest'
import { assetsOf, datasetOver, prebuilt } from '../../../support/dataset.ts'

const books = [
  { id: 'a', title: 'Solaris', by: 'Lem', year: 1961, tags: ['sf', 'sea'], inPrint: true },
  { id: 7, title: 'The Sea, the Sea', by: 'Murdoch', year: 1978, tags: ['sea', 'sea'] },
  { id: '7', title: 'The Star Diaries', by: 'Lem', year: 1957, tags: ['sf'], inPrint: false },
  { id: '__proto__', title: 'The Seagull', by: 'Chekhov', year: '1896', tags: null },
  { id: 'gone', title: 'The Sea Wolf', by: 'London', year: 1904, _deleted: true },
]
const settings = { searchInFields: ['title', 'by'], facets: ['by', 'year', 'tags', 'inPrint'] }
const library = () => prebuilt(books, settings)
const isShard = name => name.startsWith('rows-1-')

test('search gives the total, and hits with their id, score and record', async () => {
  expect(await library().search('sea', { limit: 1 })).toEqual({
    total: 2,
    hits: [{ id: 7, score: expect.any(Number), item: books[1] }],
    facets: {},
  })
})

test('a page has 20 hits unless told otherwise, and none past the end', async () => {
  const dataset = prebuilt(Array(30).fill('fig'))
  expect((await dataset.search('fig')).hits).toHaveLength(20)
  expect((await dataset.search('fig', { offset: 25 })).hits).toHaveLength(5)
  expect(await dataset.search('fig', { offset: 1e9 })).toMatchObject({ total: 30, hits: [] })
})

test.for([-1, 1.5, NaN, '5', null])('a limit or an offset of %j is refused', async value => {
  await expect(library().search('', { limit: value })).rejects.toThrow('limit must be')
  await expect(library().search('', { offset: value })).rejects.toThrow('offset must be')
})

test('ids keep their JSON type', async () => {
  const dataset = library()
  expect(await dataset.searchIds('')).toEqual(['a', 7, '7', '__proto__'])
  for (const book of books) expect(await dataset.get(book.id)).toEqual(book)
  expect(await dataset.get('constructor')).toBeUndefined()
})

test('where ids are row numbers, only those get a record', async () => {
  const dataset = prebuilt([{ id: 0, a: null, b: 'fig' }])
  expect((await dataset.search('fig')).hits[0].id).toBe(0)
  expect(await dataset.searchIds('null')).toEqual([])
  expect(await dataset.get(0)).toEqual({ id: 0, a: null, b: 'fig' })
  for (const id of ['0', 1, -1, 0.5]) expect(await dataset.get(id)).toBeUndefined()
})

test('changing a record that was given out does not change the dataset', async () => {
  const dataset = library()
  const { hits } = await dataset.search('solaris')
  hits[0].item.tags.push('changed')
  expect(await dataset.get('a')).toEqual(books[0])
})

test('searches that overlap do not disturb each other', async () => {
  const queries = ['the', 'lem', '', 'sea -gull', 'nothing']
  const dataset = library()
  const together = await Promise.all(queries.map(query => dataset.search(query)))
  for (const [at, query] of queries.entries()) {
    expect(together[at]).toEqual(await library().search(query))
  }
})

test('an empty dataset answers every call', async () => {
  const dataset = prebuilt([], settings)
  const result = await dataset.search('a', { fuzzy: true, facets: ['by'], filter: { by: 'Lem' } })
  expect(result).toEqual({ total: 0, hits: [], facets: { by: [] } })
  expect(await dataset.searchIds('')).toEqual([])
  expect(await dataset.suggest('a')).toEqual([])
  expect(await dataset.get(0)).toBeUndefined()
  expect((await dataset.load()).data.size).toBe(0)
})

describe('filters and facets', () => {
  test.for([
    [{ by: 'Lem' }, ['a', '7']],
    [{ by: 'lem' }, []],
    [{ by: ['Murdoch', 'Chekhov', 'London'] }, [7, '__proto__']],
    [{ by: [] }, []],
    [{ by: 'Lem', tags: 'sea' }, ['a']],
    [{ by: undefined, inPrint: false }, ['7']],
    [{ year: 1896 }, []],
    [{ year: year => year > 1960 }, ['a', 7]],
  ])('%j keeps %j', async ([filter, ids]) => {
    expect(await library().searchIds('', { filter })).toEqual(ids)
  })

  test('values are counted once a record over all pages, after the filter', async () => {
    const options = { limit: 1, facets: ['tags', 'year'], filter: { by: ['Lem', 'Murdoch'] } }
    expect((await library().search('the', options)).facets).toEqual({
      tags: [
        { value: 'sea', count: 1 },
        { value: 'sf', count: 1 },
      ],
      year: [
        { value: 1957, count: 1 },
        { value: 1978, count: 1 },
      ],
    })
  })

  test('a field that is not a facet is refused', async () => {
    const message = '"title" is not among the facets'
    await expect(library().search('', { facets: ['title'] })).rejects.toThrow(message)
    await expect(library().search('', { filter: { title: 'x' } })).rejects.toThrow(message)
  })
})

describe('suggest', () => {
  const places = [
    'San Francisco',
    'São Francisco',
    'San Francisco Bay',
    'San Fratello',
    'Frankfurt',
  ]
  const dataset = prebuilt(
    places.map((name, row) => ({ name, row })),
    { searchInFields: ['name'], facets: ['row'] },
  )

  test('completes the last word, the commonest first', async () => {
    expect(await dataset.suggest('FRA')).toEqual(['francisco', 'frankfurt', 'fratello'])
    expect(await dataset.suggest('fra', { limit: 1 })).toEqual(['francisco'])
  })

  test('offers only what the earlier words and the filter leave', async () => {
    expect(await dataset.suggest('San Fr')).toEqual(['san francisco', 'san fratello'])
    expect(await dataset.suggest('são-fr')).toEqual(['sao-francisco'])
    expect(await dataset.suggest('fr', { filter: { row: 3 } })).toEqual(['fratello'])
  })

  test('completes a word that the records part with a hyphen or a capital', async () => {
    const names = prebuilt(['Wi-Fi', 'wife', 'getUser'])
    expect(await names.suggest('wif')).toEqual(['wife', 'wifi'])
    expect(await names.suggest('us')).toEqual(['user'])
  })

  test('has nothing for a query without a word to find', async () => {
    for (const text of ['', '?!', '-fr', 'xyz']) expect(await dataset.suggest(text)).toEqual([])
  })
})

describe('what is fetched', () => {
  const rows = Array.from({ length: 3000 }, (_, n) => ({ id: `n${n}`, n, odd: n % 2 === 1 }))
  const assets = assetsOf(rows, { facets: ['odd'] })

  test('nothing before the first call, and only the index for preload', async () => {
    const dataset = datasetOver(assets)
    await new Promise(setImmediate)
    expect(dataset.requests).toEqual([])
    await dataset.preload()
    expect(dataset.requests).toEqual([assets[0].name])
  })

  test('no record for ids, completions, filters and counts', async () => {
    const dataset = datasetOver(assets)
    await dataset.searchIds('', { filter: { odd: true } })
    await dataset.suggest('1')
    await dataset.search('', { limit: 0, facets: ['odd'] })
    expect(dataset.requests.filter(isShard)).toEqual([])
  })

  test('only the shards of the hits, and each file once', async () => {
    const dataset = datasetOver(assets)
    await Promise.all(['5', '6', '2999'].map(query => dataset.search(query)))
    await dataset.search('5')
    expect(assets.filter(asset => isShard(asset.name)).length).toBeGreaterThan(4)
    expect(dataset.requests).toHaveLength(3)
  })
})
