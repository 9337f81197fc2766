// Search, the search box and translations in one page. `test:webkit` and `test:firefox` run this too,
// because engines differ in their `Intl`, their regular expressions and their handling of focus.
import { matchLocale } from 'unplugin-prebake/gettext'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { catalogOf } from './plugins/gettext/ship/locales/app.js'
import { pageWithScript } from './support/app.js'
import { launchEngine } from './support/browser.js'
import { bundlers } from './support/bundlers/index.js'
import { header } from './support/catalogs.js'
import { createProject } from './support/project.js'
import { serve } from './support/server.js'

const PLACES = {
  lodz: 'Łódź',
  izmir: 'İzmir',
  大学: '北京大学图书馆',
  서울: '서울특별시',
  กรุงเทพ: 'กรุงเทพมหานคร',
  "rosa's": 'Rosa’s Café',
  'c++': 'C++',
  wrasaw: 'Warsaw',
  giessen: 'Gießen',
}

const POLISH_FORMS =
  'nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;'

const plugin = {
  gettext: { locales: ['pl', 'tl', 'iw', 'sr@latin'] },
  search: { collections: { docs: { files: 'docs/*.md', language: 'en' } } },
}

const files = {
  'package.json': '{ "type": "module" }',
  'docs/tea.md': '# Tea\n## Brewing\nFill the kettle.\n## Cleaning\nVinegar cleans kettles.',
  'src/places.json': JSON.stringify(Object.values(PLACES)),
  'src/cart.js': `import { $ngettext } from 'unplugin-prebake/gettext'
    export const count = n => $ngettext('file', 'files', n)`,
  'src/main.js': `
    import { $gettext, getDirection, getLocale, matchLocale } from 'unplugin-prebake/gettext'
    import { setLocale } from 'unplugin-prebake/locales'
    import { searchBox } from 'unplugin-prebake/search-box'
    import places from './places.json?search'

    const docs = () => import('unplugin-prebake/collections/docs')
    const opened = []
    const box = searchBox(docs, { navigate: url => opened.push(url) })
    document.body.append(box)
    globalThis.app = {
      docs, matchLocale, opened, places, setLocale,
      inBox: selector => [...box.shadowRoot.querySelectorAll(selector)],
      show: () => [getLocale(), getDirection(), $gettext('Home')],
      cart: () => import('./cart.js'),
    }`,
  'locales/pl.po': `${header('pl', POLISH_FORMS)}msgid "file"\nmsgid_plural "files"
msgstr[0] "plik"\nmsgstr[1] "pliki"\nmsgstr[2] "plików"\n`,
  'locales/tl.po': catalogOf('tl', { Home: 'Tahanan' }),
  'locales/iw.po': catalogOf('iw', { Home: 'בית' }),
  'locales/sr@latin.po': catalogOf('sr@latin', { Home: 'Početna' }),
}

let project, server, browser, page
beforeAll(async () => {
  project = createProject(files)
  await bundlers.vite8.build(project.root, { plugin, base: '/' })
  project.write('out/index.html', pageWithScript('/main.js'))
  server = await serve(project.path('out'), {
    headers: { 'content-security-policy': "default-src 'self'; img-src data:" },
  })
  browser = await launchEngine()
  page = await browser.newPage()
  await page.goto(server.url)
})
afterAll(async () => {
  await browser?.close()
  await server?.close()
  project.remove()
})

const eventually = read => expect.poll(() => page.evaluate(read), { timeout: 30_000 })

describe('search', () => {
  test.each(Object.entries(PLACES))('%s finds %s', async (query, place) => {
    const best = async text => (await app.places.find(text)).hits[0]?.item
    expect(await page.evaluate(best, query)).toBe(place)
  })

  test('a collection stems its words', async () => {
    const urls = await page.evaluate(async () => {
      const { hits } = await (await app.docs()).default.find('cleaned kettles')
      return hits.map(hit => hit.item.url)
    })
    expect(urls).toEqual(['/tea#cleaning', '/tea#brewing'])
  })
})

test('the search box is worked from the keyboard', async () => {
  await page.keyboard.type('/')
  await page.keyboard.type('kettle')
  await eventually(() => app.inBox('mark').map(mark => mark.textContent)).toEqual([
    'kettle',
    'kettles',
  ])
  await eventually(() => app.inBox('[part=popup]:popover-open')[0]?.offsetHeight).toBeGreaterThan(0)

  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await eventually(() => app.opened).toEqual(['/tea#cleaning'])
  await eventually(() => app.inBox('[part=popup]')[0].offsetHeight).toBe(0)
})

describe('translations', () => {
  test.each([
    ['tl', ['fil', 'ltr', 'Tahanan']],
    ['fil', ['fil', 'ltr', 'Tahanan']],
    ['he', ['he', 'rtl', 'בית']],
    ['sr-Latn', ['sr-Latn', 'ltr', 'Početna']],
    ['en', ['en', 'ltr', 'Home']],
  ])('the page switches to %s', async (locale, shown) => {
    expect(await page.evaluate(tag => app.setLocale(tag).then(app.show), locale)).toEqual(shown)
  })

  test('a lazy chunk brings its plural forms', async () => {
    const forms = await page.evaluate(async () => {
      await app.setLocale('pl')
      return [1, 2, 5, 22].map((await app.cart()).count)
    })
    expect(forms).toEqual(['plik', 'pliki', 'plików', 'pliki'])
  })

  test('a visitor gets the locale that a server would choose', async () => {
    const names =
      `tl fil fil-PH iw he in id ji yi jw jv mo ro ro-MD sh sr sr@latin sr-ME no nb nn zh
      zh-TW zh_HK zh-Hant cmn yue pt pt_BR pt-AO es-419 es-MX ca@valencia ca uz-AF uz pa-PK pa deu de
      prs fa fa-AF swc sw tw ak cnr kmr ku`.split(/\s+/)
    const asked = names.flatMap(wanted => names.map(offered => [wanted, ['en', offered]]))
    const chosen = await page.evaluate(
      all => all.map(pair => app.matchLocale(...pair) ?? ''),
      asked,
    )
    const differences = asked.filter((pair, at) => chosen[at] !== (matchLocale(...pair) ?? ''))
    expect(differences.map(([wanted, [, offered]]) => `${wanted}, offered ${offered}`)).toEqual([])
  })
})
