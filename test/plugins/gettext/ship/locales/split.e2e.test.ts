import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { pageWithScript, serveDuringTest, useBrowser } from '../../../../support/app.js'
import { bundlers } from '../../../../support/bundlers/index.js'
import { catalogOf, createLazyApp, gettext } from './app.js'

const open = useBrowser()

const PART = /\/de-[\w-]{8}-\d+\.js/

const outputOf = app => readdirSync(app.path('out'), { recursive: true }).map(String).sort()
const partsOf = (app, locale) =>
  outputOf(app).filter(name => new RegExp(`\\b${locale}-[\\w-]{8}-\\d+\\.m?js$`).test(name))

/** Vite's own preloading, which the shared settings turn off. */
function withPreloads(config) {
  if (config.build) config.build.modulePreload = { polyfill: false }
  return config
}

async function start(name, files, { headers, html = pageWithScript('main.js'), options } = {}) {
  const app = createLazyApp(files)
  const log = await bundlers[name].build(app.root, {
    plugin: { gettext: { ...gettext, ...options } },
    configure: withPreloads,
  })
  app.write('out/index.html', html)
  const server = await serveDuringTest(app.path('out'), { base: '/shop/', headers })
  const page = await open(server.url)
  await page.waitForFunction(() => globalThis.app)
  const downloaded = () =>
    server.requests
      .filter(url => url.endsWith('.js'))
      .map(url => app.read(url.replace('/shop', 'out')))
      .join()
  return { app, page, log, downloaded }
}

/** Holds back the answers to some requests. `asked` resolves at the first of them. */
async function holdBack(page, pattern) {
  let release, onRequest
  const released = new Promise(resolve => (release = resolve))
  const asked = new Promise(resolve => (onRequest = resolve))
  await page.route(pattern, async route => {
    onRequest()
    await released
    await route.continue()
  })
  return { asked, release }
}

describe.each(['vite7', 'vite8', 'rollup', 'rolldown'])('%s', name => {
  test('a page downloads the messages of the chunks that it has loaded, in one language', async () => {
    const { page, downloaded } = await start(name)
    await page.evaluate(() => app.setLocale('de'))
    expect(downloaded()).toContain('Start')
    expect(downloaded()).not.toMatch(/Korb|Hilfe|Início/)
    expect(await page.evaluate(() => app.cart())).toBe('Korb')
    await page.evaluate(() => app.setLocale('pt_BR'))
    expect(downloaded()).toContain('Carrinho')
    expect(downloaded()).not.toMatch(/Hilfe|Ajuda/)
  })

  test("a route's code and messages are asked for at once, and it waits for both", async () => {
    const { page } = await start(name)
    await page.evaluate(() => app.setLocale('de'))
    const held = [await holdBack(page, PART), await holdBack(page, /\/cart-/)]
    const title = page.evaluate(() => app.cart())
    await Promise.all(held.map(({ asked }) => asked))
    const arrived = page.waitForEvent('requestfinished')
    held[1].release()
    await arrived
    held[0].release()
    expect(await title).toBe('Korb')
  })

  test('a route whose messages fail to download rejects, and loads when it is tried again', async () => {
    const { page } = await start(name)
    await page.evaluate(() => app.setLocale('de'))
    await page.route(PART, route => route.abort())
    for (const _ of [1, 2]) await expect(page.evaluate(() => app.cart())).rejects.toThrow('fetch')
    await page.unroute(PART)
    expect(await page.evaluate(() => app.cart())).toBe('Korb')
    expect(page.errors).toEqual([])
  })

  test("a changed German translation renames no other locale's messages", async () => {
    const app = createLazyApp()
    const build = () => bundlers[name].build(app.root, { plugin: { gettext } })
    const ofOthers = () => outputOf(app).filter(file => /\b(?:ar|pt_BR)-/.test(file))
    await build()
    const [german, others] = [partsOf(app, 'de'), ofOthers()]
    app.write('locales/de.po', app.read('locales/de.po').replace('Korb', 'Wagen'))
    await build()
    expect(others).toHaveLength(8)
    expect(ofOthers()).toEqual(others)
    expect(partsOf(app, 'de').filter(file => german.includes(file))).toEqual([])
  })
})

test.each(['vite7', 'vite8'])("%s: messages do not wait for a route's style sheet", async name => {
  const { page } = await start(name, {
    'src/cart.js': `import './cart.css'
      import { $gettext } from 'unplugin-prebake/gettext'
      export const title = $gettext('Cart')`,
    'src/cart.css': 'body { color: teal }',
  })
  await page.evaluate(() => app.setLocale('de'))
  const [styles, messages] = [await holdBack(page, /\.css/), await holdBack(page, PART)]
  const title = page.evaluate(() => app.cart())
  await Promise.all([styles.asked, messages.asked])
  for (const { release } of [styles, messages]) release()
  expect(await title).toBe('Korb')
})

test("the gate keeps to Vite's target, and finds a chunk through an import map", async () => {
  const app = createLazyApp({ 'index.html': pageWithScript('./src/main.js') })
  const build = { target: 'es2015', chunkImportMap: true }
  const configure = config => ({ ...config, build: { ...config.build, ...build } })
  await bundlers.vite8.build(app.root, {
    plugin: { gettext },
    entry: 'index.html',
    base: '/',
    configure,
  })
  const server = await serveDuringTest(app.path('out'))
  const page = await open(server.url)
  expect(await page.evaluate(() => app.setLocale('de').then(app.cart))).toBe('Korb')
  expect(server.requests.filter(url => url.includes('/cart-'))).toHaveLength(1)
  expect(app.read('out/main.js')).not.toMatch(/\?\.\D|\|\|=/)
})

