import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { FORMAT_VERSION } from '../../../../src/runtime/search/engine/format.ts'
import { assetsOf, datasetOver, prebuilt, TINY_SHARDS } from '../../../support/dataset.ts'

const WORDS =
  'the of run running runs runway study studies Wi-Fi wifi getUser Köln 3.4 2024-03-15 1234567 北京大学 장바구니 plum plums prune 𠮷野'.split(
    ' ',
  )
const phrase = (words, maxLength) =>
  fc.array(fc.constantFrom(...words), { maxLength }).map(list => list.join(' '))

test('a split index answers exactly as one in a single file does', async () => {
  const row = fc.record({
    title: phrase(WORDS, 3),
    tags: fc.array(phrase(WORDS, 6), { maxLength: 2 }),
    price: fc.option(fc.nat(9)),
    rank: fc.nat(300),
    _deleted: fc.nat(9).map(n => n === 0),
  })
  const text = phrase(
    [...WORDS, 'ru', 'p', 'plmu', 'rpune', '"run', 'study"', '-plum', '?un', '567', '大学'],
    3,
  )
  const options = fc.record(
    { offset: fc.nat(3), filter: fc.record({ price: fc.record({ gte: fc.nat(5) }) }) },
    { requiredKeys: [] },
  )
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 50, size: 'max' }),
    fc.boolean(),
    fc.array(fc.tuple(text, options, fc.constantFrom(undefined, { price: 'desc' })), {
      minLength: 5,
      maxLength: 5,
    }),
    async (plain, hasIds, queries) => {
      const rows = plain.map((each, n) => (hasIds ? { id: `r${n}`, ...each } : each))
      const settings = {
        language: 'en',
        searchInFields: ['title', 'tags'],
        facets: ['price', 'tags'],
        weight: 'rank',
        synonyms: [['plum', 'prune']],
      }
      const whole = prebuilt(rows, settings)
      const assets = assetsOf(rows, settings, TINY_SHARDS)
      for (const [query, shared, sort] of queries) {
        const { filter } = shared
        const page = { ...shared, facets: ['price', 'tags'] }
        for (const call of [
          dataset => dataset.find(query, { ...page, sort, highlight: ['title'], excerpt: 'tags' }),
          dataset => dataset.search(query, { ...page, fuzzy: !sort }),
          dataset => dataset.searchIds(query, { filter }),
          dataset => dataset.suggest(query, { filter }),
          dataset => dataset.get(hasIds ? 'r3' : 3),
        ]) {
          // Each call starts with no shard, so that none is there by the luck of an earlier one.
          expect(await call(datasetOver(assets))).toEqual(await call(whole))
        }
      }
    },
  )
  await fc.assert(property, { seed: 11, numRuns: 40 })
})

describe('with 20,000 rows that have ids', () => {
  const word = n =>
    (Math.imul(n + 1, 0x9e3779b1) >>> 0).toString(26).replace(/\d/g, digit => 'qrstuvwxyz'[digit])
  const rows = Array.from({ length: 20_000 }, (_, n) => ({
    id: `r${n}`,
    name: word(n),
    size: n * 7,
    odd: n % 2,
  }))
  const settings = { searchInFields: ['name'], facets: ['size', 'odd'] }
  const assets = assetsOf(rows, settings)
  const sectionsOf = names =>
    names.map(
      name =>
        ({ 0: 'terms', 1: 'records', 2: 'ids', 4: 'size', 5: 'odd' })[name.split('-')[1]] ?? 'root',
    )

  test.for(['find', 'search'])(
    '%s fetches the root, a shard of terms and one of records',
    async method => {
      const dataset = datasetOver(assets)
      expect((await dataset[method](word(777))).hits[0].id).toBe('r777')
      expect(sectionsOf(dataset.requests)).toEqual(['root', 'terms', 'records'])
    },
  )

  test('a count fetches only the part of a large facet that the matches are in', async () => {
    const dataset = datasetOver(assets)
    await dataset.find(word(777), { facets: ['size'], limit: 0 })
    expect(sectionsOf(dataset.requests)).toEqual(['root', 'terms', 'size'])
    expect(
      sectionsOf(assets.map(asset => asset.name)).filter(section => section === 'size').length,
    ).toBeGreaterThan(1)
  })

  test('after preload, only records are fetched', async () => {
    const dataset = datasetOver(assets)
    await dataset.preload()
    dataset.requests.length = 0
    await dataset.find(`x${word(5)}`, { facets: ['odd'], sort: { size: 'asc' } })
    await dataset.search('?ab', { fuzzy: true })
    expect(new Set(sectionsOf(dataset.requests))).toEqual(new Set(['records']))
  })

  const added = { id: 'new', name: 'novel', size: 1, odd: 0 }
  test.for([
    ['put first', rows.toSpliced(0, 0, added), 1],
    ['put last', [...rows, added], 1],
    ['edited', rows.with(9000, { ...rows[9000], name: 'novel' }), 2],
    ['removed', rows.toSpliced(9000, 1), Infinity],
  ])('a row that is %s renames few files', ([, edited, termShards]) => {
    const before = new Set(assets.map(asset => asset.name))
    const renamed = sectionsOf(
      assetsOf(edited, settings)
        .map(asset => asset.name)
        .filter(name => !before.has(name)),
    )
    const count = section => renamed.filter(each => each === section).length
    expect(count('records')).toBeLessThanOrEqual(2)
    expect(count('ids')).toBeLessThanOrEqual(2)
    expect(count('terms')).toBeLessThanOrEqual(termShards)
  })

  test('a sound file of another deploy under a known name is refused', async () => {
    const [root, first, second, ...others] = assets
    const dataset = datasetOver([root, { ...first, bytes: second.bytes }, second, ...others])
    await expect(dataset.preload()).rejects.toThrow(`${first.name} is of another deploy`)
  })
})

test('the bytes of an index change only with its format version', () => {
  const rows = WORDS.map((name, n) => ({ id: `r${n}`, name: `${name} ${WORDS[n >> 1]}` }))
  const [root] = assetsOf(rows, { language: 'en', facets: ['name'] }, TINY_SHARDS)
  // A change here misleads every cache and deployed runtime, unless FORMAT_VERSION is raised too.
  expect([FORMAT_VERSION, root.name]).toEqual([8, 'rows-51221ed1b8.txt'])
})
