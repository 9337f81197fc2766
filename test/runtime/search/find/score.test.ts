import { describe, expect, test } from 'vitest'
import { search } from '../../../../src/plugins/search/index.ts'
import { prebuilt, TINY_SHARDS } from '../../../support/dataset.ts'
import { ask, ranked } from './ask.ts'

const en = { language: 'en' }

describe('ranks', () => {
  test.for([
    [
      'the word as typed, another form, a prefix',
      'run',
      ['a long run', 'a long running', 'a long runway'],
    ],
    [
      'the whole field, side by side, apart',
      'red wine',
      ['Red wine', 'good red wine', 'wine, red'],
    ],
    ['the order of the query', 'quan binh tan', ['Quận Bình Tân', 'Quận Tân Bình']],
    ['stop words that are there', 'the office', ['The Office', 'Office']],
    ['stop words side by side', 'for loop', ['The for loop', 'The loop for']],
    ['an unfinished word that is a stop word', 'new or', ['New Orleans', 'New York']],
    ['a stop word as typed', 'git in', ['git in action', 'git install']],
    ['a whole value of a list', 'new york', [['big apple', 'nyc', 'new york'], ['new york state']]],
    ['the spelling as typed', 'wifi', ['wifi', 'Wi-Fi', 'wifi router']],
    ['the words as typed', 'san pedro', ['San Pedro', 'San-Pédro']],
    ['the spaces as typed', 'la paz', ['La Paz', 'Lapaz']],
    ['the accents as typed', 'münster', ['Münster', 'Munster']],
    ['a version before a longer number', 'vue 3', ['Vue 3.4.21', 'Vue 30']],
    ['term frequency', 'fig', ['fig fig fig pear', 'fig pear pear pear']],
    ['a short field', 'fig', ['fig pear', 'fig pear pear pear']],
    ['less left to type', 'berl', ['Berlin', 'Berlingen']],
    ['one typo before two', 'philadelpia', ['Philadelphia', 'Philadelfhia']],
    ['a run of characters', '北京图书馆', ['新北京图书馆', '北京大学图书馆']],
    ['a literal at the end', 'galaxy s24+', ['Galaxy S24+ case', 'Galaxy S24 case']],
    ['the lack of a literal', 'galaxy s24', ['Galaxy S24', 'Galaxy S24+']],
    ['a sigil', '$slots', ['Using $slots here', 'Using slots here']],
    ['a sigil after a dot', '$slots', ['Read vm.$slots in a render function', 'Slots']],
    ['an unfinished literal', '$slo', ['Using $slots here', 'Using slots here']],
    ['a leading dot', '.env', ['The .env file', 'The env file']],
    ['a literal before a whole value', '<table>', ['<table> element', 'Table']],
    ['a flag', '--force', ['Run with --force', 'Run with force']],
    ['an at sign', '@media', ['@media rules', 'media rules']],
  ])('by %s', async ([, text, expected]) => {
    const rows = expected.toReversed().map(value => ({ value }))
    expect((await ranked(rows, text, en)).map(row => row.value)).toEqual(expected)
  })

  test('by boost', async () => {
    const rows = [
      { title: 'pear tart', body: 'fig fig fig fig' },
      { title: 'fig tart', body: 'pear pear pear pear' },
    ]
    expect(await ranked(rows, 'fig')).toEqual(rows)
    expect(await ranked(rows, 'fig', { boost: { title: 3 } })).toEqual(rows.toReversed())
  })

  test('a word above the compounds that it is a part of', async () => {
    const rows = ['Lederhandschuh', 'Warme Handschuhe aus Wolle', 'Handtuch']
    expect(await ranked(rows, 'handschuhe', { language: 'de' })).toEqual([rows[1], rows[0]])
  })

  test.for(['resolve.a', 'resolve.al', 'resolve.ali'])('%s by its last part', async text => {
    const rows = ['resolve.dedupe', 'resolve.conditions', 'resolve.alias']
    expect(await ranked(rows, text, en)).toEqual(['resolve.alias'])
  })
})

describe('boost', () => {
  test('lifts a part of a long value above the whole of a short one', async () => {
    const rows = [
      { name: 'Wireless mouse', tags: ['laptop'] },
      { name: 'Leather laptop bag', tags: ['bags'] },
    ]
    expect(await ranked(rows, 'laptop', { boost: { name: 100, tags: 0.01 } })).toEqual(
      rows.toReversed(),
    )
  })

  test.for([
    ['a prefix', 'install', 'Installation', {}],
    ['another form', 'install', 'Installation', en],
    ['words apart', 'install plugins', 'Plugins to install', en],
  ])('lifts %s above the words as typed', async ([, text, title, language]) => {
    const rows = [
      { title: 'Themes', body: `You may ${text} later` },
      { title, body: 'Run this command' },
    ]
    const settings = { ...language, boost: { title: 100 } }
    expect(await ranked(rows, text, settings)).toEqual(rows.toReversed())
  })
})

