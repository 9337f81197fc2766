import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { relativeUrl } from '../../../src/plugins/bundlers/relative-url.ts'

const SCRIPT = 'https://site.test/js/main.js'
const FILE = 'https://site.test/js/a.txt'

test.for([
  ['a page', { document: { currentScript: { src: SCRIPT } } }, FILE],
  ['a worker', { location: { href: SCRIPT } }, FILE],
  ['a worker from a data: URL', { location: { href: 'data:,' } }, './a.txt'],
  ['a runtime that has no location', {}, './a.txt'],
])('a classic script in %s starts, with the best URL to be had', ([, globals, url]) => {
  expect(String(runInNewContext(relativeUrl('"./a.txt"', false), { URL, ...globals }))).toBe(url)
})
