import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectText, serveDuringTest, TRUSTED_TYPES, useBrowser } from '../support/app.js'
import { checkout } from '../support/project.js'

const open = useBrowser()
const scratch = mkdtempSync(path.join(tmpdir(), 'prebake-cities-'))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

/** Each bundler's command, which is followed by the folder to write to. */
const commands = {
  vite: ['vite/bin/vite.js', 'build', '--outDir'],
  rollup: ['rollup/dist/bin/rollup', '--config', '--dir'],
  webpack: ['webpack/bin/webpack.js', '--output-path'],
}

const printed = {}

beforeAll(async () => {
  // With CI set, the example checks its catalogs and does not write them.
  const env = { ...process.env, CI: 'true', NODE_ENV: 'production' }
  for (const [name, [bin, ...args]] of Object.entries(commands)) {
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      [path.join(checkout, 'node_modules', bin), ...args, path.join(scratch, name)],
      { cwd: path.join(checkout, 'examples/cities'), env },
    )
    printed[name] = stdout + stderr
  }
})

async function visit(name) {
  const options = { base: '/cities/', headers: TRUSTED_TYPES }
  const { url, requests } = await serveDuringTest(path.join(scratch, name), options)
  const page = await open(url)
  await expectText(page, '[role=status]', '135,233 cities')
  return Object.assign(page, { requests })
}

describe.each(Object.keys(commands))('built with %s', name => {
  test('it says what was compiled, extracted and indexed', () => {
    expect(printed[name]).toMatch(/compiled \d+ templates/)
    expect(printed[name]).toMatch(/pl +\d+ +0 +0/)
    expect(printed[name]).toContain('135,233 rows')
  })

  test('it searches as you type, and loads a language on demand', async () => {
    const page = await visit(name)
    await page.keyboard.type('szczec')
    await expectText(page, '.name', 'Szczecin|Szczecinek')
    await expectText(page, 'mark', 'Szczec|Szczec')
    await expectText(page, '[role=status]', '2 cities')

    const scripts = () => page.requests.filter(request => request.endsWith('.js')).length
    expect(scripts()).toBe(1)
    await page.click('#language-pl')
    await expectText(page, '[role=status]', '2 miasta')
    await expectText(page, '.country', 'Polska|Polska')
    expect(scripts()).toBe(2)
    expect(page.errors).toEqual([])
  })
})

test('of the cities with one name, the largest comes first', async () => {
  const page = await visit('vite')
  await page.fill('#query', 'san francisco')
  await page.locator('.name mark').first().waitFor()
  expect(await page.locator('.name').first().textContent()).toBe('San Francisco')
  expect(await page.locator('.code').first().textContent()).toBe('US')
})

test('commands, countries and rows can be reached by keyboard', async () => {
  const page = await visit('vite')
  const focused = () =>
    page.evaluate(() => document.activeElement.className || document.activeElement.id)
  await page.keyboard.type('san page 12')
  await expectText(page, '.command code', 'page 12')
  await page.keyboard.press('Enter')
  await page.locator('.pager span', { hasText: /^Page 12 of / }).waitFor()
  expect(await page.inputValue('#query')).toBe('san')

  await page.keyboard.press('ArrowDown')
  expect(await focused()).toBe('city')
  await page.keyboard.press('Escape')
  expect(await focused()).toBe('query')

  await page.keyboard.type(' language de')
  await page.keyboard.press('Enter')
  await expectText(page, 'h1', 'Städte der Welt')
  expect(await focused()).toBe('query')

  await page.locator('#country-MX').press('Enter')
  await expectText(page, '.code', Array(10).fill('MX').join('|'))
  expect(await focused()).toBe('country-MX')
})

test('it says how a search was widened, and where even that finds nothing', async () => {
  const page = await visit('vite')
  await page.fill('#query', 'szczeicnek')
  await page.locator('[role=status]', { hasText: / with a similar name$/ }).waitFor()
  expect(await page.locator('.name mark').first().textContent()).toBe('Szczecinek')

  await page.fill('#query', 'szczecinek qqqqq')
  await expectText(page, '[role=status]', '1 city with some of the words')

  await page.fill('#query', '???')
  await expectText(page, '.notice h2', 'No city matches “???”')
})

test('a slow index shows as loading, and a failed one can be tried again', async () => {
  const page = await visit('vite')
  let fail
  const failing = new Promise(resolve => (fail = resolve))
  await page.route('**/*.txt', route => failing.then(() => route.fulfill({ status: 503 })))
  await page.reload()
  await expectText(page, '[role=status]', 'Loading…')
  fail()
  await expectText(page, '[role=alert] h2', 'That could not be loaded')
  await page.unroute('**/*.txt')
  await page.click('#retry')
  await expectText(page, '[role=status]', '135,233 cities')
})
