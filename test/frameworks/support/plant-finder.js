// The examples are one app, written once for each framework. These tests hold them all to the same
// behaviour: under the dev server, after a build, and with one locale inlined.
import { posix } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { installApp } from './app.js'
import { COLLECTION_OPTION, expectFound, expectSpoken, probeFiles } from './probe.js'

const TEXTS = {
  en: { title: 'Plant finder', best: 'Best match: Lavender', count: '2 plants' },
  de: { title: 'Pflanzensuche', best: 'Bester Treffer: Lavender', count: '2 Pflanzen' },
  pl: { title: 'Wyszukiwarka roślin', best: 'Najlepszy wynik: Lavender', count: '2 rośliny' },
}

/**
 * @param example The folder under examples/.
 * @param setup.versions Replaces the locked versions, for an older release of the framework.
 * @param setup.dev The command that starts the dev server.
 * @param setup.serve The command that serves the build, run where `output` has been moved to.
 * @param setup.output The folder that is deployed, and `published` what in it visitors can fetch.
 * @param setup.leftBehind What else the build writes, which the deployed app must not need.
 * @param setup.withPackages True where the built server loads packages from node_modules.
 * @param setup.isStatic True where there is no server, and the locale comes from the path.
 * @param setup.isProbed True where the example has no collection, and so is given that of probe.js.
 * @param setup.files The config, the page, and the file that searches on the server.
 * @param more Adds the tests that only this framework needs. It is given a getter for the app.
 */
