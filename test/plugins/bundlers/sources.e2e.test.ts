import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { createApp, edit, KEPT, liveMessages, snapshot, withCatalogs } from '../../support/app.js'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'

function positionOf(text, needle) {
  expect(text).toContain(needle)
  const lines = text.slice(0, text.indexOf(needle)).split('\n')
  return { line: lines.length, column: lines.at(-1).length }
}

/** Follows the source map from where `needle` stands in the bundle. */
function expectMapped(app, file, needle, generated = needle) {
  const map = new TraceMap(app.read('out/main.js.map'))
  const found = originalPositionFor(map, positionOf(app.read('out/main.js'), generated))
  expect(found).toMatchObject({
    source: expect.stringContaining(file),
    ...positionOf(app.read(file), needle),
  })
}

describe.each(allBundlers)('%s', name => {
  const { build } = bundlers[name]

  test('source maps lead to the right line and column', async () => {
    const app = createApp({
      'src/main.js': [
        "import { html } from 'unplugin-prebake/dom'",
        'document.body.append(html`<p title=${firstHole()}>ż',
        '    <b>${secondHole()}</b></p>`, sameLine())',
        'nextLine()',
      ].join('\n'),
    })
    await build(app.root, { sourcemap: true })
    expect(app.read('out/main.js')).not.toContain('<p title')
    for (const call of ['firstHole', 'secondHole', 'sameLine', 'nextLine']) {
      expectMapped(app, 'src/main.js', call)
    }
  })

  test('a module that uses none of our features comes out as without the plugin', async () => {
    const app = createApp({
      'src/main.js': `import peaks from './data/peaks.json.js'
        const html = String.raw
        console.log(html\`<\${peaks}>\`)`,
      'src/data/peaks.json.js': 'export default document.title',
    })
    await build(app.root, { plugin: withCatalogs, outDir: 'with' })
    const configure = config => ({ ...config, plugins: config.plugins.slice(0, -1) })
    await build(app.root, { configure, outDir: 'without' })
    expect(snapshot(app.path('with'))).toEqual(snapshot(app.path('without')))
  })

  test('a feature that is turned off leaves its imports to the bundler', async () => {
    const app = createApp({
      'src/main.js':
        "import { html } from 'unplugin-prebake/dom'\nconsole.log(html`<p title=${1}></p>`)",
    })
    await build(app.root, { plugin: { templates: false, gettext: false, search: false } })
    expect(app.read('out/main.js')).toContain('<p title=')
  })

  test('a dependency is compiled, and its messages stay out of the catalogs', async () => {
    const app = createApp({
      'node_modules/widget/package.json': '{ "name": "widget", "main": "index.js" }',
      'node_modules/widget/index.js':
        "import f from 'facon'\nexport default () => f`<p title=x></p>`.append($gettext('Theirs'))",
      'src/main.js': "import widget from 'widget'\nwidget($gettext('Ours'))",
    })
    await build(app.root, { plugin: withCatalogs })
    expect(app.read('out/main.js')).not.toContain('<p title=')
    expect(liveMessages(app, 'locales/de.po')).toEqual([KEPT, 'Ours'])
  })
})

describe.each(['vite7', 'vite8', 'webpack', 'rspack'])('%s', name => {
  test('source maps lead into a Vue component', async () => {
    const app = createApp()
    edit(app, 'src/Greeting.vue', "$gettext('From the script')", 'inComponent()')
    await bundlers[name].build(app.root, { entry: 'src/with-vue.js', vue: true, sourcemap: true })
    expectMapped(app, 'src/Greeting.vue', 'inComponent')
  })

  test('files that are imported as assets keep their bytes', async () => {
    const files = {
      'src/image.png': Buffer.alloc(5000, Buffer.from([0x89, 0xff, 0x00, 0xfe])),
      'src/broken.po': '<<<<<<< HEAD\n'.repeat(400),
      'src/broken.saxt': '<a b={..}>\n'.repeat(400),
    }
    const urls = Object.keys(files).map(file => `new URL('../${file}', import.meta.url)`)
    const app = createApp({ ...files, 'src/main.js': `console.log(${urls})` })
    await bundlers[name].build(app.root, { plugin: withCatalogs })
    const emitted = readdirSync(app.path('out'), { recursive: true })
    for (const [file, content] of Object.entries(files)) {
      const copy = emitted.find(each => each.endsWith(file.slice(file.indexOf('.'))))
      expect(readFileSync(app.path(`out/${copy}`))).toEqual(Buffer.from(content))
    }
  })
})

describe.each(['vite7', 'vite8'])('%s', name => {
  test('`?raw` imports stay text, and a JSON import without the query stays JSON', async () => {
    const app = createApp({
      'src/sample.js': "import { html } from 'unplugin-prebake/dom'\nhtml`<${$gettext('Sample')}>`",
      'src/main.js': `import sample from './sample.js?raw'
        import row from './row.saxt?raw'
        import peaks from './data/peaks.json'
        console.log(sample, row, peaks)`,
    })
    await bundlers[name].build(app.root, { plugin: withCatalogs })
    for (const text of ['Sample', 'textContent={name}', 'Zugspitze']) {
      expect(app.read('out/main.js')).toContain(text)
    }
    expect(liveMessages(app, 'locales/de.po')).toEqual([KEPT])
  })

  test('catalogs can be imported by a glob, and by a path with a variable', async () => {
    const app = createApp({
      'src/main.js': `console.log(import.meta.glob('../locales/d*.po', { eager: true }))
        import(\`../locales/p\${location.hash}.po\`).then(console.log)`,
    })
    await bundlers[name].build(app.root)
    const output = Object.values(snapshot(app.path('out'))).join()
    expect(output).toContain('%{n} Stadt')
    expect(output).toContain('%{n} miasto')
  })
})

test.each(['esbuild', 'webpack', 'rspack'])('%s leaves imports of type text alone', async name => {
  const app = createApp({
    'src/sample.js': "import { html } from 'unplugin-prebake/dom'\nhtml`<${$gettext('Sample')}>`",
    'src/main.js': `import sample from './sample.js' with { type: 'text' }
      import row from './row.saxt' with { type: 'text' }
      import de from '../locales/de.po' with { type: 'text' }
      console.log(JSON.stringify([sample, row, de]))`,
  })
  const files = ['src/sample.js', 'src/row.saxt', 'locales/de.po'].map(app.read)
  await bundlers[name].build(app.root, { plugin: withCatalogs, server: true })
  expect(JSON.parse(execFileSync(process.execPath, [app.path('out/main.mjs')]))).toEqual(files)
  expect(app.read('locales/messages.pot')).not.toContain('Sample')
})
