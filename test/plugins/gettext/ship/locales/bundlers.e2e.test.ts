import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { createRsbuild } from '@rsbuild/core'
import { expect, onTestFinished, test } from 'vitest'
import { pageWithScript, useBrowser } from '../../../../support/app.js'
import { allBundlers, bundlers } from '../../../../support/bundlers/index.js'
import { resolveSettings } from '../../../../support/bundlers/settings.js'
import { checkout } from '../../../../support/project.js'
import { serve } from '../../../../support/server.js'
import { createLazyApp, gettext } from './app.js'

const open = useBrowser()
const run = promisify(execFile)

/** Runs in the app's page or process. */
async function tour() {
  const { app } = globalThis
  const seen = [app.locales.join(), app.show()]
  await app.setLocale('de')
  seen.push(app.show(), await app.cart())
  await Promise.all([app.setLocale('ar'), app.setLocale('pt-BR')])
  seen.push(app.show(), await app.help())
  seen.push(await app.setLocale('xx').catch(String), (await app.loadCatalog('de')).messages.Help)
  for (const locale of ['ar', 'en']) await app.setLocale(locale).then(() => seen.push(app.show()))
  return [...seen, app.heard.join()]
}

const TOUR = [
  'en,de,pt_BR,ar',
  'en ltr Home',
  'de ltr Start',
  'Korb',
  'pt-BR ltr Início',
  'Ajuda',
  'RangeError: Unknown locale "xx". The locales are en, de, pt_BR, ar.',
  'Hilfe',
  'ar rtl الرئيسية',
  'en ltr Home',
  'de,pt-BR,ar,en',
]

async function openApp(url) {
  const page = await open(url)
  await page.waitForFunction(() => globalThis.app)
  return page
}

/** Builds for Node, and gives what `script` returns there. */
async function buildAndRun(name, app, options, script) {
  const plugin = { gettext: { ...gettext, ...options } }
  const { warnings } = await bundlers[name].build(app.root, { plugin, server: true })
  expect(warnings).toEqual([])
  const code = `import('./out/main.mjs').then(${script}).then(JSON.stringify).then(console.log)`
  return JSON.parse((await run(process.execPath, ['-e', code], { cwd: app.root })).stdout)
}

test.each(allBundlers)(
  '%s: a page switches language, and retries a failed download',
  async name => {
    const app = createLazyApp()
    const { warnings } = await bundlers[name].build(app.root, { plugin: { gettext }, base: '/' })
    expect(warnings).toEqual([])
    app.write('out/index.html', pageWithScript('/main.js'))
    const server = await serve(app.path('out'))
    onTestFinished(server.close)
    const page = await openApp(server.url)

    await page.route('**', route => route.abort())
    await expect(page.evaluate(() => app.setLocale('de'))).rejects.toThrow(/fetch|Loading chunk/)
    await page.unroute('**')
    expect(await page.evaluate(tour)).toEqual(TOUR)
  },
)

test.each([
  ['vite7', '/src/main.js'],
  ['vite8', '/src/main.js'],
  ['webpack', '/main.js'],
  ['esbuild', '/out/main.js'],
])('the dev server of %s switches language', async (name, script) => {
  const app = createLazyApp({ 'index.html': pageWithScript(script) })
  // A build brings the catalogs up to date, so that no write to one reloads the page.
  await bundlers.esbuild.build(app.root, { plugin: { gettext } })
  const server = await bundlers[name].serve(app.root, { plugin: { gettext } })
  onTestFinished(server.close)
  expect(await (await openApp(server.url)).evaluate(tour)).toEqual(TOUR)
})

test("Rsbuild's dev server switches language", async () => {
  const app = createLazyApp()
  await bundlers.esbuild.build(app.root, { plugin: { gettext } })
  const { prebake } = resolveSettings(app.root, 'rspack')
  const config = {
    logLevel: 'silent',
    mode: 'development',
    source: { entry: { index: './src/main.js' } },
    server: { host: '127.0.0.1', port: 0 },
    tools: {
      rspack: { plugins: [prebake({ gettext })] },
    },
  }
  const { server, port } = await (await createRsbuild({ cwd: app.root, config })).startDevServer()
  onTestFinished(server.close)
  expect(await (await openApp(`http://127.0.0.1:${port}/`)).evaluate(tour)).toEqual(TOUR)
})

test.each(['vite8', 'rolldown', 'rspack'])("%s: a server's build switches language", async name => {
  expect(await buildAndRun(name, createLazyApp(), {}, tour)).toEqual(TOUR)
})

test.each(allBundlers)('%s: under inline, the language is fixed', async name => {
  const seen = await buildAndRun(name, createLazyApp(), { inline: 'ar' }, async () => {
    const { app } = globalThis
    await app.setLocale('ar')
    return [await app.setLocale('de').catch(String), app.show(), await app.cart(), app.heard]
  })
  expect(seen).toEqual([
    expect.stringContaining('Cannot switch to de: gettext.inline has put the text of ar'),
    'ar rtl الرئيسية',
    'السلة',
    [],
  ])
})

test.each(allBundlers)('%s: an app with no setLocale knows its sourceLocale', async name => {
  const app = createLazyApp({
    'src/main.js': `import { getDirection, getLocale, setCatalog } from 'unplugin-prebake/gettext'
      import de from '../locales/de.po'
      const show = () => getLocale() + ' ' + getDirection()
      globalThis.seen = [show(), (setCatalog(de), show()), (setCatalog(), show())]`,
  })
  const seen = await buildAndRun(name, app, { sourceLocale: 'he_IL' }, () => globalThis.seen)
  expect(seen).toEqual(['he-IL rtl', 'de ltr', 'he-IL rtl'])
})

test('setCatalog takes the place of a setLocale that is still loading', async () => {
  const app = createLazyApp({
    'src/main.js': `import { getLocale, setCatalog } from 'unplugin-prebake/gettext'
      import { loadCatalog, setLocale } from 'unplugin-prebake/locales'
      globalThis.app = { getLocale, loadCatalog, setCatalog, setLocale }`,
  })
  const seen = await buildAndRun('rolldown', app, {}, async () => {
    const { getLocale, loadCatalog, setCatalog, setLocale } = globalThis.app
    const german = await loadCatalog('de')
    await Promise.all([setLocale('ar'), setCatalog(german)])
    const locale = getLocale()
    setCatalog(() => german)
    return [locale, await setLocale('ar').catch(String)]
  })
  expect(seen).toEqual(['de', expect.stringContaining("would change every request's language")])
})

test("a user's tests switch language", async () => {
  const files = {
    'vitest.config.mjs': `import prebake from 'unplugin-prebake/vite'
      export default { plugins: [prebake(${JSON.stringify({ gettext })})] }`,
    'app.test.js': `import { expect, test } from 'vitest'
      import './src/main.js'
      test('tour', async () => expect(await (${tour})()).toEqual(${JSON.stringify(TOUR)}))`,
  }
  const app = createLazyApp(files, { packages: ['vitest'] })
  const args = [path.join(checkout, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json']
  const { stdout } = await run(process.execPath, args, { cwd: app.root }).catch(error => error)
  expect(stdout).toContain('"numPassedTests":1,"numFailedTests":0')
})
