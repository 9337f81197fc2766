import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  AugmentedMetadata,
  createSearchArrayMetadata,
  searchInDataReturnIds,
  updateSearchMetadata,
  updateSearchMetadataBatch,
} from '../../../src/runtime/search/index.ts'
import { prebuilt } from '../../support/dataset.ts'
import { bruteForce, query, queryText, record, spec } from './brute-force.ts'

const RUNS = { seed: 5, numRuns: 150 }

// The first row has every field, since a build refuses settings for a field that no row has.
const rows = fc
  .array(record, { maxLength: 60, size: 'max' })
  .map(others => [{ name: 'a', tags: [], info: { code: '' } }, ...others])
const change = fc.tuple(fc.nat(70), fc.option(record, { nil: undefined }))
const steps = fc.array(
  fc.oneof(
    fc.record({ search: query }),
    fc.record({ update: change }),
    fc.record({ batch: fc.array(change, { maxLength: 8 }) }),
    fc.record({ augment: change }),
  ),
  { maxLength: 40, size: 'max' },
)

function play(metadata, data, settings, script) {
  const augmented = new AugmentedMetadata(metadata)
  const added = new Map()
  for (const { search, update, batch, augment } of script) {
    if (update) {
      updateSearchMetadata(metadata, ...update)
      data.set(...update)
    } else if (batch) {
      updateSearchMetadataBatch(metadata, new Map(batch))
      for (const [id, item] of batch) data.set(id, item)
    } else if (augment) {
      augmented.updateAugmented(...augment)
      added.set(...augment)
    } else {
      const found = searchable =>
        searchInDataReturnIds(queryText(search), searchable, search.options)
      expect(found(metadata)).toEqual(bruteForce(data, search, settings))
      expect(found(augmented)).toEqual(bruteForce(data, search, settings, added))
    }
  }
}

test('metadata made in memory agrees with brute force through any updates', () => {
  const property = fc.property(rows, spec, steps, (items, settings, script) => {
    const data = new Map(items.entries())
    play(createSearchArrayMetadata(data, settings), data, settings, script)
  })
  fc.assert(property, RUNS)
})

test('metadata loaded from a prebuilt index agrees with brute force through any updates', async () => {
  const property = fc.asyncProperty(rows, spec, steps, async (items, settings, script) => {
    const { metadata, data } = await prebuilt(items, settings).load()
    expect([...data.values()]).toEqual(items)
    play(metadata, data, settings, script)
  })
  await fc.assert(property, RUNS)
})

test('a dataset agrees with brute force on matches, order, pages, filters and facets', async () => {
  const queries = fc.array(query, { minLength: 8, maxLength: 8 })
  const property = fc.asyncProperty(rows, spec, queries, async (plain, settings, searches) => {
    const items = plain.map((item, row) => ({ ...item, group: [row % 3, row % 2] }))
    const shown = {
      ...settings,
      dontSearchInFields: [...(settings.dontSearchInFields ?? []), 'group'],
    }
    const dataset = prebuilt(items, { ...shown, facets: ['group'] })

    for (const search of searches) {
      const text = queryText(search)
      const run = more => dataset.search(text, { ...search.options, ...more })
      const expected = bruteForce(items.entries(), search, settings)
      const inGroup = group => expected.filter(row => items[row].group.includes(group))
      expect(await dataset.searchIds(text, search.options)).toEqual(expected)

      const { total, hits, facets } = await run({ limit: Infinity, facets: ['group'] })
      expect(total).toBe(expected.length)
      expect(hits.map(hit => hit.id).sort((a, b) => a - b)).toEqual(expected)
      expect(hits).toEqual(hits.toSorted((a, b) => b.score - a.score || a.id - b.id))
      expect((await run({ offset: 2, limit: 3 })).hits).toEqual(hits.slice(2, 5))

      const counts = [0, 1, 2].map(value => ({ value, count: inGroup(value).length }))
      expect(facets.group).toEqual(
        counts.filter(each => each.count).sort((a, b) => b.count - a.count),
      )
      const filtered = await run({ limit: Infinity, filter: { group: 2 } })
      expect(filtered.hits).toEqual(hits.filter(hit => inGroup(2).includes(hit.id)))
    }
  })
  await fc.assert(property, RUNS)
})
