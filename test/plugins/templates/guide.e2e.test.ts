// Runs the samples of docs/guides/write-templates.md as they stand there.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchEngine } from '../../support/browser.js'
import { openApp } from '../../support/dom-app.js'
import { checkout } from '../../support/project.js'

const guide = readFileSync(path.join(checkout, 'docs/guides/write-templates.md'), 'utf8')
const samples = Array.from(guide.matchAll(/^```\w+\n(.*?)^```/gms), ([, code]) => code)
const sampleWith = words => samples.find(code => code.includes(words))

let browser
beforeAll(async () => void (browser = await launchEngine()))
afterAll(() => browser.close())

test('a list that is updated keeps its focus, its caret and what is being typed', async () => {
  const files = { 'main.js': "export * from './list.ts'", 'list.ts': sampleWith('Idiomorph') }
  const { page } = await openApp(browser, files, { packages: ['idiomorph'] })
  const show = titles =>
    page.evaluate(all => app.show(all.map(([id, title]) => ({ id, title }))), titles)

  await show([
    [1, 'Wash'],
    [2, 'Cook'],
    [3, 'Eat'],
  ])
  await page.evaluate(() => {
    const field = document.getElementById('title-2')
    field.focus()
    field.setSelectionRange(2, 2)
  })
  await page.keyboard.type('x')
  await show([
    [4, 'Shop'],
    [2, 'Cook'],
    [1, 'Wash up'],
  ])
  await page.keyboard.type('y')

  const values = () => Array.from(document.querySelectorAll('input'), field => field.value)
  expect(await page.evaluate(values)).toEqual(['Shop', 'Coxyok', 'Wash up'])
})

test("a page that is rendered on a server gives its script the server's data", async () => {
  const { page } = await openApp(browser, {
    'main.js': "export * from './server.ts'",
    'server.ts': `${sampleWith('renderToString')}\nexport { page }`,
    'page.saxt': sampleWith('<main>'),
  })
  const read = () => {
    const parsed = new DOMParser().parseFromString(app.page, 'text/html')
    return [
      parsed.querySelector('h1').textContent,
      JSON.parse(parsed.getElementById('state').textContent),
    ]
  }
  expect(await page.evaluate(read)).toEqual(['Tents <2 kg', { cart: ['</script>'] }])
})
