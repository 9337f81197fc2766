import { once } from 'node:events'
import { createServer } from 'node:http'
import sirv from 'sirv'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { CORNERS, LATCH, PROBED_PAGE, VARIABLE_MESSAGE } from './next-files.js'
import { installApp } from './support/app.js'
import {
  COLLECTION_OPTION,
  expectFound,
  expectFoundAfterReload,
  expectSpoken,
} from './support/probe.js'

const CATALOGS = ['locales/messages.pot', 'locales/de.po', 'locales/pl.po']
const UNTYPED = 'typescript: { ignoreBuildErrors: true }'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser?.close())

const isHydrated = () => Object.keys(document.body).some(key => key.startsWith('__reactFiber'))

/**
 * With webpack, Next's dev server writes its scripts anew after each change, as to a catalog. A page
 * that loads just then never hydrates, so it is loaded again.
 */
async function open(url) {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  async function load() {
    await page.goto(url)
    await page.waitForFunction(isHydrated, null, { timeout: 10_000 })
    return true
  }
  await expect.poll(load, { timeout: 120_000 }).toBe(true)
  return page
}

/** Types until the page has hydrated and shows the hits of a search in the browser. */
async function expectToFind(page, query, names) {
  const search = async () => {
    await page.fill('input', '')
    await page.fill('input', query)
    await page.waitForTimeout(300)
    return (await page.locator('#found li').allTextContents()).sort()
  }
  await expect.poll(search).toEqual(names)
}

async function get(url, language = 'en') {
  const response = await fetch(url, { headers: { 'accept-language': language } })
  return response.text()
}

