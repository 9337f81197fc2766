// A built site in Chromium, on hosts that are slow, strict or have moved on.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../support/browser.js'
import { bundle } from '../../../support/bundle.js'
import { assetsOf, TINY_SHARDS } from '../../../support/dataset.ts'
import { temporaryProject } from '../../../support/temporary.js'

const PAGE = '<!doctype html><link rel="icon" href="data:,">'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

/** A site in out/ whose script exports a dataset of `count` rows, in very many files. */
async function buildSite(count) {
  const rows = Array.from({ length: count }, (_, row) => `item ${(row * 7919).toString(36)}x`)
  const assets = assetsOf(rows, {}, TINY_SHARDS)
  const project = temporaryProject({
    ...Object.fromEntries(assets.map(({ name, bytes }) => [`out/${name}`, bytes])),
    'out/index.html': PAGE,
    'main.js': `
      import { openDataset } from 'unplugin-prebake/internal/search'
      export default openDataset(new URL('${assets[0].name}', import.meta.url))`,
  })
  await bundle(project, 'main.js', { plugin: false })
  return project
}

/**
 * Opens a folder over HTTP/1.1, from a host that answers any unknown path with the page. Each
 * request for a file of the index passes through `gate`. The page has the dataset as a global.
 */
async function visit(folder, gate = (send, _response) => send()) {
  const sent = []
  const server = createServer((request, response) => {
    const file = path.join(folder, request.url)
    const send = () => {
      sent.push(request.url)
      response.end(readFileSync(file))
    }
    if (request.url === '/' || !existsSync(file))
      response.setHeader('content-type', 'text/html').end(PAGE)
    else if (file.endsWith('.txt')) gate(send, response)
    else response.setHeader('content-type', 'text/javascript').end(readFileSync(file))
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  const page = await browser.newPage()
  onTestFinished(async () => {
    await page.close()
    server.close().closeAllConnections()
  })
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
  await page.evaluate(`import('./main.js').then(module => void (window.dataset = module.default))`)
  return { page, sent }
}

test('with 2 s of latency, preload outlasts the queue and fetches each file once', async () => {
  const site = await buildSite(56)
  let received = 0
  const { page, sent } = await visit(site.path('out'), send => {
    received++
    setTimeout(send, 2000)
  })
  await page.evaluate('dataset.preload()')
  // Six at a time, the 31st file is answered after the ten seconds that make a stall.
  expect(sent.length).toBeGreaterThan(32)
  expect(new Set(sent).size).toBe(received)
})

test('under a rate limit, preload waits as it is told and finishes', async () => {
  const site = await buildSite(56)
  let opensAt = 0
  let served = 0
  let refused = 0
  const { page, sent } = await visit(site.path('out'), (send, response) => {
    if (performance.now() < opensAt) {
      refused++
      return response.writeHead(429, { 'retry-after': 1 }).end()
    }
    if (++served % 20 === 0) opensAt = performance.now() + 950
    send()
  })
  await page.evaluate('dataset.preload()')
  expect(refused).toBeGreaterThan(0)
  expect(new Set(sent).size).toBe(sent.length)
})

test('a page that outlives its deploy says to reload', async () => {
  const site = await buildSite(20)
  const { page } = await visit(site.path('out'))
  await page.evaluate(`dataset.find('', { limit: 0 })`)
  rmSync(site.path('out'), { recursive: true })
  await expect(page.evaluate(`dataset.find('item')`)).rejects.toThrow(
    /\.txt is an HTML page, not the file\. After a new deploy, reload the page/,
  )
})

test.for([
  ['*.txt text', 'false'],
  ['*.txt text', 'true'],
  ['* text eol=crlf', 'false'],
])('a site that is committed with "%s" and autocrlf=%s still works', async ([rule, autocrlf]) => {
  const site = await buildSite(600)
  site.write('out/.gitattributes', `${rule}\n`)
  const settings = [
    `core.autocrlf=${autocrlf}`,
    'core.safecrlf=false',
    'user.name=test',
    'user.email=test@example.com',
  ]
  const git = (...args) =>
    execFileSync('git', [...settings.flatMap(setting => ['-c', setting]), ...args], {
      cwd: site.path('out'),
      stdio: 'pipe',
    })
  git('init')
  git('add', '.')
  git('commit', '--no-gpg-sign', '-m', 'Publish')
  git('clone', '.', '../clone')

  const differs = name =>
    !readFileSync(site.path(`out/${name}`)).equals(readFileSync(site.path(`clone/${name}`)))
  const names = readdirSync(site.path('out')).filter(name => name.endsWith('.txt'))
  expect(names.filter(differs)).toEqual([])
  const { page } = await visit(site.path('clone'))
  expect(await page.evaluate(`dataset.find('item').then(({ total }) => total)`)).toBe(600)
})
