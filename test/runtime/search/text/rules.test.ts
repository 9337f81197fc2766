import { describe, expect, test } from 'vitest'
import {
  createSearchArrayMetadata,
  highlight,
  searchInDataReturnIds,
} from '../../../../src/runtime/search/index.ts'
import { fold } from '../../../../src/runtime/search/text/fold.ts'
import { tokenize } from '../../../../src/runtime/search/text/tokenize.ts'
import { prebuilt } from '../../../support/dataset.ts'

/** Whether the query finds the value, having checked that both faces of the engine agree. */
async function finds(query, value, spec = {}, options = {}) {
  const metadata = createSearchArrayMetadata(new Map([[0, { value }]]), spec)
  const inMemory = searchInDataReturnIds(query, metadata, options)
  expect(await prebuilt([{ value }], spec).searchIds(query, options)).toEqual(inMemory)
  return inMemory.length === 1
}

/** Each row is a text, the queries that find it, and those that do not. */
function table(rows) {
  test.for(rows)('%j', async ([text, finding, missing = []]) => {
    for (const query of finding) expect(await finds(query, text), query).toBe(true)
    for (const query of missing) expect(await finds(query, text), query).toBe(false)
    if (typeof text !== 'string') return
    for (const query of finding.filter(each => !/^(~|-\D)/.test(each))) {
      expect(highlight(text, query), `highlight ${query}`).not.toEqual([])
    }
  })
}

test('text is folded, dates are joined and letters part from digits', () => {
  const terms = tokenize(fold('Čokolada 27.12.2025 SI123')).map(token => token.term)
  expect(terms).toEqual(['cokolada', '20251227', 'si', '123'])
})

describe('case and accents are ignored', () => {
  table([
    ['Łódź', ['lodz', 'ŁÓDŹ', 'Łódź'.normalize('NFD')]],
    ['İzmir', ['izmir', 'IZMIR', 'ızmır']],
    ['Iğdır', ['igdir']],
    ['Straße GROẞ', ['strasse', '=gross', 'straß']],
    ['Tromsø Ærø Œuvre', ['tromso aero oeuvre']],
    ['Đà Nẵng', ['da nang']],
    ['Þórshöfn Hafnarfjörður Ħamrun Gəncə', ['thorshofn hafnarfjordur hamrun gence']],
    ['ΟΔΥΣΣΕΎΣ', ['οδυσσευς', 'οδυσ']],
    ['Ёлка доро́га', ['елка', 'дорога']],
    ['שָׁלוֹם', ['=שלום']],
    ['مُحَمَّـد أحمد', ['=محمد', '=احمد']],
    ['ＦＵＬＬ ﬁne Ⅳ ｶﾞｲﾄﾞ', ['full fine iv ガイド']],
    ['co\xadoperate Acme™', ['=cooperate', '=acme'], ['operate']],
    ['one\u200btwo\xa0three', ['=one =two =three']],
  ])
})

describe('marks that spell the word stay', () => {
  table([
    ['काम', ['काम', 'का'], ['कम']],
    ['தமிழ்', ['தமிழ்'], ['தமழ']],
    ['ข้าว', ['ข้าว'], ['ข่าว', 'ขาว']],
    ['がっこう', ['がっ', 'がっ'.normalize('NFD')], ['かっ', 'か']],
    ['мой Київ', ['мой', 'київ'], ['мои', 'киів']],
  ])
})

describe('scripts without spaces match anywhere in a run', () => {
  table([
    [
      '北京大学图书馆',
      ['大学', '馆', '北京 图书', '北京..', '..书馆'],
      ['学大', '=大学', '大学..'],
    ],
    ['東京タワーの夜景', ['タワー', '夜景']],
    ['서울대학교', ['대학'], ['학대']],
    ['กรุงเทพมหานคร', ['มหานคร']],
    ['新iPhone15手机。𠮷野家', ['iphone', '15', '手机', '𠮷野', 'iphone手机'], ['机𠮷']],
  ])
})

describe('punctuation', () => {
  table([
    ['Rosa’s Café', ['rosa', "rosa's", 'rosa’s', 'rosas', '=rosa cafe']],
    ["O'Brien l’hôpital Hawaiʻi", ['obrien', 'brien', "o'b", 'hopital', '=hawaii']],
    ['C++', ['c++', 'c'], ['c#', '=c']],
    ['C#', ['c#'], ['c++']],
    ['C', ['c'], ['c++', 'c#']],
    ['C++17 a+b Apt#5', ['c++ 17', '=a =b', 'apt #5']],
    ['Saint-Denis snake_case a@b.org', ['denis', 'saint denis', 'case', 'a@b.org']],
    ['I ❤️ 🍕', ['🍕', '❤'], ['🍔']],
    ['🇩🇪🇸🇪', ['🇩🇪', '🇸🇪'], ['🇪🇸', '🇩🇰']],
    ['constructor __proto__', ['con', 'proto'], ['toString', 'hasOwnProperty']],
  ])
})