test('a page whose policy wants nonces loads a route', async () => {
  const { page } = await start('rollup', undefined, {
    headers: { 'Content-Security-Policy': "script-src 'nonce-abc' 'unsafe-eval'" },
    html: '<script type="module" nonce="abc" src="main.js"></script>',
  })
  expect(await page.evaluate(() => app.setLocale('de').then(app.cart))).toBe('Korb')
})

test.each([
  ['a variable', 'id => $gettext(id)'],
  ['a function that is passed on', 'id => [id].map($gettext)[0]'],
])('a route with %s gets the whole catalog, and the build says so', async (_, code) => {
  const { page, log, downloaded } = await start('vite8', {
    'src/help.js': `import { $gettext } from 'unplugin-prebake/gettext'
      const translate = ${code}
      export const title = () => translate(['Ca', 'rt'].join(''))`,
  })
  expect(log.infos.join()).toContain('src/help.js may ask for any message')
  await page.evaluate(() => app.setLocale('de'))
  expect(downloaded()).not.toContain('Korb')
  expect(await page.evaluate(() => app.help())).toBe('Korb')
})

test("an excluded file's calls are translated", async () => {
  const files = {
    'src/help.js': `import { $gettext } from 'unplugin-prebake/gettext'
      export const title = () => $gettext('Cart')`,
  }
  const { page } = await start('rolldown', files, { options: { exclude: ['src/help.js'] } })
  expect(await page.evaluate(() => app.setLocale('de').then(app.help))).toBe('Korb')
})

test("a package that is handed $t gets its messages, and a minifier's $t costs nothing", async () => {
  const { page, downloaded } = await start('rolldown', {
    'src/help.js': `import { $t } from 'unplugin-prebake/gettext'
      import { widget } from 'widget'
      export const title = () => widget({ $t })`,
    'node_modules/widget/index.js': `const $t = text => text.trim()
      export const widget = host => $t(host.$t('Cart'))`,
  })
  expect(await page.evaluate(() => app.setLocale('de').then(app.help))).toBe('Korb')
  expect(downloaded()).not.toContain('"Cart":')
})

test("a script in the page's HTML gets its messages", async () => {
  const app = createLazyApp({
    'index.html': `<script type="module">
      import { $gettext } from 'unplugin-prebake/gettext'
      import './src/main.js'
      globalThis.app.inPage = () => $gettext('Cart')
    </script>`,
  })
  await bundlers.vite8.build(app.root, { plugin: { gettext }, entry: 'index.html' })
  const page = await open((await serveDuringTest(app.path('out'))).url)
  expect(await page.evaluate(() => app.setLocale('de').then(app.inPage))).toBe('Korb')
})

test("a package's calls are translated, though its messages are not extracted", async () => {
  const { page } = await start('rolldown', {
    'src/help.js': "export { title } from 'widget'",
    'node_modules/widget/index.js': `import { $gettext } from 'unplugin-prebake/gettext'
      export const title = () => $gettext('Cart')`,
  })
  expect(await page.evaluate(() => app.setLocale('de').then(app.help))).toBe('Korb')
})

describe('the catalogs stay whole', () => {
  const withOutput = change => config => ({ ...config, output: { ...config.output, ...change } })
  const ownLoader = { renderDynamicImport: () => ({ left: 'globalThis.load(', right: ')' }) }

  test.each([
    ['with the option off', 'vite8', { plugin: { gettext: { ...gettext, split: false } } }],
    ['in a build for a server', 'vite8', { server: true }],
    ['in a build for Node', 'rolldown', { server: true }],
    ['in a format without import()', 'rollup', { format: 'system' }],
    ['in a single file', 'rollup', { configure: withOutput({ inlineDynamicImports: true }) }],
    ['where modules are preserved', 'rollup', { configure: withOutput({ preserveModules: true }) }],
    [
      'where a package is left external',
      'rollup',
      { configure: config => ({ ...config, external: ['unplugin-prebake/gettext'] }) },
    ],
    [
      'where a plugin loads chunks in its own way',
      'rollup',
      { configure: config => ({ ...config, plugins: [...config.plugins, ownLoader] }) },
    ],
    [
      'where each route is an entry',
      'rolldown',
      {
        configure: config => ({
          ...withOutput({ entryFileNames: '[name].js' })(config),
          input: ['src/main.js', 'src/cart.js', 'src/help.js'],
        }),
      },
    ],
  ])('%s', async (_, name, settings) => {
    const app = createLazyApp()
    await bundlers[name].build(app.root, { plugin: { gettext }, ...settings })
    const scripts = outputOf(app).filter(file => /\.m?js$/.test(file))
    const code = scripts.map(file => app.read(`out/${file}`)).join()
    expect(partsOf(app, 'de')).toEqual([])
    expect(code).toContain('Korb')
    expect(code).not.toContain('__prebake')
  })
})

test('an app that does not switch language ships nothing for it', async () => {
  const app = createLazyApp({
    'src/main.js': `import { locales } from 'unplugin-prebake/locales'
      console.log(locales, import('./cart.js'))`,
    'locales/de.po': catalogOf('de', { Cart: 'Korb' }),
  })
  await bundlers.rollup.build(app.root, { plugin: { gettext } })
  const scripts = outputOf(app).filter(file => file.endsWith('.js'))
  const code = scripts.map(file => app.read(`out/${file}`)).join()
  expect(code).not.toMatch(/Korb|__prebake|Unknown locale|listeners/)
})