export function testPlantFinder(title, example, setup, more) {
  const { files, output, published, isStatic } = setup
  const homeOf = locale => (isStatic && locale !== 'en' ? `${locale}/` : '')
  let app, browser, removeProbe

  /** Opens a page as a visitor with this language. An error in it fails the test. */
  async function open(server, locale, path = homeOf(locale)) {
    const page = await browser.newPage({ locale })
    const errors = []
    page.on('pageerror', error => errors.push(error.message))
    onTestFinished(async () => {
      await page.close()
      expect(errors).toEqual([])
    })
    const visit = async () => (await page.goto(server.url + path, { timeout: 120_000 })).status()
    let status
    // Nuxt's dev server answers 503 while it restarts Nitro, which it does soon after its start.
    await expect.poll(async () => (status = await visit()), { timeout: 120_000 }).not.toBe(503)
    expect(status, server.output()).toBe(200)
    return page
  }

  /** Types until there is an answer, as the page takes no input before it is hydrated. */
  async function expectResults(page, text, expected) {
    async function search() {
      await page.fill('input', text)
      await page.waitForTimeout(100)
      return (await page.locator('output, .hit').allTextContents()).sort()
    }
    await expect.poll(search).toEqual(expected)
  }

  async function expectHome(server, locale, texts = TEXTS[locale]) {
    const page = await open(server, locale)
    await expectResults(page, 'fern', [texts.count, 'Boston fern', 'Maidenhair fern'])
    expect(await page.textContent('h1')).toBe(texts.title)
    expect((await page.textContent('#best')).trim()).toBe(texts.best)
    expect(await page.textContent('#best strong.badge')).toBe('Lavender')
  }

  async function render(server, locale, path = homeOf(locale)) {
    const response = await fetch(server.url + path, { headers: { 'accept-language': locale } })
    return response.text()
  }

  /** Has the page and the server's file call probe.js, and gives a function that undoes that. */
  function addProbe() {
    if (!setup.isProbed) return () => {}
    for (const [file, text] of Object.entries(probeFiles(TEXTS.en.title))) app.write(file, text)
    const undos = [...new Set([files.page, files.server])].map(file => {
      const [first] = /^ *import .*/m.exec(app.read(file))
      const specifier = posix.relative(posix.dirname(file), 'probe.js')
      return app.edit(
        file,
        first,
        `import { probe } from '${specifier}'\nprobe('${file}')\n${first}`,
      )
    })
    undos.push(app.edit(files.config, 'gettext: {', `${COLLECTION_OPTION} gettext: {`))
    return () => {
      for (const undo of undos) undo()
      app.remove('notes', 'probe.js')
    }
  }

  /** The tests that hold both under the dev server and after a build. */
  function testPages(server) {
    test.each(['de', 'pl'])('translates, searches and fills templates for %s', locale =>
      expectHome(server(), locale),
    )

    if (setup.isProbed) {
      test('searches a collection and loads locales, on the server and in the browser', async () => {
        const page = await open(server(), 'en')
        await expectFound(page, 'secateurs', '/pruning#on-tools')
        await expectSpoken(page, 'de', TEXTS.de.title)
        for (const file of [files.page, files.server]) {
          await expect
            .poll(server().output)
            .toContain(`${file} has /pruning#on-tools ${TEXTS.pl.title.toUpperCase()}`)
        }
      })
    }

    test('shows the prerendered page', async () => {
      const page = await open(server(), 'en', isStatic ? 'de/spring.html' : 'spring')
      expect(await page.textContent('h1')).toBe('Im Frühling säen')
      if (!isStatic) expect(await page.textContent('#seed')).toBe('Sweet pea')
    })
  }

  /** Each request pauses in its search, so the others start before it translates anything. */
  async function expectLocalesApart(server) {
    const locales = Array.from({ length: 12 }, (_, index) => Object.keys(TEXTS)[index % 3])
    const pages = await Promise.all(locales.map(locale => render(server, locale)))
    const localesIn = html =>
      Object.entries(TEXTS).flatMap(([locale, { title, best }]) =>
        [title, best.split(':')[0]].filter(text => html.includes(text)).map(() => locale),
      )
    expect(pages.map(localesIn)).toEqual(locales.map(locale => [locale, locale]))
    for (const html of pages) expect(html).toContain('<strong class="badge">Lavender</strong>')
  }

  describe(title, () => {
    beforeAll(async () => {
      const name = title.toLowerCase().replace(/\W+/g, '-')
      app = await installApp(example, { name, versions: setup.versions })
      const pause = 'await new Promise(resolve => setTimeout(resolve, 200, plants))'
      app.edit(files.server, "await plants.find('lavender')", `await (${pause}).find('lavender')`)
      removeProbe = addProbe()
      browser = await launchBrowser()
    })
    afterAll(() => browser?.close())

    describe('in development', () => {
      let server
      beforeAll(async () => {
        server = await app.start(setup.dev)
      })
      afterAll(() => server?.close())

      testPages(() => server)

      if (!isStatic) {
        test('keeps the locales of overlapping requests apart', () => expectLocalesApart(server))
      }

      test('shows edits to a catalog and a dataset, on the server and in the browser', async () => {
        onTestFinished(app.edit('locales/de.po', 'Bester Treffer', 'Favorit'))
        onTestFinished(app.edit('data/plants.json', '"Lavender"', '"French lavender"'))
        if (!isStatic) {
          await expect.poll(() => render(server, 'de')).toMatch(/Favorit.*French lavender/s)
        }
        const page = await open(server, 'de')
        await expectResults(page, 'french', ['1 Pflanze', 'French lavender'])
        await expect.poll(() => page.textContent('#best')).toContain('Favorit: French lavender')
      })

      if (setup.isProbed) {
        test('finds a page that is added to a collection', async () => {
          const page = await open(server, 'en')
          await expectFound(page, 'compost', '')
          app.write('notes/soil.md', '# Soil\n\nAdd compost.\n')
          await expectFound(page, 'compost', '/soil')
        })
      }

      test('adds new messages to the catalogs', async () => {
        const catalogs = app.files('locales').map(file => [file, app.read(file)])
        onTestFinished(() => catalogs.forEach(([file, text]) => app.write(file, text)))
        onTestFinished(app.edit(files.page, "'Plant finder'", "'Herb finder'"))
        onTestFinished(app.edit(files.server, "'Best match'", "'Top match'"))
        await expect
          .poll(
            async () => {
              await open(server, 'en')
              return app.read('locales/pl.po')
            },
            { interval: 1000 },
          )
          .toMatch(/^(?=.*msgid "Herb finder")(?=.*msgid "Top match")/s)
      })
    })

    describe('after a build that is moved elsewhere', () => {
      let log, deployed, server
      beforeAll(async () => {
        app.remove('locales/messages.pot')
        app.write('locales/de.po', `${app.read('locales/de.po')}\nmsgid "Gone"\nmsgstr "Weg"\n`)
        // An old output that still has the message must not keep it in use.
        for (const folder of [output, ...setup.leftBehind]) {
          app.write(`${folder}/old.js`, "$gettext('Gone')")
        }
        log = await app.run('npm run build')
        deployed = app.deploy([output], setup)
        app.remove(...setup.leftBehind)
        server = await deployed.start(setup.serve)
      })
      afterAll(() => server?.close())

      testPages(() => server)

      test('keeps the locales of overlapping renders apart', () => expectLocalesApart(server))

      test('has extracted every message, with references from the root', () => {
        const template = app.read('locales/messages.pot')
        const ids = [...template.matchAll(/^msgid "(.+)"$/gm)].map(([, id]) => id).sort()
        expect(ids).toEqual(['%{n} plant', 'Best match', 'Plant finder', 'Sow in spring'])
        expect(template).toContain(`#: ${files.page}`)
        expect(template).toContain(`#: ${files.server}`)
        expect(app.read('locales/de.po').match(/^#~ msgid "(?!Herb|Top).*/gm)).toEqual([
          '#~ msgid "Gone"',
        ])
      })

      test('has compiled the templates of components, with no warning', () => {
        expect(deployed.filesWith('class="hit">${', published)).toEqual([])
        expect(log).not.toMatch(/plugin[: ]+unplugin-prebake/i)
      })

      if (!isStatic) {
        test('has prerendered from a dataset that it does not publish', () => {
          const files = deployed.files(published)
          expect(
            deployed.filesWith('Sweet pea').filter(file => file.endsWith('.html')),
          ).toHaveLength(1)
          expect(files.filter(file => file.includes('plants'))).not.toEqual([])
          expect(files.filter(file => file.includes('seeds'))).toEqual([])
          expect(deployed.filesWith('wholesale only', published)).toEqual([])
        })
      }
    })

    test('inlines one locale, on the server and in the browser', async () => {
      removeProbe()
      onTestFinished(app.edit(files.config, 'gettext: {', "gettext: { inline: 'de',"))
      // What createGettext returns is not inlined, so an app that uses it gets plain imports here.
      for (const file of new Set([files.page, files.server])) {
        const text = app.read(file)
        if (!text.includes('$gettext(')) continue
        onTestFinished(() => app.write(file, text))
        const imports = "import { gettext, ngettext } from 'unplugin-prebake/gettext'\n"
        app.write(file, text.replace(/\$(?=n?gettext\()/g, '').replace(/^(?=import )/m, imports))
      }
      expect(await app.run('npm run build')).not.toContain('whole de catalog')
      const server = await app.deploy([output], setup).start(setup.serve)
      onTestFinished(server.close)
      await expectHome(server, 'en', TEXTS.de)
    })

    more?.(() => app)
  })
}
