// What the tests add to the app, so that it uses every feature.

export const SITE_FILES = {
  'pages/Über uns.md':
    '---\r\ntitle: Über uns\r\n---\r\n\r\n## History\r\n\r\nFounded by a lake.\r\n',
  'pages/guide/(draft)/start.md': '# Start\n\nPack a compass.\n',
  'src/data/shop.csv': 'name;price\r\nTent;99,50\r\nStove;25,00\r\n',
  'src/data/trails.yaml': '- name: Ridge walk\n',
  'src/site.js': `
    import pages from 'unplugin-prebake/collections/pages'
    import { $ngettext } from 'unplugin-prebake/gettext'
    import { setLocale } from 'unplugin-prebake/locales'
    import { searchBox } from 'unplugin-prebake/search-box'
    import shop from './data/shop.csv?search'
    import trails from './data/trails.yaml?search'

    const first = async (source, query) => (await source.find(query)).hits[0]?.item
    document.body.append(searchBox(pages))
    setLocale('pl').then(async () => {
      const found = [(await first(pages, 'compass'))?.title, (await first(shop, 'tent')).price]
      found.push((await first(trails, 'ridge')).name, $ngettext('%{n} town', '%{n} towns', 5, { n: 5 }))
      document.body.append(Object.assign(document.createElement('output'), { id: 'site', textContent: found.join(' | ') }))
    })`,
}

export const SITE_TEXT = 'Start | 99,50 | Ridge walk | 5 miast'

export const SITE_OPTIONS = {
  gettext: { locales: ['de', 'pl'] },
  search: { collections: { pages: { files: 'pages\\**\\*.md' } } },
}
