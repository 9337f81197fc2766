import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { expectText, serveDuringTest, TRUSTED_TYPES, useBrowser } from '../support/app.js'
import { checkout } from '../support/project.js'

const open = useBrowser()
const example = path.join(checkout, 'examples/manual')
const site = mkdtempSync(path.join(tmpdir(), 'prebake-manual-'))
afterAll(() => rmSync(site, { recursive: true, force: true }))

beforeAll(async () => {
  const vite = path.join(checkout, 'node_modules/vite/bin/vite.js')
  await promisify(execFile)(process.execPath, [vite, 'build', '--outDir', site], {
    cwd: example,
    env: { ...process.env, NODE_ENV: 'production' },
  })
})

async function searchFor(text) {
  const { url } = await serveDuringTest(site, { base: '/manual/', headers: TRUSTED_TYPES })
  const page = await open(url)
  await page.fill('input', text)
  await page.waitForSelector('[role=status]:not(:empty)')
  return page
}

const marks = page => page.locator('.results p mark').allTextContents()

test('a result leads to its section, and is still there on the way back', async () => {
  const page = await searchFor('architecture')
  await expectText(page, '.results li:first-child a mark', 'Architecture')
  await page.click('.results a')
  await expectText(page, ':target h1', 'Architecture')
  await page.goBack()
  await expectText(page, '.results li:first-child a', 'Architecture')
  expect(page.errors).toEqual([])
})

test('excerpts mark other forms of a word', async () => {
  const page = await searchFor('cataloging')
  expect(await marks(page)).toContain('catalog')
})

test('excerpts show markup as text, and the tags of the pages are not searched', async () => {
  const page = await searchFor('<select>')
  expect((await page.locator('.results p').allTextContents()).join()).toContain('<select')
  expect(await page.locator('.results p :not(mark)').count()).toBe(0)

  // Every code sample's HTML has these words side by side.
  await page.fill('input', '"code class language"')
  await expectText(page, '[role=status]', 'Nothing found')
})

test('a typo is forgiven, and the page says so', async () => {
  const page = await searchFor('webpakc')
  expect(await page.textContent('[role=status]')).toMatch(/^\d+ sections with a similar spelling$/)
  expect(await marks(page)).toContain('webpack')
})

test('every section that can be found is on a page', () => {
  const sections = JSON.parse(readFileSync(path.join(example, 'generated/sections.json'), 'utf8'))
  expect(sections.length).toBeGreaterThan(20)
  for (const { url } of sections) {
    const [file, anchor] = url.split('#')
    expect(readFileSync(path.join(site, file), 'utf8')).toContain(`id="${anchor}"`)
  }
})
