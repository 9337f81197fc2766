// A small site with a search box, under the strictest Content Security Policy that can run one.
import axe from 'axe-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { bundle } from '../../support/bundle.js'
import { createProject } from '../../support/project.js'
import { serve } from '../../support/server.js'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ')

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Kitchen</title>
  <meta name="viewport" content="width=device-width">
  <header></header><main><h1>Kitchen</h1><textarea aria-label="Notes"></textarea></main>
  <script type="module" src="/main.js"></script>`

const SOUPS = ['Bean', 'Beet', 'Corn', 'Leek', 'Miso', 'Onion', 'Pea']

const FILES = {
  'out/index.html': PAGE,
  'out/tea/index.html': PAGE,
  'docs/tea.md': `# Tea
Leaves and water make it.
## Brewing
Warm the pot first.
### The kettle
Fill the kettle with fresh water.
## Cleaning
Vinegar takes the scale off a kettle.`,
  'docs/coffee.md': `# Coffee
${'Grind the beans just before you need them. '.repeat(9)}Then pour from a kettle with a thin spout.`,
  'docs/japan.md': '# 東京\nらーめんの店。',
  ...Object.fromEntries(SOUPS.map(name => [`docs/${name}.md`, `# ${name} soup\nSimmer it.`])),
  'shop.json': JSON.stringify([
    { name: 'Mug <img src=x onerror=alert(1)>', 'desc.': '<b>A mug</b> &amp; lid', link: '/mug' },
    { name: 'Trap', 'desc.': 'No link', link: ' java\tscript:document.title="run"' },
    { name: 'Spoon', 'desc.': 'Sold elsewhere', link: 'https://shop.test/spoon' },
  ]),
  'main.js': `
    import { searchBox } from 'unplugin-prebake/search-box'

    window.sources = {
      docs: () => import('unplugin-prebake/collections/docs'),
      shop: () => import('./shop.json?search'),
    }
    window.addBox = (source, options) =>
      document.querySelector('header').append((window.box = searchBox(source, options)))`,
}

/** Builds and serves the site for a test file, and gives the function that visits it. */
export function useSite() {
  let project, server, browser
  beforeAll(async () => {
    project = createProject(FILES)
    const collections = { docs: { files: 'docs/*.md', language: 'en' } }
    await bundle(project, 'main.js', { plugin: { search: { collections } }, splitting: true })
    server = await serve(project.path('out'), { headers: { 'content-security-policy': POLICY } })
    browser = await launchBrowser()
  })
  afterAll(async () => {
    await browser.close()
    await server.close()
    project.remove()
  })

  /**
   * `setUp` runs in the page and adds the box. `settings` are Playwright's, for the device. The test
   * fails if the page throws, or breaks the policy.
   */
  return async function visit(setUp = 'addBox(sources.docs)', settings = {}) {
    const context = await browser.newContext(settings)
    const page = await context.newPage()
    const faults = []
    page.on('pageerror', error => faults.push(error.message))
    page.on('console', message => {
      if (/Content Security|Trusted/.test(message.text())) faults.push(message.text())
    })
    onTestFinished(async () => {
      await context.close()
      expect(faults).toEqual([])
    })
    await page.goto(server.url)
    const requests = []
    page.on('request', request => requests.push(request.url()))
    await page.evaluate(setUp)
    return { ...boxIn(page), page, requests }
  }
}

function boxIn(page) {
  const input = page.getByRole('combobox')
  const options = page.getByRole('option')
  const announces = text => page.getByRole('status').getByText(text).waitFor()
  return {
    input,
    options,
    field: page.locator('[part=field]'),
    popup: page.locator('[part=popup]'),
    announces,
    async search(text, announcement = /\d results?$/) {
      // The last search may have had the same announcement.
      if (await input.inputValue()) await input.fill('')
      await input.fill(text)
      await announces(announcement)
    },
    urls: () => options.evaluateAll(all => all.map(option => option.getAttribute('href'))),
    /** The place of the option that the input names, which must be the only one selected. */
    async selected() {
      const id = await input.getAttribute('aria-activedescendant')
      const chosen = page.getByRole('option', { selected: true })
      expect(await chosen.getAttribute('id')).toBe(id)
      return options.evaluateAll((all, id) => all.findIndex(option => option.id === id), id)
    },
    hasFocus: () => input.evaluate(element => element.matches(':focus')),
    /** Holds back the requests that match, until the function that it gives is called. */
    async hold(pattern) {
      let release
      const released = new Promise(resolve => (release = resolve))
      await page.route(pattern, route => released.then(() => route.continue()))
      return release
    },
    async axeFindings() {
      await page.evaluate(`window.axe || void (() => { ${axe.source} })()`)
      const { violations } = await page.evaluate(`axe.run({ resultTypes: ['violations'] })`)
      return violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.failureSummary}`),
      )
    },
  }
}
