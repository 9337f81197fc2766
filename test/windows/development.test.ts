import { expect, test } from 'vitest'
import { edit, expectText, expectWorkingApp, pageWithScript, useBrowser } from '../support/app.js'
import { SITE_FILES, SITE_OPTIONS, SITE_TEXT } from './support/site.js'
import { windows } from './support/systems.js'

const open = useBrowser()

test("Vite's dev server serves every feature, follows edits, and keeps a denied file back", async () => {
  const app = windows.app({
    ...SITE_FILES,
    'index.html': pageWithScript('/src/main.js'),
    'site.html': pageWithScript('/src/site.js'),
    'src/data/denied.json': '[{ "name": "confidential" }]',
  })
  const fs = { allow: [windows.nativePath(app.path('..'))], deny: ['denied.json'] }
  const url = await windows.serve('vite8', app, { plugin: SITE_OPTIONS, fs })
  await expectWorkingApp(await open(url))

  const page = await open(`${url}site.html`)
  await expectText(page, '#site', SITE_TEXT)
  edit(app, 'pages/guide/(draft)/start.md', '# Start', '# Setting out')
  edit(app, 'src/data/shop.csv', '99,50', '89,50')
  edit(app, 'locales/pl.po', '"%{n} miast"', '"%{n} miasteczek"')
  await expectText(page, '#site', 'Setting out | 89,50 | Ridge walk | 5 miasteczek')

  edit(
    app,
    'src/site.js',
    'const first',
    "document.title = $ngettext('Map', 'Maps', 1)\nconst first",
  )
  await expect.poll(() => app.read('locales/de.po')).toContain('msgid "Map"')

  for (const file of ['denied.json', 'DENIED.JSON']) {
    const response = await fetch(`${url}src/Data/${file}?import&search`)
    expect([file, response.status]).toEqual([file, 403])
  }
})