async function serve(folder) {
  const setHeaders = response => response.setHeader('access-control-allow-origin', '*')
  const server = createServer(sirv(folder, { dev: true, setHeaders })).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

async function openProbedPage(server, base) {
  const page = await open(`${base}/probed`)
  await expectFound(page, 'secateurs', '/pruning#on-tools')
  await expectSpoken(page, 'de', 'Vogelführer')
  for (const place of ['page', 'client']) {
    await expect.poll(server.output).toContain(`${place} has /pruning#on-tools ATLAS PTAKÓW`)
  }
  return page
}

function writeAll(app, files) {
  for (const [file, text] of Object.entries(files)) app.write(file, text)
}

function readCatalogs(app) {
  return CATALOGS.map(file => app.read(file))
}

describe.each([
  ['Turbopack', ''],
  ['webpack', '--webpack'],
])('Next with %s', (_, flag) => {
  describe('a standalone server under a base path, from a next.config.ts', () => {
    let app, output, deployed, server, base
    beforeAll(async () => {
      app = await installApp('next')
      writeAll(app, { ...CORNERS, ...PROBED_PAGE, 'latch.js': LATCH })
      app.edit('next.config.ts', 'gettext: {', `${COLLECTION_OPTION} gettext: {`)
      app.edit(
        'next.config.ts',
        '= {}',
        `= { output: 'standalone', basePath: '/guide', deploymentId: 'v7', productionBrowserSourceMaps: true }`,
      )
      app.edit('next.config.ts', `'pl']`, `'pl', 'fr', 'en-XA']`)
      app.edit(
        'components/guide.tsx',
        'import birds',
        `import { latch } from '../latch'\nimport birds`,
      )
      app.edit('components/guide.tsx', '  const items', '  await latch(query)\n  const items')
      app.edit('components/finder.tsx', ` title=\${$gettext('Found')}`, '')
      if (flag)
        app.edit(
          'app/as-it-is/page.js',
          `import text from '../../locales/pl.po' with { type: 'text' }`,
          `const text = ''`,
        )
      output = await app.run(`next build ${flag}`)
      await app.run('mv .next/static .next/standalone/.next/static')
      deployed = app.deploy(['.next/standalone'])
      app.remove('.next', 'data')
      server = await deployed.start('node .next/standalone/server.js')
      base = `${server.url}guide`
    })
    afterAll(() => server?.close())

    test('a prerendered page has its translations, its hits and its template', async () => {
      const page = await get(`${base}/pl`)
      expect(page).toContain('<h1>Atlas ptaków</h1><h2>2 ptaki</h2>')
      expect(page).toContain('<li><b>Robin</b> <i>garden</i></li>')
    })

    test('the browser searches and translates', async () => {
      const page = await open(`${base}/de`)
      await expectToFind(page, 'owl', ['Barn owl', 'Tawny owl'])
      expect(await page.getAttribute('input', 'placeholder')).toBe('Vogel suchen')
    })

    test("a dataset's files are asked for with the deployment's id", async () => {
      const page = await open(`${base}/de`)
      await expectToFind(page, 'owl', ['Barn owl', 'Tawny owl'])
      const fetched = await page.evaluate(() => performance.getEntries().map(({ name }) => name))
      const queries = fetched.filter(url => url.includes('birds-')).map(url => new URL(url).search)
      expect(new Set(queries)).toEqual(new Set(['?dpl=v7']))
    })

    test('the server and the browser search a collection and load locales', () =>
      openProbedPage(server, base))

    test('templates are compiled, those of facon too', async () => {
      const page = await open(`${base}/corners`)
      await expect.poll(() => page.locator('#facon').textContent()).toBe('made by facon')
      const scripts = deployed
        .files('.next/standalone/.next/static')
        .filter(file => file.endsWith('.js'))
      expect(scripts.filter(file => /<mark id=|<\/li>/.test(deployed.read(file)))).toEqual([])
    })

    test('a catalog that is asked for as text or by its URL stays as it is', async () => {
      const page = await open(`${base}/as-it-is`)
      const href = await page.getAttribute('a', 'href')
      expect(await get(new URL(href, base))).toContain('msgstr "Vogelführer"')
      // The webpack inside Next has no imports of type "text".
      if (!flag) expect(await page.textContent('a')).toContain('msgstr "Atlas ptaków"')
    })

    test('a source map leads to the component as it was written', () => {
      const maps = deployed.filesWith('finder.tsx', '.next/standalone/.next/static')
      expect(maps.map(file => deployed.read(file)).join()).toContain('html`<li>${item.name}</li>`')
    })

    test('a worker searches', async () => {
      const page = await open(`${base}/corners`)
      await expect.poll(() => page.locator('#worker').textContent()).toBe('Puffin')
    })

    test('overlapping requests each keep their language', async () => {
      const headings = { de: 'Vogelführer', pl: 'Atlas ptaków', en: 'Bird guide' }
      const placeholders = { de: 'Vogel suchen', pl: 'Znajdź ptaka', en: 'Find a bird' }
      const languages = ['de', 'pl', 'en', 'pl', 'de', 'en']
      const pages = await Promise.all(languages.map(each => get(`${base}?q=river`, each)))
      for (const [index, language] of languages.entries()) {
        expect(pages[index]).toContain(`<h1>${headings[language]}</h1>`)
        expect(pages[index]).toContain(`placeholder="${placeholders[language]}"`)
        expect(pages[index]).toContain('<b>Kingfisher</b>')
      }
    })

    test.each(['node', 'edge', 'pages'])(
      'a server route searches and translates: %s',
      async route => {
        expect(await get(`${base}/${route}?locale=de`)).toContain('Vogelführer: Mountain hare')
      },
    )

    test('a dataset that only the server uses is not published', () => {
      const published = deployed.files('.next/standalone/.next/static').join()
      expect(published).toContain('birds-')
      expect(published).not.toContain('mammals')
    })

    test('the catalogs gain the messages of the server and of the browser, and lose a removed one', () => {
      const catalog = app.read('locales/de.po')
      expect(catalog).toMatch(/^msgid "Only on the server"/m)
      expect(catalog).toMatch(/^msgid "Only in the browser"/m)
      expect(catalog).not.toContain('Never imported')
      expect(catalog).toContain('#~ msgid "Found"\n#~ msgstr "Gefunden"')
      expect(output).toContain('[prebake] 5 messages to translate')
    })

    test('the catalog of a new locale can be imported by the build that makes it', async () => {
      expect(await get(`${base}/node?locale=fr`)).toContain('Bird guide: Mountain hare')
      expect(await get(`${base}/node?locale=en-XA`)).toMatch(/^\[.*\]: Mountain hare/)
    })
  })

  describe('a static export of one locale with an asset prefix, from an async function in a next.config.mjs', () => {
    let app, cdn, site, before
    beforeAll(async () => {
      app = await installApp('next')
      const deployedRoot = `${app.root}-deployed/site`
      ;[cdn, site] = await Promise.all([serve(deployedRoot), serve(deployedRoot)])
      app.remove('next.config.ts', 'app/page.tsx')
      app.write(
        'next.config.mjs',
        `import withPrebake from 'unplugin-prebake/next'
        export default withPrebake(
          async () => ({ output: 'export', distDir: 'site', assetPrefix: '${cdn.url}/', ${UNTYPED} }),
          { gettext: { locales: ['de', 'pl'], inline: 'pl' } },
        )`,
      )
      for (const file of ['components/guide.tsx', 'components/finder.tsx']) {
        const imported = `import { $gettext, $ngettext } from 'unplugin-prebake/gettext'`
        app.edit(file, `import { gettextFor, type Locale } from '../i18n'`, imported)
        app.write(file, app.read(file).replace(/const \{.*gettextFor\(locale\)/g, ''))
      }
      app.write('app/variable/page.js', VARIABLE_MESSAGE)
      before = readCatalogs(app)
      await app.run(`next build ${flag}`)
    })
    afterAll(() => {
      cdn?.close()
      site?.close()
    })

    test('a build that changes no message changes no catalog', () => {
      expect(readCatalogs(app)).toEqual(before)
    })

    test('the text is inlined, and a message that is not constant is translated too', () => {
      expect(app.read('site/en.html')).toContain('<h1>Atlas ptaków</h1>')
      expect(app.filesWith('Znaleziono', 'site/_next')).toHaveLength(1)
      expect(app.filesWith('Find a bird', 'site/_next')).toEqual([])
      expect(app.read('site/variable.html')).toContain('<p>Atlas ptaków</p>')
    })

    test('a build on a warm cache has every message, every file and an edited translation', async () => {
      app.remove('site', 'locales/messages.pot')
      app.edit('locales/pl.po', 'Znaleziono', 'Jest')
      await app.run(`next build ${flag}`)
      expect(app.read('locales/messages.pot')).toBe(before[0])

      app.deploy(['site'])
      const page = await open(`${site.url}/en.html`)
      const fetched = []
      page.on('request', request => fetched.push(request.url()))
      expect(await page.textContent('h2')).toBe('2 ptaki')
      await expectToFind(page, 'river', ['Grey heron', 'Kingfisher'])
      expect(await page.getAttribute('#found li', 'title')).toBe('Jest')
      expect(fetched.find(url => url.includes('birds-'))).toContain(`${cdn.url}/_next/static/`)
    })
  })

  describe('the dev server, from a function in a CommonJS next.config.js', () => {
    let app, server, base
    beforeAll(async () => {
      app = await installApp('next')
      app.remove('next.config.ts')
      app.write(
        'next.config.js',
        `const withPrebake = require('unplugin-prebake/next')
        const validate = bird => (bird.habitat ? { value: bird } : { issues: [{ message: 'is homeless' }] })
        const schema = { '~standard': { version: 1, vendor: 'test', validate } }
        const notes = { files: 'notes/*.md', anchors: heading => 'on-' + heading.toLowerCase() }
        const search = { datasets: { 'data/birds.json': { schema } }, collections: { notes } }
        module.exports = () => withPrebake(
          { basePath: '/guide', allowedDevOrigins: ['127.0.0.1'] },
          { gettext: { locales: ['de', 'pl', 'fr'] }, search },
        )`,
      )
      writeAll(app, PROBED_PAGE)
      app.edit('i18n.ts', 'import pl', `import fr from './locales/fr.po'\nimport pl`)
      app.edit('i18n.ts', 'de, pl }', 'de, fr, pl }')
      app.write(
        'app/unvisited/page.js',
        `import { $gettext } from 'unplugin-prebake/gettext'\nexport default () => $gettext('Unvisited')`,
      )
      app.write(
        'locales/de.po',
        `${app.read('locales/de.po')}\nmsgid "Unvisited"\nmsgstr "Unbesucht"\n`,
      )
      server = await app.start(`next dev ${flag} -H $HOST -p $PORT`)
      base = `${server.url}guide`
    })
    afterAll(() => server?.close())

    test('the server and the browser search and translate', async () => {
      expect(await get(`${base}?q=cliff`, 'pl')).toContain('<h2>1 ptak</h2>')
      await expectToFind(await open(`${base}/de`), 'owl', ['Barn owl', 'Tawny owl'])
    })

    test('a collection gains a page that is added, and locales load', async () => {
      const page = await openProbedPage(server, base)
      app.write('notes/soil.md', '# Soil\n\nAdd compost.\n')
      await expectFoundAfterReload(page, 'compost', '/soil')
    })

    test('a new message is added, and none retires that has not been seen', async () => {
      app.edit('components/guide.tsx', '<Finder', `<p>{$gettext('Fresh')}</p><Finder`)
      await expect.poll(() => get(base)).toContain('<p>Fresh</p>')
      await expect.poll(() => app.read('locales/de.po')).toContain('msgid "Fresh"')
      expect(app.read('locales/de.po')).toContain('\nmsgid "Unvisited"\nmsgstr "Unbesucht"')
      expect(app.read('locales/de.po')).not.toContain('#~')
    })

    test('edits to a catalog, a template and a dataset show', async () => {
      app.edit('locales/de.po', 'Vogelführer', 'Vogelkunde')
      app.edit('components/bird.saxt', '<li>', '<li class="edited">')
      app.edit('data/birds.json', 'Barn owl', 'Snowy owl')
      const rendered = /<h1>Vogelkunde<.*<li class="edited"><b>Snowy owl</
      await expect.poll(() => get(`${base}?q=snowy`, 'de')).toMatch(rendered)
      await expectToFind(await open(`${base}/de`), 'owl', ['Snowy owl', 'Tawny owl'])
    })

    test('a row that fails the schema is an error until it is mended', async () => {
      const undo = app.edit('data/birds.json', ', "habitat": "cliff"', '')
      await expect.poll(() => get(base)).toMatch(/data\/birds\.json:6:\d+: .*is homeless/)
      undo()
      await expect.poll(() => get(base)).toContain('<h1>Bird guide</h1>')
    })
  })
})

describe('a build with Turbopack fails', () => {
  let app
  beforeAll(async () => {
    app = await installApp('next')
  })

  test('at the place of a fault in a template, and leaves the catalogs alone', async () => {
    const before = readCatalogs(app)
    onTestFinished(app.edit('components/finder.tsx', '<li title=', '<${query} title='))
    await expect(app.run('next build')).rejects.toThrow(
      /components\/finder\.tsx:16:\d+: .*tag name/,
    )
    expect(readCatalogs(app)).toEqual(before)
  })

  test('where `check` finds a catalog out of date', async () => {
    onTestFinished(app.edit('next.config.ts', `'pl']`, `'pl'], check: true`))
    onTestFinished(app.edit('components/guide.tsx', 'Bird guide', 'Birds'))
    await expect(app.run('next build')).rejects.toThrow(/out of date/)
  })

  test('where another plugin has replaced the hook that updates the catalogs', async () => {
    app.write(
      'next.config.ts',
      `import withPrebake from 'unplugin-prebake/next'
      export default { ...withPrebake({}, { gettext: { locales: ['de'] } }), compiler: {} }`,
    )
    await expect(app.run('next build')).rejects.toThrow(/not updated.*outermost/)
  })

  test('where the output folder is changed behind its back, and names --webpack', async () => {
    app.write(
      'next.config.ts',
      `import withPrebake from 'unplugin-prebake/next'
      export default { ...withPrebake({}), distDir: 'build' }`,
    )
    await expect(app.run('next build')).rejects.toThrow(/distDir.*--webpack/)
  })
})
