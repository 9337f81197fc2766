import fc from 'fast-check'
import { expect, test } from 'vitest'
import { prebuilt, TINY_SHARDS } from '../../../support/dataset.ts'

const settings = { searchInFields: ['text'], facets: ['page', 'kind'] }
const idsOf = ({ hits }) => hits.map(hit => [hit.id, ...hit.more.map(other => other.id)])

test('groups are the hits without grouping, gathered under the best of each', async () => {
  const row = fc.record({
    text: fc.array(fc.constantFrom('fig', 'plum'), { maxLength: 4 }).map(words => words.join(' ')),
    page: fc.constantFrom('a', 'b', 'c', 1, null),
    kind: fc.constantFrom('x', 'y'),
  })
  const paging = fc.record({ offset: fc.nat(2), limit: fc.nat(4), moreLimit: fc.nat(3) })
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 20, size: 'max' }),
    fc.constantFrom('', 'fig', 'fig plum'),
    fc.constantFrom(undefined, { kind: 'desc' }),
    paging,
    async (rows, text, sort, { offset, limit, moreLimit }) => {
      const dataset = prebuilt([...rows, { text: '', page: 'z', kind: 'x' }], settings, TINY_SHARDS)
      const byPage = new Map()
      for (const hit of (await dataset.find(text, { sort, limit: Infinity })).hits) {
        const key = hit.item.page ?? hit
        byPage.set(key, [...(byPage.get(key) ?? []), hit])
      }
      const groups = [...byPage.values()]
      const counts = ['x', 'y']
        .map(value => ({
          value,
          count: groups.filter(group => group.some(hit => hit.item.kind === value)).length,
        }))
        .filter(({ count }) => count > 0)
        .sort((a, b) => b.count - a.count)

      const options = { groupBy: 'page', facets: ['kind'], sort, offset, limit, moreLimit }
      const result = await dataset.find(text, options)
      expect(result.total).toBe(groups.length)
      expect(result.facets.kind).toEqual(counts)
      expect(idsOf(result)).toEqual(
        groups
          .slice(offset, offset + limit)
          .map(group => group.slice(0, 1 + moreLimit).map(hit => hit.id)),
      )
    },
  )
  await fc.assert(property, { seed: 23, numRuns: 60 })
})

const rows = ['fig', 'a fig', 'a dry fig'].map(text => ({ text, page: 'a', kind: 'x' }))

test('the further hits of a group are marked too', async () => {
  const options = { groupBy: 'page', highlight: ['text'], excerpt: 'text' }
  const { hits } = await prebuilt(rows, settings).find('fig', options)
  expect(hits[0].more[0]).toMatchObject({
    highlights: { text: [{ start: 2, end: 5 }] },
    excerpt: { text: 'a fig' },
  })
})

test('groups are counted without fetching a record', async () => {
  const dataset = prebuilt(rows, settings)
  expect((await dataset.find('fig', { groupBy: 'page', limit: 0 })).total).toBe(1)
  expect(dataset.requests).toHaveLength(1)
})

test.for([
  [{ groupBy: 'pgae' }, '"pgae" is not among the facets. Did you mean "page"?'],
  [{ groupBy: 'page', moreLimit: -1 }, 'moreLimit must be a whole number'],
  [{ match: 'some' }, '"some" is not among the values of match'],
])('%j is refused', async ([options, message]) => {
  await expect(prebuilt(rows, settings).find('fig', options)).rejects.toThrow(message)
})
