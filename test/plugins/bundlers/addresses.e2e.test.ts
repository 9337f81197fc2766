import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  createApp,
  expectText,
  pageWithScript,
  serveDuringTest,
  useBrowser,
} from '../../support/app.js'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'

const open = useBrowser()

const searchOnly = {
  'src/main.js': `import towns from './data/towns.json?search'
    towns.search('lodz').then(({ hits }) => (document.body.textContent = hits[0].item.name))`,
}

const CORS = { 'access-control-allow-origin': '*' }

/** Merges output settings into the configuration of Vite, Rollup or Rolldown. */
function withOutput(output) {
  return config => {
    Object.assign(config.output ?? config.build.rollupOptions.output, output)
    return config
  }
}

function asWebpackLibrary(config) {
  const output = { ...config.output, library: 'library' }
  return { ...config, output, optimization: { minimize: true } }
}

/** Vite minifies by default, and Rollup has no minifier. */
const asMinifiedLibrary = {
  vite7: config => config,
  vite8: config => config,
  rollup: config => config,
  rolldown: withOutput({ minify: true }),
  webpack: asWebpackLibrary,
  rspack: asWebpackLibrary,
  esbuild: config => ({ ...config, minify: true }),
}

async function visit(app, html, base = '/') {
  app.write('out/pages/deep/index.html', html)
  const { url } = await serveDuringTest(app.path('out'), { base })
  return open(`${url}pages/deep/index.html`)
}

describe.each(['vite7', 'vite8', 'webpack', 'rspack', 'esbuild'])('a public path in %s', name => {
  test('leads to the files from a page at any depth', async () => {
    const app = createApp(searchOnly)
    await bundlers[name].build(app.root, { base: '/shop/' })
    await expectText(await visit(app, pageWithScript('/shop/main.js'), '/shop/'), 'body', 'Łódź')
  })

  test('may be on another origin', async () => {
    const app = createApp({ ...searchOnly, 'out/.keep': '' })
    const cdn = await serveDuringTest(app.path('out'), { base: '/v1/', headers: CORS })
    await bundlers[name].build(app.root, { base: cdn.url })
    await expectText(await visit(app, pageWithScript('/main.js')), 'body', 'Łódź')
    expect(cdn.requests.length).toBeGreaterThanOrEqual(2)
  })
})

describe.each(['vite7', 'vite8', 'rollup', 'rolldown'])('%s', name => {
  test('keeps the shards beside an index that `assetFileNames` renames', async () => {
    const app = createApp(searchOnly)
    const configure = withOutput({ assetFileNames: 'static/[ext]/[hash].[ext]' })
    await bundlers[name].build(app.root, { configure })
    expect(readdirSync(app.path('out')).sort()).toEqual(['main.js', 'static'])
    await expectText(await visit(app, pageWithScript('/main.js')), 'body', 'Łódź')
  })
})

describe.each(['vite7', 'vite8', 'rollup', 'rolldown', 'esbuild'])(
  'a classic script of %s',
  name => {
    test('finds its files without import.meta', async () => {
      const app = createApp(searchOnly)
      await bundlers[name].build(app.root, { format: 'iife' })
      const html = '<meta charset="utf-8"><body><script src="/main.js"></script>'
      await expectText(await visit(app, html), 'body', 'Łódź')
    })
  },
)

test.each(allBundlers)('a minified library of %s works on a page with no charset', async name => {
  const app = createApp({
    'src/de.po': 'msgid "Size"\nmsgstr "Größe"\n',
    'src/main.js': `import { $gettext, setCatalog } from 'unplugin-prebake/gettext'
      import de from './de.po'
      import towns from './data/towns.json?search'
      setCatalog(de)
      document.querySelector('input').oninput = async ({ target }) => {
        const { hits } = await towns.find(target.value)
        document.querySelector('p').append(hits[0].item.name, ' ', $gettext('Size'))
      }`,
  })
  await bundlers[name].build(app.root, { format: 'iife', configure: asMinifiedLibrary[name] })
  const page = await visit(app, '')
  // The server would name a charset.
  const body = '<input><p></p><script src="/main.js"></script>'
  await page.route(page.url(), route => route.fulfill({ contentType: 'text/html', body }))
  await page.reload()
  expect(await page.evaluate(() => document.characterSet)).not.toBe('UTF-8')
  await page.fill('input', 'łód')
  await expectText(page, 'p', 'Łódź Größe')
})

