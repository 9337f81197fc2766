import { describe, expect, test } from 'vitest'
import { search } from '../../../src/plugins/search/index.ts'
import { loadLanguage, stemmerCode } from '../../../src/plugins/search/languages.ts'
import { prebuilt } from '../../support/dataset.ts'
import { temporaryProject } from '../../support/temporary.js'
import { startBuild } from './load.ts'

const SCRIPTS = {
  Arabic: 'ar',
  Armenian: 'hy',
  Cyrillic: 'bg ru sr uk',
  Devanagari: 'hi ne sa',
  Greek: 'el',
  Latin: 'da de en es fi fr ga hu id it lt nb nl no pt ro sa sr sv tr',
  Tamil: 'ta',
}
const CODES = [...new Set(Object.values(SCRIPTS).flatMap(codes => codes.split(' ')))]

async function found(rows, text, language) {
  const { hits } = await prebuilt(rows, { language }).find(text, { typos: false })
  return hits.map(hit => hit.item)
}

describe('stemmers', () => {
  test.for([
    ['ar', 'مدرسة المدرسة'],
    ['bg', 'книга книгите'],
    ['bg', 'град градът градове'],
    ['de', 'Buch Bücher Buecher'],
    ['de', 'Quelle Quellen'],
    ['de', 'Lehrer Lehrerin Lehrerinnen'],
    ['de', 'Artikel Artikeln'],
    ['de', 'arbeiten arbeitet arbeitete'],
    ['en', 'connect connected connection connections'],
    ['en', 'add added adding'],
    ['en', 'dear dearly'],
    ['es', 'educación educacion educaciones'],
    ['fr', 'bijou bijoux'],
    ['id', 'baca membaca dibaca'],
    ['ro', 'folosesc folosește foloseşte'],
    ['sv', 'hus huset husets husen'],
    ['sv', 'paket paketet paketen'],
    ['tr', 'şehir ŞEHİRLER'],
  ])('in %s, each of these finds the others: %s', async ([code, forms]) => {
    const words = forms.split(' ')
    for (const word of words) {
      expect((await found(words, word, code)).sort()).toEqual(words.toSorted())
    }
  })

  test.for([
    ['de', 'Plan', 'Planet'],
    ['en', 'new', 'news'],
    ['sv', 'rak', 'raket'],
  ])('in %s, %s and %s have stems of their own', ([code, first, second]) => {
    const { stem } = loadLanguage(code)
    expect(stem(first)).not.toBe(stem(second))
  })

  test.for(CODES)('the one for %s runs in a module, and takes any word', code => {
    const stem = new Function(`'use strict'; return ${stemmerCode(code)}`)()
    const words = [...loadLanguage(code).stopWords]
    const odd = ['', 'a', 'c++', '😀', 'constructor', 'x'.repeat(1024)]
    for (const word of [...odd, ...words.map((first, at) => first + words.at(-at))]) {
      expect(stem(word)).toBeTypeOf('string')
    }
  })

  test('a module carries that of its language, and none without one', async () => {
    const project = temporaryProject({ 'de.json': '["a"]', 'plain.json': '["a"]' })
    const build = startBuild(project, { 'de.json': { language: 'de_AT' } })
    expect((await build.load('de.json')).code('url')).toContain(stemmerCode('de'))
    expect((await build.load('plain.json')).code('url')).not.toContain('stemmer')
  })

  test('a language without one is refused', () => {
    expect(() => search({ datasets: { a: { language: 'pl' } } })).toThrow(
      /one of 'ar', .* or left out/,
    )
  })
})

describe('stop words', () => {
  test.for(CODES)('those of %s are few, in lower case, and each in a script of its own', code => {
    const words = [...loadLanguage(code).stopWords]
    const spellings = Object.entries(SCRIPTS)
      .filter(([, codes]) => codes.includes(code))
      .map(([script]) => `\\p{scx=${script}}+`)
    const wellFormed = new RegExp(`^'?(${spellings.join('|')})'?$`, 'u')
    expect(words.filter(word => !wellFormed.test(word))).toEqual([])
    expect(words.map(word => word.normalize().toLowerCase())).toEqual(words)
    expect(words.length).toBeLessThan(60)
  })

  test.for([
    ['en', 'down jacket', 'Down jacket', 'Rain jacket'],
    ['en', 'New Haven', 'New Haven', 'New York'],
    ['en', 'vitamin d', 'Vitamin D', 'Vitamin B'],
    ['en', 'trash can', 'Trash can', 'Trash bag'],
    ['es', 'té verde', 'Té verde', 'Café verde'],
    ['fr', 'vitamine d', 'Vitamine D', 'Vitamine C'],
    ['sv', 'år 2020', 'År 2020', 'Modell 2020'],
  ])('in %s, every word of "%s" counts', async ([code, text, right, wrong]) => {
    expect(await found([wrong, right], text, code)).toEqual([right])
  })

  test.for([
    ['en', "the baker's oven", 'Baker oven'],
    ['fr', 'l’huile d’olive', 'Huile olive'],
    ['sv', 'huset är rött', 'Rött hus'],
  ])('in %s, "%s" finds "%s"', async ([code, text, row]) => {
    const { total, relaxed } = await prebuilt([row], { language: code }).find(text)
    expect([total, relaxed]).toEqual([1, false])
  })
})
