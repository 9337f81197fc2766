import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { bundlers } from '../../../support/bundlers/index.js'
import { catalog, entry } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const SINGULAR = entry('One file', 'src/a.js:2', 'Datei')
const PLURAL = `#: src/a.js:2
msgid "One file"
msgid_plural "%{n} files"
msgstr[0] "Eine Datei"
msgstr[1] "%{n} Dateien"
`

const WITH_N = `$ngettext('One file', '%{n} files', 5, { n: 5 })`
const WITH_COUNT = `$ngettext('One file', '%{count} files', 5, { count: 5 })`

const printing = (call = `''`) =>
  `import { $gettext, $ngettext } from 'unplugin-prebake/gettext'\nconsole.log(${call})`

const IMPORTING = `import { setCatalog } from 'unplugin-prebake/gettext'
import de from '../locales/de.po'
setCatalog(de)`

describe.each([
  ['inlined', { inline: 'de' }, ''],
  ['imported', {}, IMPORTING],
])('an %s catalog ships in the first build what it does in the second', (_, options, setup) => {
  test.each([
    ['a plural changes', PLURAL, [WITH_COUNT], '5 files'],
    ['a plural changes as its call moves', PLURAL, [undefined, WITH_COUNT], '5 files'],
    ['a message gains a plural', SINGULAR, [WITH_N], '5 files'],
    ['a message loses its plural', PLURAL, [`$gettext('One file')`], 'One file'],
    [
      'a later call has no plural',
      PLURAL,
      [WITH_N, `$gettext('One file')`],
      '5 Dateien\nEine Datei',
    ],
    ['a second plural comes first', PLURAL, [`${WITH_COUNT}, ${WITH_N}`], '5 files 5 files'],
    ['a second plural comes last', PLURAL, [WITH_N, WITH_COUNT], '5 Dateien\n%{n} Dateien'],
  ])('where %s', async (_, german, [first, second], printed) => {
    const project = temporaryProject({
      'locales/de.po': catalog(german),
      'src/main.js': `import './setup.js'; import './a.js'; import './b.js'`,
      'src/setup.js': setup,
      'src/a.js': printing(first),
      'src/b.js': printing(second),
    })
    const plugin = { gettext: { locales: ['de'], ...options } }
    async function build() {
      await bundlers.esbuild.build(project.root, { plugin, server: true })
      return project.read('out/main.mjs')
    }
    expect(await build()).toBe(await build())
    const output = execFileSync(process.execPath, [project.path('out/main.mjs')], {
      encoding: 'utf8',
    })
    expect(output.trim()).toBe(printed)
  })
})
