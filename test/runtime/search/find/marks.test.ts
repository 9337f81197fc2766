import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  searchInDataReturnIds,
  updateSearchMetadata,
} from '../../../../src/runtime/search/index.ts'
import { prebuilt } from '../../../support/dataset.ts'

const slices = (text, ranges) => ranges.map(({ start, end }) => text.slice(start, end))

async function firstHit(body, text, settings = {}) {
  const dataset = prebuilt([{ body }], { language: 'en', ...settings })
  return (await dataset.find(text, { highlight: ['body'], excerpt: 'body' })).hits[0]
}

test.for([
  ['lodz voi', 'Łódź Voivodeship', ['Łódź', 'Voi']],
  ['cafe', 'un café noir'.normalize('NFD'), ['café'.normalize('NFD')]],
  ['plugins run', 'Running a plugin', ['Running', 'plugin']],
  ['studies', 'One study', ['study']],
  ['phialdelphia', 'In Philadelphia', ['Philadelphia']],
  ['wifi', 'Free Wi-Fi here', ['Wi-Fi']],
  ['e-mail', 'by email', ['email']],
  ['user', 'call getUserById()', ['User']],
  ['getuser', 'call get_user_by_id()', ['get_user']],
  ['koeln', 'in Köln', ['Köln']],
  ['2024-03', 'on 2024-03-15', ['2024-03-15']],
  ['"red wine"', 'red cars, wine, and red wine', ['red', 'wine']],
  ['lord of the rings', 'Of all: Lord of the Rings', ['Lord', 'of', 'the', 'Rings']],
  ['北京图书馆', '北京大学图书馆', ['北京', '图书馆']],
  ['유용합니다', '표시합니다 유용합니다', ['유용합니다']],
  ['らーめん', '🍜のラーメン屋', ['ラーメン']],
  ['$slots', 'slots and $slots', ['slots', '$slots']],
  ['??', 'a ?? b', ['??']],
  ['ironman', 'Iron Man', ['Iron', 'Man']],
  ['fig xyzzy', 'a fig', ['fig']],
])('%s in %s marks %j', async ([text, body, expected]) => {
  const { highlights, excerpt } = await firstHit(body, text)
  expect(slices(body, highlights.body)).toEqual(expected)
  expect(excerpt.text).toBe(body)
  expect(slices(excerpt.text, excerpt.ranges)).toEqual(expected)
})

test('a range in a list says which value it is in', async () => {
  const rows = [{ pets: [{ name: 'Rex', age: 3 }, { name: 'old Tom' }], note: 'Tom' }]
  const dataset = prebuilt(rows, { searchInFields: ['pets'] })
  const { hits } = await dataset.find('tom', { highlight: ['pets.name', 'note'], excerpt: 'note' })
  expect(hits[0].highlights).toEqual({ 'pets.name': [{ start: 4, end: 7, index: 1 }], note: [] })
  expect(hits[0].excerpt).toEqual({ text: 'Tom', ranges: [] })
})

test('a field that is not stored cannot be marked', async () => {
  const dataset = prebuilt([{ title: 'a', body: 'b' }], { store: ['title'] })
  await expect(dataset.find('b', { excerpt: 'body' })).rejects.toThrow(
    'not among the stored fields',
  )
})

test('an excerpt is the stretch with the most words of the query, cut between words', async () => {
  const filler = 'lorem\n  ipsum dolor '.repeat(40)
  const { excerpt } = await firstHit(`fig fig ${filler} a fig and a plum ${filler}`, 'plum fig')
  expect(slices(excerpt.text, excerpt.ranges)).toEqual(['fig', 'plum'])
  expect(excerpt.text).toMatch(/^((lorem|ipsum|dolor) )+a fig and a plum( (lorem|ipsum|dolor))+$/)
  expect(excerpt.text.length).toBeLessThanOrEqual(200)
})

test('any text is found by itself, with sound ranges', async () => {
  const piece = fc.constantFrom(
    ..."a B é ß İ ﬁ ½ 1 2 . - _ ' 中 문 ㅂ か ガ ำ 😀 \u0301 \u200d ㎒ & <b>".split(' '),
    ' ',
  )
  const texts = fc.array(piece, { maxLength: 14 }).map(pieces => `fig ${pieces.join('')}`)
  const property = fc.asyncProperty(texts, async body => {
    const options = { highlight: ['body'], excerpt: 'body' }
    const { hits, relaxed } = await prebuilt([{ body }]).find(body, options)
    expect(relaxed).toBe(false)
    const { highlights, excerpt } = hits[0]
    for (const [text, ranges] of [
      [body, highlights.body],
      [excerpt.text, excerpt.ranges],
    ]) {
      const offsets = ranges.flatMap(({ start, end }) => [start, end])
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b))
      expect(offsets.at(-1)).toBeLessThanOrEqual(text.length)
    }
  })
  await fc.assert(property, { seed: 7, numRuns: 600 })
})

describe('in an HTML field', () => {
  const html = { htmlFields: ['body'] }
  const body = `<p class="note" title='a > b'>Le caf&eacute; <b>b</b>old</p><p>x&lt;y&#x21;</p><!-- secret --><script>hidden()</script>`

  test.for(['note', 'title', 'eacute', 'secret', 'hidden', 'oldx'])(
    '%s is not found',
    async text => {
      const dataset = prebuilt([{ body }], html)
      expect((await dataset.find(text, { typos: false })).total).toBe(0)
      expect((await dataset.search(text)).total).toBe(0)
    },
  )

  test('a template is hidden to its own end, past those within it', async () => {
    const nested = '<template><template>inner</template>outer</template>shown'
    expect((await firstHit(nested, 'shown', html)).excerpt.text).toBe('shown')
    expect(await prebuilt([{ body: nested }], html).searchIds('outer')).toEqual([])
  })

  test('the excerpt is text, and highlights are ranges of the HTML', async () => {
    const { excerpt, highlights } = await firstHit(body, 'café bold', html)
    expect(excerpt.text).toBe('Le café bold x<y!')
    expect(slices(excerpt.text, excerpt.ranges)).toEqual(['café', 'bold'])
    expect(slices(body, highlights.body)).toEqual(['caf&eacute;', 'b</b>old'])
  })

  test('an update in memory is read as HTML too', async () => {
    const { metadata } = await prebuilt([{ body }], html).load()
    updateSearchMetadata(metadata, 1, { body: '<i class="note">caf&eacute;</i>' })
    expect(searchInDataReturnIds('cafe', metadata)).toEqual([0, 1])
    expect(searchInDataReturnIds('note', metadata)).toEqual([])
  })
})
