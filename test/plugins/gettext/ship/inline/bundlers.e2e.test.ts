import { readdirSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../../support/browser.js'
import { allBundlers, buildInNewProcess, bundlers } from '../../../../support/bundlers/index.js'
import { serve } from '../../../../support/server.js'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText, RUNTIME } from './support.js'

const plugin = {
  gettext: { locales: ['de_AT', 'de'], inline: 'de_AT', fallback: { de_AT: ['de'] } },
}

const FILES = {
  'locales/de_AT.po': catalogText('de_AT', undefined, [{ id: 'January', forms: ['Jänner'] }]),
  'locales/de.po': catalogText('de', undefined, [
    { id: 'January', forms: ['Januar'] },
    { id: 'Later', forms: ['Nachgeladen `${1}` </script>'] },
    { id: '%{n} day', plural: '%{n} days', forms: ['ein Tag', '%{n} Tage'] },
    { id: '%{user} read the <link>terms</link>', forms: ['<link>Regeln</link> las %{user}'] },
  ]),
  'index.html': '<meta charset="utf-8"><body><script type="module" src="out/main.js"></script>',
  'src/main.js': `
    import { html } from 'unplugin-prebake/dom'
    import { $gettext, $ngettext, rich } from '${RUNTIME}'
    const terms = rich($gettext('%{user} read the <link>terms</link>'), {
      user: '<link>',
      link: children => html\`<a href="/terms">\${children}</a>\`,
    })
    const days = [1, 2].map(n => $ngettext('%{n} day', '%{n} days', n, { n }))
    import('./later.js').then(({ later }) =>
      document.body.append(html\`<p title=\${$gettext('January')}>\${terms}|\${days}|\${later}</p>\`),
    )`,
  'src/later.js': `import { gettext as _ } from '${RUNTIME}'\nexport const later = _('Later')`,
  'src/i18n.js': `export { $gettext } from '${RUNTIME}'`,
  'src/passed.js': `
    import { $gettext } from './i18n.js'
    import { later } from './later.js'
    document.body.innerHTML = '<p></p>'
    document.body.firstChild.append($gettext('January'), '|', later)`,
  'src/App.vue': `<script setup>
    import { $gettext, $ngettext } from '${RUNTIME}'
    defineProps(['n'])
    </script>
    <template><p :title="$gettext('January')">{{ $ngettext('%{n} day', '%{n} days', n, { n }) }}</p></template>`,
  'src/vue.js': `
    import { createApp } from 'vue'
    import App from './App.vue'
    createApp(App, { n: 2 }).mount('body')`,
}

const createApp = () => temporaryProject(FILES, { packages: ['vue'] })

/** The text of each script in the output, with the entry's first. */
function scriptsOf(app) {
  const names = readdirSync(app.path('out'), { recursive: true }).filter(name =>
    name.endsWith('.js'),
  )
  return ['main.js', ...names.filter(name => name !== 'main.js')].map(name =>
    app.read(`out/${name}`),
  )
}

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

async function open(url) {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.goto(url)
  return page
}

async function paragraphOf(app) {
  const server = await serve(app.root)
  onTestFinished(server.close)
  return (await open(server.url)).locator('p').evaluate(element => element.outerHTML)
}

const patiently = { timeout: 30_000, interval: 100 }
const edit = (app, file, from, to) => app.write(file, app.read(file).replace(from, to))

describe.each(allBundlers)('%s', name => {
  test('puts each message into its own chunk, with no catalog, msgid or lookup', async () => {
    const app = createApp()
    expect((await bundlers[name].build(app.root, { plugin, base: '/out/' })).warnings).toEqual([])
    const [main, ...chunks] = scriptsOf(app)
    expect(main).not.toContain('Nachgeladen')
    expect(chunks.filter(chunk => chunk.includes('Nachgeladen'))).toEqual([
      expect.not.stringContaining('Tage'),
    ])
    expect([main, ...chunks].join()).not.toMatch(/January|Januar|Later|%\{n\} day|read the/)
    expect(await paragraphOf(app)).toBe(
      '<p title="Jänner"><a href="/terms">Regeln</a> las &lt;link&gt;|ein Tag2 Tage|Nachgeladen `${1}` &lt;/script&gt;</p>',
    )
  })

  test('translates a function that is passed on, and says what that costs', async () => {
    const app = createApp()
    const { warnings } = await bundlers[name].build(app.root, { plugin, entry: 'src/passed.js' })
    expect(warnings).toEqual([
      expect.stringMatching(/src\/i18n.js:1:10: .* the whole de_AT catalog/),
    ])
    expect(await paragraphOf(app)).toContain('Jänner|Nachgeladen')
  })

  test('follows edits to a catalog and to its fallback under watch', async () => {
    const app = createApp()
    app.write('src/both.js', `import './main.js'; import './passed.js'`)
    // This brings the catalogs up to date, so that only the edits below start a rebuild.
    await bundlers[name].build(app.root, { plugin, entry: 'src/both.js' })
    const builds = []
    onTestFinished(
      await bundlers[name].watch(app.root, { plugin, entry: 'src/both.js' }, error =>
        builds.push(error),
      ),
    )
    await expect.poll(() => builds.length, patiently).toBeGreaterThan(0)
    for (const [file, from, to] of [
      ['locales/de_AT.po', 'Jänner', 'Eismond'],
      ['locales/de.po', 'ein Tag', 'EIN TAG'],
    ]) {
      const seen = builds.length
      edit(app, file, from, to)
      await expect.poll(() => builds.length, patiently).toBeGreaterThan(seen)
      // Once where it is inlined, and once in the catalog.
      await expect
        .poll(() => scriptsOf(app)[0].split(to).length - 1, patiently)
        .toBeGreaterThanOrEqual(2)
    }
    expect(builds.filter(Boolean)).toEqual([])
  })
})

