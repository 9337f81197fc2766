import { expect, onTestFinished, test, vi } from 'vitest'
import {
  highlight,
  searchInDataReturnIds,
  searchInDataReturnObjects,
  SearchUniverse,
} from '../../../src/runtime/search/index.ts'
import { findInArray } from '../../../src/runtime/search/string.ts'
import { prebuilt } from '../../support/dataset.ts'

const rows = [{ _id: 'a', name: 'fig' }]
const dataset = prebuilt(rows)
const { metadata, data } = await dataset.load()
const universe = new SearchUniverse()
universe.registerCollection('fruit')
universe.loadCollection('fruit', rows)

test.for(
  Object.entries({
    search: options => dataset.search('fig', options),
    searchIds: options => dataset.searchIds('fig', options),
    suggest: options => dataset.suggest('fi', options),
    searchInDataReturnIds: options => searchInDataReturnIds('fig', metadata, options),
    searchInDataReturnObjects: options => searchInDataReturnObjects('fig', metadata, data, options),
    searchUniversally: options => universe.searchUniversally('fig', options),
    findInArray: options => findInArray('fig', metadata, rows, options),
    highlight: options => highlight('fig', 'fig', options),
  }),
)('%s warns of an unknown option, and answers as without it', async ([, call]) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const answer = await call({ matchMode: 'start' })
  expect(warn).not.toHaveBeenCalled()
  expect(await call({ fuzy: true })).toEqual(answer)
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('"fuzy" is not among the options. Did you mean "fuzzy"?')],
  ])
})
