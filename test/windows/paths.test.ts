// On Windows, one file has many spellings.
import { describe, expect, test } from 'vitest'
import { snapshot } from '../support/app.js'
import { allBundlers } from '../support/bundlers/index.js'
import { windows } from './support/systems.js'

const PRIVATE = '[{ "title": "Tent", "cost": "confidential" }]'

const RETIRED = `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\n"

#~ msgid "Back again"
#~ msgstr "Wieder da"
`

const publicOnly = { store: ['title'], searchInFields: ['title'] }

describe.each(allBundlers)('%s', name => {
  test('knows a file in another case, by a glob with backslashes, and under a lower-case drive letter', async () => {
    const project = windows.project({
      'src/data/pages.json': PRIVATE,
      'src/(shop)/goods.json': PRIVATE,
      'locales/de.po': RETIRED,
      'src/main.js': `import { $gettext, setCatalog } from 'unplugin-prebake/gettext'
        import de from '../Locales/DE.po'
        import goods from './(shop)/goods.json?search'
        import pages from './Data/Pages.json?search'
        setCatalog(de)
        console.log(pages, goods, $gettext('Back again'))`,
    })
    const datasets = { 'src/data/pages.json': publicOnly, 'src\\(shop)\\*.json': publicOnly }
    const { warnings } = await windows.build(name, project, {
      root: windows.nativePath(project.root).replace('C:', 'c:'),
      plugin: { gettext: { locales: ['de'] }, search: { datasets } },
    })
    // esbuild has a warning of its own about a name in another case.
    expect(warnings.filter(text => !text.includes('case-sensitive file system'))).toEqual([])

    const published = Object.values(snapshot(project.path('out'))).join()
    expect(published).toContain('Tent')
    expect(published).not.toContain('confidential')
    expect(published).toContain('Wieder da')
    expect(project.read('locales/de.po')).toContain('#: src/main.js:6\nmsgid "Back again"')
  })
})
