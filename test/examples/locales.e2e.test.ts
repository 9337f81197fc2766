import { execFile } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { checkout, createProject } from '../support/project.js'
import { serve } from '../support/server.js'

const example = path.join(checkout, 'examples/locales')

let project, server, browser, output

beforeAll(async () => {
  project = createProject({ 'package.json': '{ "type": "module" }' }, { packages: ['vite'] })
  cpSync(example, project.root, {
    recursive: true,
    filter: file => !/(?:node_modules|dist)$/.test(file),
  })
  const env = { ...process.env, NODE_ENV: 'production', VITEST: undefined }
  output = await promisify(execFile)(process.execPath, ['build.js'], { cwd: project.root, env })
  server = await serve(project.path('dist'), { base: '/shop/' })
  browser = await launchBrowser()
})

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()])
  project.remove()
})

async function visitAs(locale) {
  const page = await browser.newPage({ locale })
  onTestFinished(() => page.close())
  await page.goto(server.url, { waitUntil: 'commit' })
  await page.getByRole('heading').waitFor()
  return page
}

test('the example builds with no warning, and its catalogs are current', () => {
  expect(output.stderr).toBe('')
  for (const file of ['locales/messages.pot', 'locales/de.po', 'locales/pl.po']) {
    expect(project.read(file)).toBe(readFileSync(path.join(example, file), 'utf8'))
  }
})

test("a locale's scripts hold its text alone, and the receipt's only in its chunk", () => {
  const names = readdirSync(project.path('dist/de/assets'))
  const scripts = names.map(name => project.read(`dist/de/assets/${name}`))
  expect(scripts.join()).not.toMatch(/basket|Farm shop|koszyk/)
  expect(names.filter((_, index) => scripts[index].includes('Vielen Dank'))).toEqual([
    expect.stringMatching(/^receipt/),
  ])
})

test.each([
  ['de-AT', 'de', 'Hofladen'],
  ['pl', 'pl', 'Sklep z gospodarstwa'],
  ['ja-JP', 'en', 'Farm shop'],
])('the first page sends a reader of %s to %s', async (wanted, locale, title) => {
  const page = await visitAs(wanted)
  expect([page.url(), await page.title()]).toEqual([`${server.url}${locale}/`, title])
  expect(await page.locator('html').getAttribute('lang')).toBe(locale)
})

test('the Polish build has its plurals, its link and its lazy text', async () => {
  const page = await visitAs('pl')
  const statuses = []
  for (let n = 1; n <= 5; n++) {
    await page.getByRole('button', { name: 'Dodaj jabłko' }).click()
    statuses.push((await page.getByRole('status').textContent()).replace(' w koszyku', ''))
  }
  expect(statuses).toEqual(['1 jabłko', '2 jabłka', '3 jabłka', '4 jabłka', '5 jabłek'])
  expect(await page.locator('main a').textContent()).toBe('regulamin')
  await page.getByRole('button', { name: 'Zamów' }).click()
  expect(await page.locator('strong').textContent()).toMatch(
    /^Dziękujemy! Zamówiono \d+ \p{L}+ \d{4}\.$/u,
  )
})
