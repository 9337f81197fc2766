import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectText, serveDuringTest, useBrowser } from '../../../support/app.js'
import { bundlers } from '../../../support/bundlers/index.js'
import { header } from '../../../support/catalogs.js'
import { createProject } from '../../../support/project.js'
import { apps } from './apps.js'

const open = useBrowser()

const catalogOf = (locale, home, cart, hours) => `${header(locale, 'nplurals=2; plural=n!=1;')}
msgid "Home"\nmsgstr "${home}"\n
msgid "Cart"\nmsgstr "${cart}"\n
msgid "%{n} hour"\nmsgid_plural "%{n} hours"\nmsgstr[0] "%{n} ${hours[0]}"\nmsgstr[1] "%{n} ${hours[1]}"\n`

const SHARED_FILES = {
  'package.json': '{ "type": "module" }',
  'locales/de.po': catalogOf('de', 'Start', 'Korb', ['Stunde', 'Stunden']),
  'locales/nl.po': catalogOf('nl', 'Begin', 'Mandje', ['uur', 'uren']),
  // All requests start before any ends, and the first to start is the last to end.
  'src/server.js': `import { AsyncLocalStorage } from 'node:async_hooks'
    import { setTimeout } from 'node:timers/promises'
    import { setCatalog } from 'unplugin-prebake/gettext'
    import { loadCatalog } from 'unplugin-prebake/locales'
    import toHtml from './to-html'
    const storage = new AsyncLocalStorage()
    setCatalog(() => storage.getStore())
    const requests = JSON.parse(process.argv[2]).map(async ({ locale, ...props }, index) =>
      storage.run(await loadCatalog(locale), toHtml, { pause: setTimeout(40 - 10 * index), ...props }))
    Promise.all(requests).then(pages => console.log(JSON.stringify(pages)))`,
  'src/main.js': `import { setLocale } from 'unplugin-prebake/locales'
    import hydrate from './hydrate'
    globalThis.setLocale = setLocale
    globalThis.start = async props => {
      await setLocale(document.documentElement.lang)
      await hydrate(document.body.firstChild, props)
    }`,
}

/** Builds the app for a server and a browser, once for the tests around it. */
function useApp(name, gettext = {}) {
  const { files, packages, plugins } = apps[name]
  let project
  beforeAll(async () => {
    project = createProject({ ...SHARED_FILES, ...files }, { packages })
    const settings = {
      plugin: { gettext: { locales: ['de', 'nl'], ...gettext } },
      // The frameworks' builds for development are those that report a mismatch.
      dev: true,
      configure: config => ({
        ...config,
        logLevel: 'warn',
        plugins: [...plugins(), ...config.plugins],
        define: { 'process.env.NODE_ENV': '"development"' },
        ssr: { noExternal: ['unplugin-prebake', 'svelte'] },
      }),
    }
    const forServer = { server: true, entry: 'src/server.js', outDir: 'server' }
    await bundlers.vite8.build(project.root, { ...settings, ...forServer })
    await bundlers.vite8.build(project.root, settings)
  })
  afterAll(() => project.remove())

  async function render(requests) {
    const args = ['server/main.mjs', JSON.stringify(requests)]
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: project.root })
    return JSON.parse(stdout)
  }

  /** Opens the server's page. `start()` in it hydrates, and warnings count among its errors. */
  async function visit(request) {
    const [html] = await render([request])
    const head = `<!doctype html><html lang="${request.locale}"><meta charset="utf-8">
      <link rel="icon" href="data:,"><script type="module" src="main.js"></script>`
    project.write('out/index.html', `${head}<body><div>${html}</div>`)
    const page = await open((await serveDuringTest(project.path('out'))).url)
    page.on('console', message => {
      if (['warning', 'error'].includes(message.type())) page.errors.push(message.text())
    })
    return page
  }

  return { render, visit, read: file => project.read(file) }
}

const TEXTS = 'h1, main, footer'

function testSwitching(app) {
  test('the messages are extracted', () => {
    expect(
      app
        .read('locales/messages.pot')
        .match(/(?<=^msgid ").+(?=")/gm)
        .sort(),
    ).toEqual(['%{n} hour', 'Cart', 'Home'])
  })

  test('requests that overlap each have their own language', async () => {
    const pages = await app.render(['de', 'en', 'nl', 'de'].map(locale => ({ locale })))
    expect(pages.map(html => html.replace(/(?:\s*<[^>]*>)+/g, '|'))).toEqual([
      '|Start|1,5 Stunden|',
      '|Home|1.5 hours|',
      '|Begin|1,5 uren|',
      '|Start|1,5 Stunden|',
    ])
  })

  test('a page hydrates, and a switch updates all of it and keeps state and focus', async () => {
    const page = await app.visit({ locale: 'de' })
    const field = await page.$('input')
    await page.evaluate(() => start())
    await field.fill('typed')
    await expectText(page, TEXTS, 'Start|Korb|1,5 Stunden')
    await page.evaluate(() => setLocale('nl'))
    await expectText(page, TEXTS, 'Begin|Mandje|1,5 uren')
    await page.evaluate(() => setLocale('en'))
    await expectText(page, TEXTS, 'Home|Cart|1.5 hours')
    expect(await field.evaluate(input => input === document.activeElement && input.value)).toBe(
      'typed',
    )
    expect(page.errors).toEqual([])
  })
}

describe('vue', () => testSwitching(useApp('vue')))

describe('svelte', () => testSwitching(useApp('svelte')))

describe('react', () => {
  const app = useApp('react')
  testSwitching(app)

  test('a Suspense boundary that hydrates after a switch has no mismatch', async () => {
    const page = await app.visit({ locale: 'de', startsOpen: true })
    const held = new Promise(resolve => page.route(/Cart-/, resolve))
    await page.evaluate(() => start({ startsOpen: true }))
    await page.evaluate(() => setLocale('nl'))
    await (await held).continue()
    await expectText(page, TEXTS, 'Begin|Mandje|1,5 uren')
    expect(page.errors).toEqual([])
  })
})

describe.each(Object.keys(apps))('%s, under inline', name => {
  const app = useApp(name, { inline: 'de' })

  test('a page hydrates in the inlined language', async () => {
    const page = await app.visit({ locale: 'de' })
    await page.evaluate(() => start())
    await page.fill('input', 'typed')
    await expectText(page, TEXTS, 'Start|Korb|1,5 Stunden')
    expect(page.errors).toEqual([])
  })
})
