import { cpSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { build, createLogger } from 'vite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { expectText, serveDuringTest, useBrowser } from '../support/app.js'
import { checkout, createProject } from '../support/project.js'

const example = path.join(checkout, 'examples/react')
const open = useBrowser()
const warnings = []
let project

beforeAll(async () => {
  project = createProject(
    { 'package.json': '{ "type": "module" }' },
    { packages: ['react', 'react-dom'] },
  )
  cpSync(example, project.root, {
    recursive: true,
    filter: file => !/(?:node_modules|dist|tsconfig\.json)$/.test(file),
  })
  const customLogger = { ...createLogger('silent'), warn: text => warnings.push(text) }
  await build({ root: project.root, logLevel: 'warn', customLogger })
})
afterAll(() => project.remove())

async function visit(hash) {
  const server = await serveDuringTest(project.path('dist'))
  const page = await open('about:blank')
  await page.clock.setFixedTime('2030-03-01T12:00')
  page.on('console', message => message.type() === 'error' && page.errors.push(message.text()))
  await page.goto(server.url + hash)
  const downloaded = () =>
    server.requests.flatMap(url => (url.endsWith('.js') ? project.read(`dist${url}`) : [])).join()
  return { page, downloaded }
}

test('the React example builds with no warning, and its catalogs are current', () => {
  expect(warnings).toEqual([])
  for (const file of ['locales/messages.pot', 'locales/de.po', 'locales/ar.po']) {
    expect(project.read(file)).toBe(readFileSync(path.join(example, file), 'utf8'))
  }
})

test('a switch changes the route, the navigation and the footer, and keeps what was typed', async () => {
  const { page, downloaded } = await visit('')
  await page.getByRole('button', { name: 'Add a tin' }).last().click()
  await page.getByRole('link', { name: 'Basket' }).click()
  await page.getByLabel('A note for the courier').fill('Ring twice')

  await page.getByLabel('Language').selectOption('Deutsch')
  await expectText(page, 'nav a', 'Tees|Warenkorb|Lieferung')
  await expectText(page, 'main p, footer', 'Summe: 1.234,50\u00A0€|1 Dose im Warenkorb')
  expect(await page.getByLabel('Ein Hinweis zur Lieferung').inputValue()).toBe('Ring twice')
  expect(await page.title()).toBe('Teeladen')
  expect(downloaded()).not.toMatch(/Unterwegs|السلة/)

  await page.getByLabel('Sprache').selectOption('ar')
  await expectText(page, 'html[lang=ar][dir=rtl] footer', 'علبة واحدة في سلتك')
  await page.reload()
  await expectText(page, 'html[lang=ar][dir=rtl] h1', 'سلتك')
  expect(page.errors).toEqual([])
})

test('dates, gender and ordinals follow the language', async () => {
  const { page } = await visit('#delivery')
  await expectText(
    page,
    'main p',
    'Your order arrives on March 3, 2030.|Your courier is Samira.|Yours is the 22nd stop.',
  )
  await page.getByLabel('Language').selectOption('de')
  await expectText(
    page,
    'main p',
    'Ihre Bestellung kommt am 3. März 2030 an.|Ihre Botin ist Samira.|Sie sind der 22. Halt.',
  )
})

test('a language that fails to download says so, and can be chosen again', async () => {
  const { page } = await visit('')
  await expectText(page, 'h1', 'Our teas')
  await page.route('**', route => route.abort())
  await page.getByLabel('Language').selectOption('de')
  await expectText(page, '[role=alert], h1', 'That language did not load. Try again.|Our teas')
  await page.unroute('**')
  await page.getByLabel('Language').selectOption('de')
  await expectText(page, '[role=alert], h1', 'Unsere Tees')
})