describe.each(['vite7', 'vite8'])('%s', name => {
  test('lists the index and says what was done, but does not list each shard', async () => {
    const app = createApp()
    const printed = (await bundlers[name].build(app.root)).infos.join('\n')
    expect(printed).toMatch(/compiled \d+ templates in 2 files/)
    expect(printed).toMatch(/towns-[\da-f]{10}\S*\.txt/)
    expect(printed).not.toContain('towns-1-')
    expect(readdirSync(app.path('out/assets')).join()).toContain('towns-1-')
  })

  test('lists every file of a dataset in its manifest', async () => {
    const app = createApp(searchOnly)
    const configure = config => ({ ...config, build: { ...config.build, manifest: true } })
    await bundlers[name].build(app.root, { configure })
    const listed = Object.values(JSON.parse(app.read('out/.vite/manifest.json')))
    const written = readdirSync(app.path('out/assets')).map(file => `assets/${file}`)
    expect(written.length).toBeGreaterThanOrEqual(2)
    expect(listed.map(({ file }) => file).sort()).toEqual([...written, 'main.js'].sort())
  })

  test('a search works in a worker that is inlined', async () => {
    const app = createApp({
      'src/main.js': `import Searcher from './searcher.js?worker&inline'
        new Searcher().onmessage = ({ data }) => (document.body.textContent = data)`,
      'src/searcher.js': `import towns from './data/towns.json?search'
        towns.search('lodz').then(({ hits }) => hits[0].item.name, String).then(postMessage)`,
    })
    await bundlers[name].build(app.root, { base: '/shop/' })
    await expectText(await visit(app, pageWithScript('/shop/main.js'), '/shop/'), 'body', 'Łódź')
  })

  test('honours `renderBuiltUrl`', async () => {
    const app = createApp({ ...searchOnly, 'out/.keep': '' })
    const cdn = await serveDuringTest(app.path('out'), { headers: CORS })
    const experimental = { renderBuiltUrl: file => cdn.url + file }
    await bundlers[name].build(app.root, { configure: config => ({ ...config, experimental }) })
    await expectText(await visit(app, pageWithScript('/main.js')), 'body', 'Łódź')
    expect(cdn.requests.length).toBeGreaterThanOrEqual(2)
  })

  test('library mode gives modules that find their files in a page and in Node', async () => {
    const app = createApp({
      'src/library.js': `import towns from './data/towns.json?search'
        export const find = async query => (await towns.search(query)).hits[0].item.name`,
    })
    const lib = {
      entry: app.path('src/library.js'),
      name: 'library',
      formats: ['es', 'cjs', 'umd'],
      fileName: format => `${format}.${format === 'es' ? 'mjs' : 'cjs'}`,
    }
    const configure = config => ({ ...config, base: '/', build: { outDir: app.path('out'), lib } })
    await bundlers[name].build(app.root, { configure })

    for (const file of ['es.mjs', 'cjs.cjs', 'umd.cjs']) {
      app.write('use.cjs', `require('./out/${file}').find('lodz').then(console.log)`)
      const printed = execFileSync(process.execPath, [app.path('use.cjs')], { encoding: 'utf8' })
      expect(printed).toBe('Łódź\n')
    }
    const html = `<meta charset="utf-8"><body><script type="module">
      import { find } from '/vendor/es.mjs'
      document.body.textContent = await find('lodz')</script>`
    await expectText(await visit(app, html, '/vendor/'), 'body', 'Łódź')
  })

  test('the dev server serves the files under `base`, and runs server code', async () => {
    const app = createApp({ ...searchOnly, 'index.html': pageWithScript('/src/main.js') })
    const { url, server, close } = await bundlers[name].serve(app.root, { base: '/shop/' })
    onTestFinished(close)
    await expectText(await open(url), 'body', 'Łódź')
    const { render } = await server.ssrLoadModule('/src/server.js')
    expect(await render()).toBe('Served | 2 miasta | <li data-country="PL">Lublin</li> | Elbe')
  })
})

test.each(['rollup', 'rolldown'])(
  '%s preserves the module of a dataset with a long path',
  async name => {
    const file = `${'a-folder-with-a-long-name/'.repeat(8)}towns.json`
    const app = createApp({
      [`src/${file}`]: '[{ "name": "Łódź" }]',
      'src/main.js': `import towns from './${file}?search'
      console.log((await towns.search('lodz')).hits[0].item.name)`,
    })
    const configure = withOutput({ preserveModules: true, entryFileNames: '[name].mjs' })
    await bundlers[name].build(app.root, { server: true, configure })
    const main = readdirSync(app.path('out'), { recursive: true }).find(each =>
      each.endsWith('main.mjs'),
    )
    expect(String(execFileSync(process.execPath, [app.path(`out/${main}`)]))).toBe('Łódź\n')
  },
)

test('esbuild lists the shards among its output files when it writes nothing', async () => {
  const app = createApp(searchOnly)
  await bundlers.esbuild.build(app.root)
  const written = readdirSync(app.path('out/assets')).sort()
  let listed
  const list = build => build.onEnd(({ outputFiles }) => void (listed = outputFiles))
  await bundlers.esbuild.build(app.root, {
    configure: config => ({
      ...config,
      write: false,
      plugins: [...config.plugins, { name: 'list', setup: list }],
    }),
  })
  const assets = listed.flatMap(({ path }) => /assets[\\/](.+)/.exec(path)?.[1] ?? [])
  expect(assets.sort()).toEqual(written)
  expect(written.length).toBeGreaterThanOrEqual(2)
})
