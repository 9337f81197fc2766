// Each framework loads its routes in its own way. Whether or not the build can split the catalogs
// there, a page that the server wrote in German must hydrate, navigate and switch language.
import { expect, onTestFinished, test } from 'vitest'
import { catalogOf } from '../plugins/gettext/ship/locales/app.js'
import { expectText, useBrowser } from '../support/app.js'
import { installApp } from './support/app.js'

const open = useBrowser()

const CATALOGS = {
  'locales/de.po': catalogOf('de', { Home: 'Start', Cart: 'Korb', Help: 'Hilfe' }),
  'locales/pl.po': catalogOf('pl', { Home: 'Dom', Cart: 'Koszyk', Help: 'Pomoc' }),
}

const IMPORTS = `import { $gettext, setCatalog } from 'unplugin-prebake/gettext'
import { loadCatalog, setLocale } from 'unplugin-prebake/locales'`

const IN_BROWSER = `await setLocale('de')
  globalThis.app = { setLocale, help: async () => (await import('./help.js')).title }`

const HELP = `${IMPORTS}\nexport const title = $gettext('Help')`

const vuePage = message => `<script setup>
import { useGettext } from 'unplugin-prebake/gettext/vue'
const { $gettext } = useGettext()
onMounted(() => (globalThis.isMounted = true))
</script>
<template><div><h1>{{ $gettext('${message}') }}</h1><NuxtLink to="/cart" no-prefetch>cart</NuxtLink></div></template>`

const sveltePage = message => `<script>
import { onMount } from 'svelte'
import { useGettext } from 'unplugin-prebake/gettext/svelte'
const { gettext } = useGettext()
onMount(() => void (globalThis.isMounted = true))
</script>
<h1>{gettext('${message}')}</h1><a href="/cart">cart</a>`

const nuxt = {
  example: 'nuxt',
  removed: ['app', 'server', 'shared'],
  serve: 'node .output/server/index.mjs',
  files: {
    'nuxt.config.ts': `export default defineNuxtConfig({
      modules: ['unplugin-prebake/nuxt'],
      prebake: { gettext: { locales: ['de', 'pl'] } },
    })`,
    'app/pages/index.vue': vuePage('Home'),
    'app/pages/cart.vue': vuePage('Cart'),
    'app/help.js': HELP,
    'app/plugins/language.server.js': `${IMPORTS}
      export default defineNuxtPlugin(async nuxtApp => {
        nuxtApp.catalog = await loadCatalog('de')
        setCatalog(() => tryUseNuxtApp()?.catalog)
      })`,
    'app/plugins/language.client.js': `${IMPORTS}
      export default defineNuxtPlugin(async () => { ${IN_BROWSER.replace('./', '../')} })`,
  },
  // A page is a lazy chunk, which waits for its own messages.
  atStart: ['Start'],
}

const sveltekit = {
  example: 'sveltekit',
  removed: ['src/routes', 'src/lib'],
  serve: 'node build',
  files: {
    'src/routes/+page.svelte': sveltePage('Home'),
    'src/routes/cart/+page.svelte': sveltePage('Cart'),
    'src/help.js': HELP,
    'src/hooks.server.js': `${IMPORTS}
      import { AsyncLocalStorage } from 'node:async_hooks'
      const storage = new AsyncLocalStorage()
      setCatalog(() => storage.getStore())
      export const handle = async ({ event, resolve }) => storage.run(await loadCatalog('de'), resolve, event)`,
    'src/hooks.client.js': `${IMPORTS}\nexport async function init() { ${IN_BROWSER} }`,
  },
  // A page is an entry, which may run at any time.
  atStart: ['Start', 'Korb'],
}

async function buildAndServe({ example, removed, files, serve }) {
  const app = await installApp(example)
  app.remove('locales', ...removed)
  for (const [file, text] of Object.entries({ ...CATALOGS, ...files })) app.write(file, text)
  await app.run('npm run build')
  const server = await app.start(serve)
  onTestFinished(server.close)
  return server
}

async function expectToNavigateAndSwitch(page) {
  await page.click('a')
  await expectText(page, 'h1', 'Korb')
  await page.evaluate(() => globalThis.app.setLocale('pl'))
  await expectText(page, 'h1', 'Koszyk')
  expect(await page.evaluate(() => globalThis.app.help())).toBe('Pomoc')
  expect(page.errors).toEqual([])
}

test.each([nuxt, sveltekit])(
  '$example switches language',
  async setup => {
    const server = await buildAndServe(setup)
    const download = async url => (await fetch(new URL(url, server.url))).text()
    const html = await download('/')
    expect(html).toContain('<h1>Start</h1>')

    const page = await open('about:blank')
    // What the page links to counts too, however late the browser prefetches it.
    const scripts = html.match(/(?<=href=")[^"]+\.js/g) ?? []
    page.on('request', request => request.url().endsWith('.js') && scripts.push(request.url()))
    page.on(
      'console',
      message => /hydrat/i.test(message.text()) && page.errors.push(message.text()),
    )
    await page.goto(server.url)
    await page.waitForFunction(() => globalThis.isMounted)
    const code = (await Promise.all(scripts.map(download))).join()
    expect(
      ['Start', 'Korb', 'Hilfe'].filter(text => new RegExp(`["'\`]${text}["'\`]`).test(code)),
    ).toEqual(setup.atStart)

    await expectText(page, 'h1', 'Start')
    await expectToNavigateAndSwitch(page)
  },
  900_000,
)

const vitePressPage = message => `<script setup>
import { useGettext } from 'unplugin-prebake/gettext/vue'
const { gettext } = useGettext()
</script>

<h1>{{ gettext('${message}') }}</h1>

[cart](./cart.md)`

const vitepress = {
  example: 'vitepress',
  removed: ['.vitepress', 'de', 'pl', 'guide', 'spring.md'],
  serve: 'vitepress preview --port $PORT',
  files: {
    '.vitepress/config.js': `import prebake from 'unplugin-prebake/vite'
      export default {
        srcExclude: ['README.md'],
        head: [['link', { rel: 'icon', href: 'data:,' }]],
        vite: { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] },
      }`,
    '.vitepress/theme/help.js': HELP,
    '.vitepress/theme/index.js': `${IMPORTS}
      import { Content } from 'vitepress'
      export default { Layout: Content, async enhanceApp() { ${IN_BROWSER} } }`,
    'index.md': vitePressPage('Home'),
    'cart.md': vitePressPage('Cart'),
  },
}

const astroPage = message => `<h1></h1><a href="/cart">cart</a>
<script>
  import { $gettext, onLocaleChange } from 'unplugin-prebake/gettext'
  import { start } from '../start.js'
  onLocaleChange(() => (document.querySelector('h1').textContent = $gettext('${message}')))
  start()
</script>`

const astro = {
  example: 'astro',
  removed: ['src'],
  serve: 'astro preview --host $HOST --port $PORT',
  files: {
    'astro.config.js': `import prebake from 'unplugin-prebake/astro'
      export default { integrations: [prebake({ gettext: { locales: ['de', 'pl'] } })] }`,
    'src/help.js': HELP,
    'src/start.js': `${IMPORTS}\nexport async function start() { ${IN_BROWSER} }`,
    'src/pages/index.astro': astroPage('Home'),
    'src/pages/cart.astro': astroPage('Cart'),
  },
}

test.each([vitepress, astro])(
  'a static site of $example switches language',
  async setup => {
    const page = await open((await buildAndServe(setup)).url)
    await expectText(page, 'h1', 'Start')
    await expectToNavigateAndSwitch(page)
  },
  900_000,
)
