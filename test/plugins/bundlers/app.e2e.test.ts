import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import {
  createApp,
  edit,
  expectText,
  expectWorkingApp,
  faults,
  KEPT,
  liveMessages,
  pageWithScript,
  serveDuringTest,
  snapshot,
  TRUSTED_TYPES,
  useBrowser,
  withCatalogs,
} from '../../support/app.js'
import { allBundlers, buildInNewProcess, bundlers } from '../../support/bundlers/index.js'
import { temporaryProject } from '../../support/temporary.js'

const open = useBrowser()

async function visit(app, options = {}) {
  app.write('out/index.html', pageWithScript('main.js'))
  const server = await serveDuringTest(app.path('out'), { base: '/deep/path/', ...options })
  return Object.assign(await open(server.url), { requests: server.requests })
}

describe.each(allBundlers)('%s', name => {
  const { build } = bundlers[name]

  test('the app works under a sub-path, with Trusted Types enforced', async () => {
    const app = createApp()
    const { warnings } = await build(app.root, { plugin: withCatalogs })
    expect(warnings).toEqual([])
    await expectWorkingApp(await visit(app, { headers: TRUSTED_TYPES }))
  })

  test('messages from eager and lazy modules reach the catalogs, once', async () => {
    const app = createApp()
    await build(app.root, { plugin: withCatalogs })
    for (const file of ['messages.pot', 'de.po', 'pl.po']) {
      expect(liveMessages(app, `locales/${file}`)).toEqual(['%{n} town', 'Lake %{name}', 'Towns'])
    }
    expect(app.read('locales/de.po')).toContain('# Not "Ortschaft"')
    expect(app.read('locales/de.po')).toMatch(
      /#\. .*shown above the results\n#: src\/main\.js:22\n/,
    )

    const first = snapshot(app.path('locales'))
    await build(app.root, { plugin: { gettext: { ...withCatalogs.gettext, check: true } } })
    await build(app.root, { plugin: withCatalogs })
    expect(snapshot(app.path('locales'))).toEqual(first)
  })

  test('a project that lies below a node_modules folder keeps its messages', async () => {
    const outer = temporaryProject({ 'node_modules/.keep': '' }, { linked: false })
    const app = createApp({}, { parent: outer.path('node_modules') })
    await build(app.root, { plugin: withCatalogs })
    expect(liveMessages(app, 'locales/de.po')).toEqual(['%{n} town', 'Lake %{name}', 'Towns'])
  })

  test('`check` fails the build where a catalog is out of date', async () => {
    const app = createApp()
    const before = snapshot(app.path('locales'))
    const plugin = { gettext: { ...withCatalogs.gettext, check: true } }
    await expect(build(app.root, { plugin })).rejects.toThrow(/locales\/.*out of date/s)
    expect(snapshot(app.path('locales'))).toEqual(before)
  })

  test('with no options, no file of the user is written', async () => {
    const app = createApp()
    const before = [snapshot(app.path('locales')), readdirSync(app.root)]
    await build(app.root)
    rmSync(app.path('out'), { recursive: true })
    expect([snapshot(app.path('locales')), readdirSync(app.root)]).toEqual(before)
  })

  test('a first build creates the catalog that the app imports', async () => {
    const app = createApp()
    rmSync(app.path('locales'), { recursive: true })
    await build(app.root, { plugin: withCatalogs })
    expect(liveMessages(app, 'locales/pl.po')).toContain('Towns')
  })

  test.each(Object.keys(faults))('a malformed %s fails the build with its place', async fault => {
    const [file, content, message] = faults[fault]
    const app = createApp({ [file]: content })
    const before = snapshot(app.path('locales'))
    await expect(build(app.root, { plugin: withCatalogs })).rejects.toThrow(message)
    expect(snapshot(app.path('locales'))).toEqual(before)
  })

  test('a fault that is not ours leaves the catalogs alone too', async () => {
    const app = createApp()
    edit(app, 'src/lakes.js', './data/lakes.json?search', './missing.js')
    const before = snapshot(app.path('locales'))
    await expect(build(app.root, { plugin: withCatalogs })).rejects.toThrow('missing.js')
    expect(snapshot(app.path('locales'))).toEqual(before)
  })

  test('a missing dataset is named', async () => {
    const app = createApp()
    rmSync(app.path('src/data/towns.json'))
    await expect(build(app.root)).rejects.toThrow('towns.json')
  })

  test('warnings from modules and from the graph reach the bundler, with their places', async () => {
    const app = createApp({
      'src/main.js': [
        "import { html } from 'unplugin-prebake/dom'",
        'document.body.append(html`<p><div></div></p>`, $gettext(document.title))',
      ].join('\n'),
    })
    const { warnings } = await build(app.root, { plugin: withCatalogs })
    expect(warnings.join('\n')).toMatch(/src\/main\.js:2:30: .*<p>/)
    expect(warnings.join('\n')).toMatch(/src\/main\.js:2:48: /)
  })

  test.each(['esm', 'cjs'])('a %s server build reads its files from any folder', async format => {
    const app = createApp()
    await build(app.root, { entry: 'src/server.js', server: true, format, base: '/static/' })
    const main = app.path(`out/main.${format === 'esm' ? 'mjs' : 'cjs'}`)
    const env = { ...process.env, PRINT_PAGE: '1' }
    expect(execFileSync(process.execPath, [main], { cwd: '/', env, encoding: 'utf8' })).toBe(
      'Served | 2 miasta | <li data-country="PL">Lublin</li> | Elbe\n',
    )
  })

  test.each(['esm', 'cjs'])(
    'a %s server build runs saxt() on a template of any origin',
    async format => {
      const app = createApp({
        'src/server.js': `import saxt from 'unplugin-prebake/saxt'
        saxt(process.argv[2], { id: 'a' }).on('data', console.log).on('error', error => console.log(error.message))`,
      })
      await build(app.root, { entry: 'src/server.js', server: true, format })
      const main = app.path(`out/main.${format === 'esm' ? 'mjs' : 'cjs'}`)
      const render = template => String(execFileSync(process.execPath, [main, template]))
      expect(render('<p id={id} />')).toBe('<p id="a"></p>\n')
      expect(render('<p id={a b} />')).toContain('template:1:7: {a b} is not a path')
    },
  )

  test('builds in different folders, with any letters in their names, are byte-equal', async () => {
    const apps = [createApp(), createApp({}, { prefix: 'prebake-zażółć (1) 项目 ' })]
    for (const app of apps) await buildInNewProcess(name, app.root, { plugin: withCatalogs })
    expect(snapshot(apps[1].path('out'))).toEqual(snapshot(apps[0].path('out')))
    expect(snapshot(apps[1].path('locales'))).toEqual(snapshot(apps[0].path('locales')))
  })

  test('names with spaces, capitals and any letters, and options with backslashes, work', async () => {
    const app = createApp({
      'src/dane źródłowe/miasta (2).json': '[{ "name": "Żory", "note": "hidden" }]',
      'src/dane źródłowe/WIERSZ Ż.SAXT': '<p id="found" textContent={name} />',
      'src/main.js': `
        import towns from './dane źródłowe/miasta (2).json?search'
        import row from './dane źródłowe/WIERSZ Ż.SAXT'
        Promise.all([towns.search('zory'), towns.search('hidden')]).then(([found, hidden]) =>
          document.body.append(row({ name: found.hits[0].item.name + hidden.total })))
        globalThis.$gettext?.('Found')`,
    })
    const plugin = {
      gettext: { locales: ['de'], catalog: 'języki\\{locale}.po', template: 'języki\\all.pot' },
      search: { datasets: { 'src\\dane źródłowe\\*.json': { searchInFields: ['name'] } } },
    }
    await build(app.root, { plugin })
    await expectText(await visit(app), '#found', 'Żory0')
    expect(liveMessages(app, 'języki/de.po')).toEqual(['Found'])
  })

  test('generated code finds the runtime where the package is not installed', async () => {
    const app = createApp({
      'src/main.js': `import f from 'facon'
        import row from './row.saxt'
        document.body.append(f\`<ul>\${row({ name: 'Bonn' })}</ul>\`)`,
    })
    // The plugin is loaded from the link before the bundler looks for the package.
    const configure = config => (rmSync(app.path('node_modules/unplugin-prebake')), config)
    await build(app.root, { configure })
    expect(existsSync(app.path('node_modules/unplugin-prebake'))).toBe(false)
    await expectText(await visit(app), 'ul li', 'Bonn')
  })
})

