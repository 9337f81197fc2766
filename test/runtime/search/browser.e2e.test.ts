import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { bundle } from '../../support/bundle.js'
import { serve } from '../../support/server.js'
import { temporaryProject } from '../../support/temporary.js'

const files = {
  'index.html': '<!doctype html>',
  'places.json': JSON.stringify([
    'Łódź',
    'İzmir',
    '北京大学图书馆',
    'Rosa’s Café',
    'C++',
    'Warsaw',
  ]),
  'main.js': `export { default } from './places.json?search'`,
}

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

test('a dataset answers alike in a page and in a worker, under a strict policy', async () => {
  const project = temporaryProject({
    ...files,
    'ask.js': `
      import places from './out/main.js'
      const queries = ['lodz', 'izmir', '大学', "rosa's", 'c++', 'wrasaw']
      const results = await Promise.all(queries.map(query => places.search(query, { fuzzy: true })))
      export const found = results.flatMap(({ hits }) => hits.map(hit => hit.item))
      if (!globalThis.document) postMessage(found)`,
  })
  await bundle(project, 'main.js')
  const headers = { 'Content-Security-Policy': "default-src 'self'" }
  const server = await serve(project.root, { base: '/app/', headers })
  onTestFinished(server.close)
  const page = await browser.newPage()
  await page.goto(server.url)

  const expected = JSON.parse(files['places.json'])
  expect(await page.evaluate(`import('./ask.js').then(module => module.found)`)).toEqual(expected)
  const inWorker = `new Promise(resolve => {
    new Worker('./ask.js', { type: 'module' }).onmessage = event => resolve(event.data)
  })`
  expect(await page.evaluate(inWorker)).toEqual(expected)
})

test('a worker that is made from a blob finds files by a root-relative URL', async () => {
  const project = temporaryProject({
    ...files,
    'main.js': `
      import places from './places.json?search'
      places.find('lodz').then(({ hits }) => hits[0].item, String).then(found => postMessage(found))`,
  })
  const { code } = await bundle(project, 'main.js', { format: 'iife', publicPath: '/out/' })
  const server = await serve(project.root)
  onTestFinished(server.close)
  const page = await browser.newPage()
  await page.goto(server.url)
  const inWorker = `new Promise(resolve => {
    const url = URL.createObjectURL(new Blob([${JSON.stringify(code)}]))
    new Worker(url).onmessage = event => resolve(event.data)
  })`
  expect(await page.evaluate(inWorker)).toBe('Łódź')
})

test('the runtime of a ?search import with no extension is under 15 kB, minified and gzipped', async () => {
  const project = temporaryProject({ ...files, 'places.json': '["Łódź", "Warsaw"]' })
  const { code } = await bundle(project, 'main.js', { minify: true })
  expect(gzipSync(code).length).toBeLessThan(15_000)
})

test('highlight comes without the engine', async () => {
  const project = temporaryProject({
    'main.js': `export { highlight } from 'unplugin-prebake/search'`,
  })
  const { code } = await bundle(project, 'main.js')
  expect(code).toContain('function highlight')
  expect(code).not.toMatch(/Accumulator|IndexWriter|SearchUniverse/)
})
