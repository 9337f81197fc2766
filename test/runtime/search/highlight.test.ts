import fc from 'fast-check'
import { expect, test } from 'vitest'
import { highlight } from '../../../src/runtime/search/index.ts'
import { fold } from '../../../src/runtime/search/text/fold.ts'
import { tokenize } from '../../../src/runtime/search/text/tokenize.ts'

const marked = (text, query, options?) =>
  highlight(text, query, options).map(({ start, end }) => text.slice(start, end))

test.for([
  ['Łódź Voivodeship', 'voi lodz', ['Łódź', 'Voi']],
  ['Łódź'.normalize('NFD'), 'lo', ['Ło\u0301']],
  ['Große Straße', 'strass', ['Straß']],
  ['İzmir ﬁne day', 'iz f day', ['İz', 'ﬁ', 'day']],
  ['🍕 𠮷野家の北京大学', '大学 𠮷', ['𠮷', '大学']],
  ['서울대학교'.normalize('NFD'), '대학', ['대학'.normalize('NFD')]],
  ['ไปทำงาน', 'ทำ', ['ทำ']],
  ['大学と大学', '大学', ['大学', '大学']],
  ['O’Brien', 'obr', ['O’Br']],
  ['due 27. 12. 2025!', '2025-12-27', ['27. 12. 2025']],
  ['1,5 l of 3838989760731', '1.5 0731', ['1,5', '0731']],
  ['Ljubljana', '..jana ?jub', ['jub', 'jana']],
  ['Ljubljana', 'lju ljubl ..bljana', ['Ljubljana']],
  ['<b>bold</b> & co', 'bold', ['bold']],
  ['apple iphone', 'apple -iphone', ['apple']],
  ['apple', '', []],
  ['', 'apple', []],
])('%j with %j marks %j', ([text, query, expected]) => {
  expect(marked(text, query)).toEqual(expected)
})

test('gives offsets and nothing else', () => {
  expect(highlight('a big cat', 'ca')).toEqual([{ start: 6, end: 8 }])
})

test('marks the whole word that a typo matches', () => {
  expect(marked('Old Warsaw', 'wrasa', { fuzzy: true })).toEqual(['Warsaw'])
  expect(marked('Old Warsaw', 'wrasa')).toEqual([])
})

test('follows the default mode and the mode of the field', () => {
  expect(marked('hello 1234', 'ell 23', { matchMode: 'anywhere' })).toEqual(['ell'])
  expect(marked('hello 1234', 'ell 23', { fieldMode: 'anywhere' })).toEqual(['ell', '23'])
})

test('marks every word that the index has of any text, in ordered ranges within it', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 1 }),
    fc.constantFrom(...' aß1.,-’'),
  )
  const property = fc.property(fc.string({ unit, maxLength: 12 }), text => {
    for (const { term } of tokenize(fold(text))) {
      const ranges = highlight(text, `=${term}`)
      const edges = ranges.flatMap(({ start, end }) => [start, end])
      expect(ranges, term).not.toEqual([])
      expect(edges).toEqual([...new Set(edges)].sort((a, b) => a - b))
      expect(edges.at(-1)).toBeLessThanOrEqual(text.length)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})