describe.each(allBundlers.filter(name => name !== 'esbuild'))('Vue files in %s', name => {
  const settings = { entry: 'src/with-vue.js', vue: true, plugin: withCatalogs }

  test.each(['js', 'ts'])('templates in %s are compiled, and messages extracted', async lang => {
    const app = createApp()
    edit(app, 'src/Greeting.vue', '<script setup', `<script setup lang="${lang}"`)
    if (lang === 'ts') edit(app, 'src/Greeting.vue', 'const box', 'const box: any')
    await bundlers[name].build(app.root, settings)
    expect(app.read('out/main.js')).not.toContain('<em id')
    const page = await visit(app, { headers: TRUSTED_TYPES })
    await expectText(page, '#greeting', 'From the templateFrom the script')
    expect(liveMessages(app, 'locales/de.po')).toEqual([
      KEPT,
      'From the script',
      'From the template',
    ])
  })

  test('a fault is reported at its place in the component', async () => {
    const app = createApp()
    edit(app, 'src/Greeting.vue', '<em id', '<${box} id')
    await expect(bundlers[name].build(app.root, settings)).rejects.toThrow(
      /src\/Greeting\.vue:7:40: .*tag name/,
    )
  })
})

describe.each(['vite7', 'vite8', 'webpack', 'rspack'])('a web worker in %s', name => {
  test('searches, and adds its messages to the catalog of its page', async () => {
    const app = createApp()
    await bundlers[name].build(app.root, { entry: 'src/with-worker.js', plugin: withCatalogs })
    await expectText(await visit(app), '#answer', 'The worker found Łódź')
    expect(liveMessages(app, 'locales/de.po')).toEqual([KEPT, 'Answer', 'The worker found %{name}'])
  })
})

test('a build leaves the signals to its host', () => {
  const app = createApp(
    {
      'build.mjs': `import { build } from 'esbuild'
      import prebake from 'unplugin-prebake/esbuild'
      const plugins = [prebake(${JSON.stringify(withCatalogs)})]
      const settings = { bundle: true, format: 'esm', outdir: 'out', alias: { '@data': './src/data' } }
      await build({ ...settings, entryPoints: ['src/main.js'], logLevel: 'error', plugins })
      console.log(JSON.stringify(process.eventNames().filter(name => /^SIG/.test(name.toString()))))`,
    },
    { packages: ['esbuild'] },
  )
  expect(JSON.parse(execFileSync(process.execPath, ['build.mjs'], { cwd: app.root }))).toEqual([])
  expect(readdirSync(app.path('node_modules/.cache/unplugin-prebake/search'))).not.toEqual([])
})
