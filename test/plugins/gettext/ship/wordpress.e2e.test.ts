import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { bundlers } from '../../../support/bundlers/index.js'
import { header } from '../../../support/catalogs.js'
import { checkout } from '../../../support/project.js'
import { temporaryProject } from '../../../support/temporary.js'

const guide = readFileSync(path.join(checkout, 'docs/guides/adopt-catalogs.md'), 'utf8')
const [, sample, keywords] = /@wordpress\/i18n\n[^]*?```ts\n([^]*?)```\s+.*`(\[.*\])`/.exec(guide)

// The rule is not that of English, which the library would otherwise fall back on.
const CATALOG = `${header('de', 'nplurals=3; plural=n == 1 ? 0 : n == 2 ? 1 : 2;')}
msgid "Save"
msgstr "Sichern"

msgctxt "money"
msgid "Save"
msgstr "Sparen"

msgid "A file"
msgid_plural "Files"
msgstr[0] "Eine Datei"
msgstr[1] "Zwei Dateien"
msgstr[2] "Viele Dateien"

msgctxt "tool"
msgid "A file"
msgid_plural "Files"
msgstr[0] "Eine Feile"
msgstr[1] "Zwei Feilen"
msgstr[2] "Viele Feilen"
`

test("the guide's sample and keywords hand a catalog to @wordpress/i18n", async () => {
  const files = {
    'locales/de.po': CATALOG,
    'src/german.ts': sample,
    'src/main.js': `import { __, _n, _nx, _x } from '@wordpress/i18n'
      import './german.ts'
      console.log([
        __('Save', 'my-plugin'),
        _x('Save', 'money', 'my-plugin'),
        _n('A file', 'Files', 5, 'my-plugin'),
        _nx('A file', 'Files', 2, 'tool', 'my-plugin'),
        __('New', 'my-plugin'),
      ].join())`,
  }
  const project = temporaryProject(files, { packages: ['@wordpress/i18n'] })
  const gettext = { locales: ['de'], keywords: JSON.parse(keywords.replaceAll("'", '"')) }
  const build = await bundlers.esbuild.build(project.root, { plugin: { gettext }, server: true })
  expect(build.warnings).toEqual([])
  expect(execFileSync(process.execPath, [project.path('out/main.mjs')], { encoding: 'utf8' })).toBe(
    'Sichern,Sparen,Viele Dateien,Zwei Feilen,New\n',
  )
  expect(project.read('locales/messages.pot').match(/^msgid ".+"/gm)).toHaveLength(5)
})
