import { expect, test } from 'vitest'
import { extensionsFor } from '../../../src/plugins/search/extensions.ts'
import { assetsOf, prebuilt } from '../../support/dataset.ts'

test.for([
  ['Lederhandschuh', {}, []],
  [
    'Lederhandschuh',
    { language: 'de' },
    ['stemProbes', 'compoundProbes', 'markStopWords', 'mendEndings', 'typosInStem', 'isByChance'],
  ],
  ['$slots', {}, ['literals']],
  ['北京', {}, ['gramProbes', 'segment']],
  ['sofa', { synonyms: [['sofa', '沙发']] }, ['gramProbes', 'synonymProbes', 'segment']],
  ['sofa', { facets: ['value'] }, ['refineByFacets']],
  [5, { weight: 'value' }, ['weighting']],
  ['9,99 €', { facets: ['value'] }, ['refineByFacets', 'amountReader']],
  ['<b>sofa</b>', { htmlFields: ['value'] }, ['visibleText']],
])('a dataset of %s with %j ships %j', ([value, settings, imports]) => {
  expect(extensionsFor(assetsOf([{ value }], settings)[0]).imports).toEqual(imports)
})

test.for([
  { filter: { kind: 'a' } },
  { sort: { kind: 'asc' } },
  { facets: ['kind'] },
  { groupBy: 'kind' },
])('a dataset without the code for facets refuses %j', async options => {
  const found = prebuilt([{ kind: 'a' }]).find('a', options)
  await expect(found).rejects.toThrow('"kind" is not among the facets')
})