describe('match', () => {
  const rows = [
    { title: 'Release notes', body: `A new guide. ${'Fixes. '.repeat(40)} An import, and a glob.` },
    { title: 'Glob import', body: 'Import many modules with one glob.' },
    { title: 'Assets', body: 'Images and fonts.' },
  ]
  const text = 'glob import guide'

  test('all wants every word', async () => {
    expect(await ranked(rows, text)).toEqual([rows[0]])
  })

  test.for([
    [{ match: 'any' }, {}],
    [{}, { match: 'any' }],
  ])('any ranks rows with some words in, given %j and %j', async ([settings, options]) => {
    expect(await ask(rows, text, settings, options)).toMatchObject({
      items: [rows[1], rows[0]],
      relaxed: false,
    })
  })

  test('the option overrules the setting', async () => {
    expect(await ranked(rows, text, { match: 'any' }, { match: 'all' })).toEqual([rows[0]])
  })

  test('any still wants the words in quotes, and forgives typos', async () => {
    expect(await ranked(rows, '"many modules" guide', { match: 'any' })).toEqual([rows[1]])
    expect((await ranked(rows, 'glob improt', { match: 'any' }))[0]).toEqual(rows[1])
  })
})

describe('weight', () => {
  const settings = { searchInFields: ['name'], weight: 'size' }
  const sizes = async (rows, text) => (await ranked(rows, text, settings)).map(row => row.size)

  test.for([
    [[300, 870_000, 870_001, 12]],
    [[4.5, 4.51, 0.2]],
    [[-3, 0, -10, 2]],
    [[2e12, 5e12, 1e9]],
  ])('decides among equal matches, and orders an empty text: %j', async ([values]) => {
    const rows = values.map(size => ({ name: 'San Francisco', size }))
    for (const text of ['san francisco', 'san fr', '']) {
      expect(await sizes(rows, text)).toEqual(values.toSorted((a, b) => b - a))
    }
  })

  test('puts a row without a number last', async () => {
    const rows = [{ name: 'Bern' }, { name: 'Bern', size: 5 }]
    expect(await sizes(rows, 'bern')).toEqual([5, undefined])
  })

  test('lifts a city above a village whose name is nearer to a prefix, but not a whole name', async () => {
    const rows = [
      { name: 'Berla', size: 20 },
      { name: 'Berlin', size: 3_400_000 },
    ]
    expect(await sizes(rows, 'berl')).toEqual([3_400_000, 20])
    expect(await sizes([...rows, { name: 'Berl', size: 20 }], 'berl')).toEqual([20, 3_400_000, 20])
  })
})

describe('synonyms', () => {
  const synonyms = [
    ['sofa', 'couch'],
    ['tv', 'television', 'smart screen'],
    ['screen', 'monitor'],
    ['电脑', '计算机'],
  ]
  const rows = [
    'Red couch',
    'Red sofa',
    'Old TV',
    'Big smart screen',
    'Screen for a smart home',
    'Monitor',
    '旧计算机',
  ]

  test.for([
    ['sofa', ['Red sofa', 'Red couch']],
    ['red couches', ['Red couch', 'Red sofa']],
    ['"sofa"', ['Red sofa']],
    ['television', ['Old TV', 'Big smart screen']],
    ['old smart screen', ['Old TV']],
    ['big tv', ['Big smart screen']],
    ['电脑', ['旧计算机']],
  ])('%s finds %j', async ([text, items]) => {
    expect(await ask(rows, text, { ...en, synonyms })).toMatchObject({ items, relaxed: false })
  })

  test.for([[['sofa']], [['&', 'and']], [['abc', 'a b c d e f g h i']], ['sofa']])(
    'refuse the group %j, which could not work',
    ([group]) => {
      expect(() => search({ datasets: { a: { synonyms: [group] } } })).toThrow('of 1 to 8 words')
    },
  )

  test('are marked where they stand, and mean nothing to search', async () => {
    const dataset = prebuilt([{ name: 'Big smart screen' }], { synonyms }, TINY_SHARDS)
    const { hits } = await dataset.find('tv', { highlight: ['name'] })
    expect(hits[0].highlights.name).toEqual([{ start: 4, end: 16 }])
    expect(await dataset.searchIds('?tv')).toEqual([])
  })
})