describe('numbers', () => {
  table([
    ['123', ['123', '12..', '..23', '?2'], ['12', '23', '1234']],
    ['123456', ['123456'], ['12345']],
    ['1234567', ['123', '567'], ['345']],
    ['3838989760731', ['60731', '3838', '?8989'], ['8989', '=60731']],
    ['035585249001 9001917', ['9001'], ['=9001']],
    ['1,5 l', ['1.5', '1,5'], ['1', '5', '15']],
    [1.5, ['1,5']],
    ['12345.6', ['12345,6'], ['12345']],
    ['1,2,3', ['2', '1,2,3']],
    [-5, ['-5', '−5', '~5', '--5'], ['5', '~-5']],
    [5, ['5'], ['-5', '--5', '~5']],
    ['SKU-15 10-20', ['15', '20', 'sku-15'], ['-15']],
    ['٤٤٣ १२', ['443', '12']],
    [[{ n: 443 }], ['443'], ['n']],
    [0, ['0']],
  ])
})

describe('dates are one word, however they are written', () => {
  const spellings = ['27.12.2025', '27. 12. 2025', '2025-12-27', '2025/12/27', '20251227']
  table([
    ...spellings.map(text => [
      text,
      [...spellings, '=27. 12. 2025', '2025'],
      ['12', '~27. 12. 2025'],
    ]),
    ['on 1.2.2025.', ['2025-02-01', '01.02.2025'], ['2.1.2025']],
    ['2025-12-27T10:30:00Z', ['27.12.2025']],
    ['1.1.2025 -27.12.2025', ['2025-01-01 2025-12-27']],
    ['2025-13-45', ['13 45']],
  ])
})

describe('operators', () => {
  table([
    ['Useniker', ['usen..', '<usen', '..iker', '>iker'], ['..usen', '>usen', 'iker..', '<iker']],
    ['Usenik', ['=usenik', '!usenik', '?sen', '*sen', '..sen..'], ['=usen', '!usen', 'sen']],
    ['Ljubljana', ['+ljub', '+jana'], ['+blja']],
    [
      'apple iphone',
      ['-mac', '~=iph', '-apple-mac'],
      ['-iph', '--iph', '~iph', '-?pho', '-Íphone'],
    ],
    ['APL-IP15P', ['APL..', '=APL-IP15P', 'ip15'], ['-APL-IP15P']],
  ])

  test('a query without words matches every record', async () => {
    for (const query of ['', '  ', '-', '--', '~', '=', '..', '?!', '- ~']) {
      expect(await finds(query, 'anything'), query).toBe(true)
    }
  })
})

test('null, true and false are not words', async () => {
  expect(await finds('null', null)).toBe(false)
  expect(await finds('true', true)).toBe(false)
})

test('an operator beats the field mode, which beats the number rule, which beats the default', async () => {
  const whole = { matchModes: { value: 'whole' } }
  expect(await finds('ell', 'hello', {}, { matchMode: 'anywhere' })).toBe(true)
  expect(await finds('ell', 'hello', whole, { matchMode: 'anywhere' })).toBe(false)
  expect(await finds('?ell', 'hello', whole)).toBe(true)
  expect(await finds('23', '1234', {}, { matchMode: 'anywhere' })).toBe(false)
  expect(await finds('23', '1234', { matchModes: { value: 'anywhere' } })).toBe(true)
  expect(await finds('123', '12345678', whole)).toBe(false)
})

test('a field takes the mode of the nearest field above it', async () => {
  const spec = { matchModes: { value: 'whole', 'value.code': 'end' } }
  expect(await finds('bc', { code: { main: 'abc' } }, spec)).toBe(true)
  expect(await finds('ab', { code: 'x', codename: 'abc' }, spec)).toBe(false)
})

test('fuzzy forgives more in longer words, and nothing in numbers, exclusions or operators', async () => {
  const fuzzy = (query, text, amount = true) => finds(query, text, {}, { fuzzy: amount })
  for (const query of ['wrasaw', 'warsav', 'warssaw', 'wasaw', 'varsa']) {
    expect(await fuzzy(query, 'Warsaw'), query).toBe(true)
  }
  expect(await fuzzy('varsav', 'Warsaw')).toBe(false)
  expect(await fuzzy('varsav', 'Warsaw', 2)).toBe(true)
  expect(await fuzzy('filadelphia', 'Philadelphia')).toBe(true)
  expect(await fuzzy('cot', 'cat')).toBe(false)
  expect(await fuzzy('12346', '12345')).toBe(false)
  expect(await fuzzy('=warsav', 'Warsaw')).toBe(false)
  expect(await fuzzy('-warsav', 'Warsaw')).toBe(true)
})

test('a query that is too long or not text, and an unknown mode, are refused', async () => {
  expect(await finds('a '.repeat(500), 'a')).toBe(true)
  await expect(finds('a'.repeat(1001), 'a')).rejects.toThrow('over the limit of 1000 characters')
  await expect(finds(undefined, 'a')).rejects.toThrow('must be a string')
  await expect(finds('a', 'a', {}, { matchMode: 'prefix' })).rejects.toThrow('"prefix"')
  await expect(finds('a', 'a', {}, { fuzzy: 0.2 })).rejects.toThrow('fuzzy must be')
})

test('a word of megabytes is indexed', async () => {
  for (const unit of ['a', 'é', '大', '7', '1.', "a'"]) {
    expect(await finds('end', `${unit.repeat(300_000)} end`), unit).toBe(true)
  }
})
