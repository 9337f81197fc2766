import { cpSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { build } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { checkout } from '../support/project.js'
import { serve } from '../support/server.js'
import { temporaryProject } from '../support/temporary.js'

const example = path.join(checkout, 'examples/vue')

test('the Vue example has current catalogs, and speaks each language in Chromium', async () => {
  const project = temporaryProject({}, { packages: ['vue', 'vue3-gettext', '@vitejs/plugin-vue'] })
  cpSync(example, project.root, {
    recursive: true,
    filter: file => !/(?:node_modules|dist)$/.test(file),
  })
  await build({ root: project.root, logLevel: 'silent' })
  for (const file of ['locales/messages.pot', 'locales/de.po', 'locales/pl.po']) {
    expect(project.read(file)).toBe(readFileSync(path.join(example, file), 'utf8'))
  }

  const server = await serve(project.path('dist'))
  onTestFinished(server.close)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const complaints = []
  page.on('console', message => complaints.push(message.text()))
  page.on('pageerror', error => complaints.push(error.message))
  await page.goto(server.url)
  const status = () => page.getByRole('status').textContent()
  const add = async name => {
    await page.getByRole('textbox').fill(name)
    await page.keyboard.press('Enter')
  }

  expect(await status()).toBe('Nothing on the list yet.')
  await add('<b>Map</b>')
  expect(await status()).toBe('1 thing left to pack')

  await page.getByLabel('Language').selectOption('pl')
  expect(await status()).toBe('Została 1 rzecz do spakowania')
  await add('b')
  expect(await status()).toBe('Zostały 2 rzeczy do spakowania')
  for (const name of 'cde') await add(name)
  expect(await status()).toBe('Zostało 5 rzeczy do spakowania')

  await page.getByLabel('Język').selectOption('de')
  await page.getByRole('button', { name: '<b>Map</b> entfernen' }).click()
  expect(await status()).toBe('Noch 4 Dinge einzupacken')
  expect(await page.locator('form button').textContent()).toBe('Hinzufügen')
  expect(await page.title()).toBe('Packliste')
  expect(complaints).toEqual([])
})