test.each(allBundlers.filter(name => name !== 'esbuild'))(
  "%s inlines a Vue component's markup",
  async name => {
    const app = createApp()
    const { warnings } = await bundlers[name].build(app.root, {
      plugin,
      entry: 'src/vue.js',
      vue: true,
    })
    expect(warnings).toEqual([])
    expect(scriptsOf(app).join()).not.toMatch(/January|%\{n\} day/)
    expect(await paragraphOf(app)).toBe('<p title="Jänner">2 Tage</p>')
  },
)

test('a component that esbuild keeps from the plugin stops the build', async () => {
  const app = createApp()
  const setup = build =>
    build.onLoad({ filter: /\.vue$/ }, () => ({ contents: 'export default {}' }))
  const configure = config => ({ ...config, plugins: [{ name: 'vue', setup }, ...config.plugins] })
  await expect(
    bundlers.esbuild.build(app.root, { plugin, entry: 'src/vue.js', configure }),
  ).rejects.toThrow('src/App.vue: this file cannot be inlined for de_AT')
})

test.each(['webpack', 'rspack'])(
  '%s on a warm disk cache follows an edited catalog, and another locale',
  async name => {
    const app = createApp()
    const build = async options => {
      await buildInNewProcess(name, app.root, { plugin: options, diskCache: true })
      return scriptsOf(app).join()
    }
    expect(await build(plugin)).toContain('ein Tag')
    edit(app, 'locales/de.po', 'ein Tag', 'EIN TAG')
    expect(await build(plugin)).toContain('EIN TAG')
    expect(await build({ gettext: { ...plugin.gettext, inline: 'en' } })).toContain('January')
  },
)

test("Vite's dev server inlines a Vue component, and shows an edited catalog", async () => {
  const app = createApp()
  edit(app, 'index.html', 'out/main.js', 'src/vue.js')
  const { url, log, close } = await bundlers.vite8.serve(app.root, { plugin, vue: true })
  onTestFinished(close)
  const page = await open(url)
  await page.getByTitle('Jänner').waitFor()
  edit(app, 'locales/de_AT.po', 'Jänner', 'Eismond')
  await page.getByTitle('Eismond').waitFor()
  expect(log.warnings).toEqual([])
})

describe.each(['vite7', 'vite8'])('%s inlines an installed package that uses our runtime', name => {
  function createAppWithPackages() {
    const app = createApp()
    const manifest = fields => JSON.stringify({ type: 'module', main: 'index.js', ...fields })
    const files = {
      'package.json': manifest({ dependencies: { calendar: '1', 'unplugin-prebake': '*' } }),
      'node_modules/calendar/package.json': manifest({
        name: 'calendar',
        dependencies: { months: '1' },
        peerDependencies: { 'unplugin-prebake': '*' },
      }),
      'node_modules/calendar/index.js': `import { $gettext } from '${RUNTIME}'
        import { month } from 'months'
        export const text = month + '|' + $gettext('%{n} day')`,
      'node_modules/months/package.json': manifest({
        name: 'months',
        dependencies: { 'unplugin-prebake': '*' },
      }),
      'node_modules/months/index.js': `import { $gettext } from '${RUNTIME}'
        export const month = $gettext('January')`,
      'src/server.js': `export { text } from 'calendar'`,
      'src/main.js': `import { text } from 'calendar'; document.title = text`,
    }
    for (const [file, text] of Object.entries(files)) app.write(file, text)
    edit(app, 'index.html', 'out/main.js', 'src/main.js')
    return app
  }
  const settings = { plugin: { gettext: { ...plugin.gettext, retire: false } } }

  test('in a server build, which would leave it external', async () => {
    const app = createAppWithPackages()
    await bundlers[name].build(app.root, { ...settings, server: true, entry: 'src/server.js' })
    expect((await import(app.path('out/main.mjs'))).text).toBe('Jänner|ein Tag')
  })

  test('under the dev server, for the browser and for the server', async () => {
    const { url, server, close } = await bundlers[name].serve(
      createAppWithPackages().root,
      settings,
    )
    onTestFinished(close)
    const page = await open(url)
    await expect.poll(() => page.title(), patiently).toBe('Jänner|ein Tag')
    expect((await server.ssrLoadModule('/src/server.js')).text).toBe('Jänner|ein Tag')
  })
})
