import { cpSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from './browser.js'
import { checkout } from './project.js'
import { serve } from './server.js'
import { temporaryProject } from './temporary.js'

export const appFixture = path.join(checkout, 'test/fixtures/app')

export const withCatalogs = { gettext: { locales: ['de', 'pl'] } }

/** The app's catalogs and its server.js have this message, so it stays whatever the entry is. */
export const KEPT = '%{n} town'

export const TRUSTED_TYPES = { 'content-security-policy': "require-trusted-types-for 'script'" }

/** A copy of the app that uses all four transforms, with `files` added or replaced. */
export function createApp(files = {}, options = {}) {
  const app = temporaryProject({}, { packages: ['vue'], ...options })
  cpSync(appFixture, app.root, { recursive: true })
  cpSync(app.path('packages/rivers'), app.path('node_modules/rivers'), { recursive: true })
  for (const [file, content] of Object.entries(files)) app.write(file, content)
  return app
}

export function edit(project, file, from, to) {
  expect(project.read(file)).toContain(from)
  project.write(
    file,
    project.read(file).replace(from, () => to),
  )
}

/** The content of every file under a folder, by its path in it. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile())
    .map(entry => path.join(entry.parentPath, entry.name))
  return Object.fromEntries(
    files.map(file => [path.relative(folder, file), readFileSync(file, 'latin1')]),
  )
}

export function pageWithScript(source) {
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>
<script type="module" src="${source}"></script>`
}

/** Starts one browser for a test file. The function that it gives opens a URL for one test. */
export function useBrowser() {
  let browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser?.close())
  return async url => {
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    const errors = []
    page.on('pageerror', error => errors.push(error.message))
    await page.goto(url)
    return Object.assign(page, { errors })
  }
}

export async function serveDuringTest(folder, options) {
  const server = await serve(folder, options)
  onTestFinished(server.close)
  return server
}

/** Waits for what an element says. With several matches, their texts are joined by bars. */
export function expectText(page, selector, text) {
  const read = async () => {
    // A reload can take the page away in the middle of a read.
    const texts = await page
      .locator(selector)
      .allTextContents()
      .catch(() => [])
    return texts.length > 0 ? texts.join('|') : `no ${selector}; errors: ${page.errors.join()}`
  }
  return expect.poll(read, { timeout: 30_000 }).toBe(text)
}

/** Searches and switches language in the running app, as a visitor would. */
export async function expectWorkingApp(page) {
  await expectText(page, '#others', 'Wisła, Rysy, Lake Śniardwy')
  await page.locator('#query').pressSequentially('lodz')
  await expectText(page, '#rows li[data-country=PL]', 'Łódź')
  await expectText(page, '#status', '1 town')
  await page.click('#de')
  await expectText(page, '#status', '1 Stadt')
  await page.fill('#query', 'bold')
  await expectText(page, '#rows li', '<b>Bold</b> Creek')
  await page.click('#pl')
  await page.fill('#query', 'lu')
  await expectText(page, '#status', '2 miasta')
  await page.fill('#query', 'nowhere')
  await expectText(page, '#status', '0 miast')
  expect(page.errors).toEqual([])
}

/** The messages of a catalog that are in use, sorted. */
export function liveMessages(project, file) {
  const ids = project.read(file).matchAll(/^msgid "(.+)"$/gm)
  return Array.from(ids, ([, id]) => id).sort()
}

/** Faults in a user's files: the file, its content, and the start of the error that is due. */
export const faults = {
  'tagged template': [
    'src/lakes.js',
    "import { html } from 'unplugin-prebake/dom'\n\nexport const lakeLine = tag => html`<${tag}>`\n",
    /src\/lakes\.js:3:38: .*tag name/,
  ],
  'saxt template': [
    'src/row.saxt',
    '<li>\n  <b title={a..b}>x</b>\n</li>',
    /src\/row\.saxt:2:\d+: .*path/,
  ],
  catalog: [
    'locales/pl.po',
    'msgid "one"\nmsgstr "jeden"\n\nmsgid "two"\nmsgstr "dwa\n',
    /locales\/pl\.po:5:\d+: .*string/,
  ],
  dataset: [
    'src/data/towns.json',
    '[\n  { "name": "Lublin" }\n  { "name": "Bonn" }\n]',
    /src\/data\/towns\.json:3:3: .*comma/i,
  ],
}
