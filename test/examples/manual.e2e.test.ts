import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { expectText, serveDuringTest, useBrowser } from '../support/app.js'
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
  const { url } = await serveDuringTest(site, { base: '/manual/' })
  const page = await open(url)
  await page.getByRole('combobox').fill(text)
  await page.getByRole('option').first().waitFor()
  return page
}

test('a result leads to its section', async () => {
  const page = await searchFor('keep things out')
  await page.keyboard.press('Enter')
  await expectText(page, '#keep-things-out', 'Keep things out')
  expect(page.url()).toMatch(/\/manual\/\?page=guides\/search-a-docs-site\.md#keep-things-out$/)
  const { y } = await page.locator('#keep-things-out').boundingBox()
  expect(y).toBeLessThan(page.viewportSize().height)
  expect(page.errors).toEqual([])
})

test('a typo is forgiven, and the word is marked', async () => {
  const page = await searchFor('webpakc')
  expect(await page.locator('[role=option] mark').allTextContents()).toContain('webpack')
})

test('the pages link to each other', async () => {
  const { url } = await serveDuringTest(site)
  const page = await open(`${url}?page=guides/search-a-docs-site.md`)
  await page.locator('main a[href*="collections.md"]').first().click()
  await expectText(page, 'h1', 'Collections')
})
