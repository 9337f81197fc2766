import { expect, test } from 'vitest'
import { prebuilt } from '../../../support/dataset.ts'

async function ranked(rows, query, settings = {}, options = {}) {
  const { hits } = await prebuilt(rows, settings).search(query, options)
  return hits.map(hit => hit.item)
}

test('a whole word beats a part of one, however common it is and however long its field', async () => {
  const long = `san ${'filler '.repeat(5000)}`
  const rows = ['sana', ...Array(300).fill(long)]
  expect(await ranked(rows, 'san', {}, { offset: 299 })).toEqual([long, 'sana'])
})

test('a part of a word beats a typo, and one typo beats two', async () => {
  const rows = [
    'filadelphia',
    'philadelfiaville',
    'philadelfia',
    'philadelphia',
    'philadelphiatown',
  ]
  expect(await ranked(rows, 'philadelphia', {}, { fuzzy: 2 })).toEqual([
    'philadelphia',
    'philadelphiatown',
    'filadelphia',
    'philadelfia',
    'philadelfiaville',
  ])
  const typos = ['varsav', 'warsavian', 'warsav']
  expect(await ranked(typos, 'warsaw', {}, { fuzzy: 2 })).toEqual(typos.toReversed())
})

test('the word with less left to type comes first', async () => {
  expect(await ranked(['berlingen', 'berlin'], 'berl')).toEqual(['berlin', 'berlingen'])
})

test('a rarer word comes first', async () => {
  expect(await ranked(['cart', 'cart', 'cart', 'carp', 'carp', 'card'], 'car')).toEqual([
    'card',
    'carp',
    'carp',
    'cart',
    'cart',
    'cart',
  ])
})

test('a shorter field comes first', async () => {
  const rows = ['new york city hall', 'new york', 'new york city']
  expect(await ranked(rows, 'york')).toEqual(['new york', 'new york city', 'new york city hall'])
})

test('of names that differ in accents alone, the one that was typed comes first', async () => {
  const rows = ['Münster', 'Munster']
  expect(await ranked(rows, 'munster')).toEqual(['Munster', 'Münster'])
  expect(await ranked(rows.toReversed(), 'münster')).toEqual(rows)
})

test('a boost decides between fields, and covers the fields below it', async () => {
  const rows = [
    { title: 'x', body: { text: 'fig' } },
    { title: 'fig', body: { text: 'x' } },
  ]
  expect(await ranked(rows, 'fig', { boost: { title: 2 } })).toEqual([rows[1], rows[0]])
  expect(await ranked(rows, 'fig', { boost: { title: 2, body: 3 } })).toEqual(rows)
})

test('ties keep the order of the dataset, on every page', async () => {
  const dataset = prebuilt(Array(600).fill('same'))
  const ids = []
  for (let offset = 0; offset < 600; offset += 70) {
    ids.push(...(await dataset.search('sa', { offset, limit: 70 })).hits.map(hit => hit.id))
  }
  expect(ids).toEqual([...Array(600).keys()])
})
