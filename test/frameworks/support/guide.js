// The examples for site generators have a guide in Markdown, which the search box searches. These
// tests hold our URLs and anchors to those of the generator's own build.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { expectText, useBrowser } from '../../support/app.js'

/** Headings from which generators make different ids. */
const HEADINGS = `
## Usage
## Usage
### Usage 1
## 2. Set \`server.port\` & go
## Café, naïve – Größe?
## 配置 选项
## Установка
## What's "new" -- and why...
## A [link](https://example.com) and **bold** _text_
## \`<template>\` &amp; &lt;slot&gt;
## snake_case and C++ / C#
## Party 🎉
## Trailing (brackets) !
## With <em>markup</em>
## Closed ##
## Named {#own-id}

Underlined
----------

> ## In a quote

<h2 id="by-hand">By hand</h2>
`

/** File names from which generators make different URLs. */
const NAMES = ['headings.md', 'Upper Case.md', 'v1.2/index.md', 'über/größe.md']

/** A script for a page, which lists every record of the collections with these names. */
export function listRecords(...names) {
  const imports = names.map(name => `import('unplugin-prebake/collections/${name}')`)
  return `globalThis.listRecords = async () => {
    const modules = await Promise.all([${imports}])
    const results = await Promise.all(modules.map(each => each.default.find('', { limit: 1000 })))
    return results.flatMap(({ hits }) => hits.map(hit => hit.item))
  }`
}

/** Runs in the browser. Gives each record whose URL leads to no page, or to another heading. */
async function findBrokenLinks(records) {
  const letters = text => text?.replace(/\{#.*\}|\P{L}/gu, '')
  const broken = []
  for (const { url, heading } of records) {
    const response = await fetch(url)
    const page = new DOMParser().parseFromString(await response.text(), 'text/html')
    const id = decodeURIComponent(new URL(url, location.href).hash.slice(1))
    const found = (id ? page.getElementById(id) : page.querySelector('h1'))?.textContent
    if (!response.ok || letters(found) !== letters(heading)) broken.push({ url, heading, found })
  }
  return broken
}

/**
 * @param setup.folders Where pages are put. The first has the example's guide.
 * @param setup.ferns The URL of the guide's page on ferns, from the site's base.
 * @param setup.pageWith Gives the file for a page with this Markdown, in this folder, titled "Page".
 * @param setup.prepare Gives the site the base `/site/`, and has the page on ferns run `listRecords`.
 *   It returns the functions that undo its edits.
 * @param more Adds tests of the built site. It is given functions to open a page and to search.
 */
export function testGuide(app, { folders, ferns, prepare, ...setup }, more) {
  const open = useBrowser()

  /** Types until there is an answer, as a dev server may reload the page. */
  async function expectFirstResult(page, text, pattern) {
    async function search() {
      await page.getByRole('combobox').fill(text)
      return page.getByRole('option').first().textContent({ timeout: 5000 })
    }
    await expect.poll(() => search().catch(String), { timeout: 90_000 }).toMatch(pattern)
  }

  test('finds a page that is added under the dev server, and then edited', async () => {
    const server = await app().start(setup.dev)
    onTestFinished(server.close)
    const page = await open(server.url + ferns)
    await expectFirstResult(page, 'yellow leaves', /^Yellow leaves/)
    const file = `${folders[0]}/cacti.md`
    onTestFinished(() => app().remove(file))
    app().write(file, '---\ntitle: Cacti\n---\n## Spines\nWear gloves.')
    await expectFirstResult(page, 'spines', /Wear gloves/)
    app().edit(file, 'gloves', 'mittens')
    await expectFirstResult(page, 'spines', /Wear mittens/)
  })

  describe('with its guide built under a base', () => {
    let server, undos
    const openPage = path => open(`${server.url}site/${path}`)

    beforeAll(async () => {
      undos = prepare(app())
      for (const folder of folders) {
        for (const name of NAMES) {
          app().write(
            `${folder}/${name}`,
            setup.pageWith(name === NAMES[0] ? HEADINGS : 'Text', folder),
          )
        }
        app().write(`${folder}/draft.md`, '---\ntitle: Unfinished\ndraft: true\n---\nText')
      }
      await app().run('npm run build')
      server = await app().start(setup.serve)
    })
    afterAll(async () => {
      await server?.close()
      for (const undo of undos.reverse()) undo()
    })

    test('has the page and the anchor of every record', async () => {
      const page = await openPage(ferns)
      await page.waitForFunction('globalThis.listRecords')
      const records = await page.evaluate('listRecords()')
      expect(await page.evaluate(findBrokenLinks, records)).toEqual([])
      const headings = records.map(({ heading }) => heading)
      expect(headings.filter(each => each === 'Page')).toHaveLength(folders.length * NAMES.length)
      expect(headings).toEqual(expect.arrayContaining(['Underlined', 'By hand', 'Pruning']))
      expect(headings).not.toContain('Unfinished')
    })

    test('opens a result of the search box at its section', async () => {
      const page = await openPage(ferns)
      await expectFirstResult(page, 'prune', /^Pruning/)
      await page.keyboard.press('Enter')
      await expectText(
        page,
        '#pruning + p',
        'Cut lavender back after it flowers, and stay clear of the old wood.',
      )
      expect(page.url()).toMatch(/\/site\/guide\/herbs.*#pruning$/)
      expect(page.errors).toEqual([])
    })

    more?.(openPage, expectFirstResult)
  })
}
