import { expect, test } from 'vitest'
import { search } from '../../../src/plugins/search/index.ts'
import { loadLanguage, stemmerCode } from '../../../src/plugins/search/languages.ts'
import { LANGUAGES } from '../../../src/plugins/search/options.ts'
import { temporaryProject } from '../../support/temporary.js'
import { startBuild } from './load.ts'

const unmended = Object.entries(LANGUAGES).filter(([code]) => code !== 'bg' && code !== 'de')

test.for(unmended)('the code for %s is the stemmer for %s', async ([code, name]) => {
  const { stemmer } = await import(`@orama/stemmers/${name}`)
  const shipped = new Function(`'use strict'; return ${stemmerCode(code)}`)()
  const words = [...loadLanguage(code).stopWords]
  expect(words.length).toBeGreaterThan(10)
  expect(words.map(word => shipped(word))).toEqual(words.map(word => stemmer(word)))
})

test.for([
  ['bg', 'червен', 'червн'],
  ['bg', 'книгите', 'книг'],
  ['de', 'Buecher', 'buch'],
  ['de', 'Quellen', 'quell'],
])('in %s, the stem of %s is %s', ([code, word, stem]) => {
  expect(loadLanguage(code).stem(word)).toBe(stem)
})

test('a word with a meaning of its own is no stop word', () => {
  const { stopWords } = loadLanguage('es')
  expect(['de', 'para', 'cuenta'].filter(word => stopWords.has(word))).toEqual(['de', 'para'])
})

test.for(Object.keys(LANGUAGES))('the stemmer for %s takes any word', code => {
  const { stem, stopWords } = loadLanguage(code)
  const words = [...stopWords]
  const odd = ['', 'a', 'c++', '😀', 'constructor', 'x'.repeat(1024)]
  for (const word of [...odd, ...words.map((first, at) => first + words.at(-at))]) {
    expect(stem(word)).toBeTypeOf('string')
  }
})

test('a module carries the stemmer of its language, and none without one', async () => {
  const project = temporaryProject({ 'de.json': '["a"]', 'plain.json': '["a"]' })
  const build = startBuild(project, { 'de.json': { language: 'de_AT' } })
  expect((await build.load('de.json')).code('url')).toContain(stemmerCode('de'))
  expect((await build.load('plain.json')).code('url')).not.toContain('stemmer')
})

test('a language without a stemmer is refused', () => {
  expect(() => search({ datasets: { a: { language: 'pl' } } })).toThrow(
    /one of 'ar', .* or left out/,
  )
})
