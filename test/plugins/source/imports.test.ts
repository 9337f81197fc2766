// Each way to reach an import is put to templates, extraction and inlining, which must all agree.
import { parseSync } from 'oxc-parser'
import { describe, expect, test } from 'vitest'
import { rewrite } from '../../support/compile-templates.js'
import { temporaryProject } from '../../support/temporary.js'
import { read } from '../gettext/extract/read.js'
import { catalogText, featureFor } from '../gettext/ship/inline/support.js'

/** In a way, `MODULE` and `NAME` stand for the import, and `@` for what makes its use a template or a message. */
const FOLLOWED = [
  `import { NAME } from MODULE; NAME@`,
  `import { NAME as f } from MODULE; f@`,
  `import { 'NAME' as f } from MODULE; f@`,
  `export default () => NAME@; import { NAME } from MODULE`,
  `import * as all from MODULE; all.NAME@`,
  `import * as all from MODULE; all['NAME']@`,
  `import * as all from MODULE; (0, all.NAME)@`,
  `import * as all from MODULE; const { NAME: f } = all; f@`,
  `import * as all from MODULE; const same = all, { ['NAME']: f } = same; f@`,
  `import { NAME } from MODULE; const f = NAME; f@`,
  `import { NAME } from MODULE; function a() { g@ } let f = NAME; var g = f`,
  `import { NAME } from MODULE; (NAME! as any)@`,
  `import { NAME } from MODULE; const f = NAME satisfies unknown; f@`,
  `import { NAME } from MODULE; function a(NAME) {} { let NAME } NAME@`,
  `import all = require(MODULE); all.NAME@`,
  `const { NAME } = require(MODULE); NAME@`,
  `const all = require(MODULE); all.NAME@`,
  `const f = require(MODULE).NAME; f@`,
  `require(MODULE).NAME@`,
  `var all = __importStar(require(MODULE)); (0, all.NAME)@`,
  `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); require(MODULE).NAME@`,
  `import node from 'module'; const load = node.createRequire(import.meta.url), { NAME } = load(MODULE); NAME@`,
  `const { NAME } = require('module').createRequire(__filename)(MODULE); NAME@`,
  `const { NAME } = await import(MODULE); NAME@`,
  `const loading = import(MODULE); async function a() { (await loading).NAME@ }`,
  `import(MODULE).then(({ NAME: f }) => f@)`,
  `import(MODULE).then(function (all) { all.NAME@ })`,
]

/** The function may be the import, and may be another. */
const UNCERTAIN = [
  `import { NAME } from MODULE; let f = NAME; if (a) f = other; f@`,
  `import { NAME } from MODULE; let f; f = NAME; f@`,
  `import { NAME } from MODULE; var f = NAME; var f = other; f@`,
  `import { NAME } from MODULE; let f = NAME; function a() { [f] = other } f@`,
  `import { NAME } from MODULE; (a ? NAME : other)@`,
  `import { NAME } from MODULE; const f = other ?? NAME; f@`,
  `import { NAME } from MODULE; function a(f = NAME) { f@ }`,
  `import * as all from MODULE; const { other, ...rest } = all; rest.NAME@`,
  `define(function (require) { require(MODULE).NAME@ })`,
  `import { createRequire } from 'module'; let { NAME } = createRequire(a)(MODULE); NAME = b || NAME; NAME@`,
]

/** The import goes where one file does not show what becomes of it. */
const PASSED_ON = [
  `export { NAME } from MODULE`,
  `export * from MODULE`,
  `export * as all from MODULE`,
  `import { NAME } from MODULE; export const f = NAME`,
  `import { NAME } from MODULE; use(NAME, f => f@)`,
  `import * as all from MODULE; all[key]@`,
  `module.exports = require(MODULE)`,
  `import { createRequire } from 'module'; use(createRequire(import.meta.url)(MODULE))`,
]

const OTHERS = [
  `import { NAME } from MODULE; function a(NAME) { NAME@ }`,
  `import { NAME } from MODULE; function a() { NAME@; { var NAME } }`,
  `import { NAME } from MODULE; { NAME@; function NAME() {} }`,
  `import { NAME } from MODULE; try {} catch ({ NAME }) { NAME@ }`,
  `import { NAME } from MODULE; for (const NAME of list) NAME@`,
  `import { NAME } from MODULE; class A { constructor(private NAME: any) { NAME@ } }`,
  `import { NAME } from MODULE; other.NAME@`,
  `import { NAME } from 'other'; NAME@; use(MODULE)`,
  `const load = other; load(MODULE).NAME@`,
]

function spelled(way, name, entry, use) {
  return way
    .replaceAll('NAME', name)
    .replace('MODULE', `'unplugin-prebake/${entry}'`)
    .replace('@', use)
}

async function readings(way) {
  const template = await rewrite(spelled(way, 'html', 'dom', '`<b></b>`'), { path: '/app/a.ts' })
  const text = spelled(way, 'gettext', 'gettext', "('Save')")
  const extraction = read({ 'a.ts': text })
  const catalog = catalogText('de', undefined, [{ id: 'Save', forms: ['Speichern'] }])
  const inline = featureFor(temporaryProject({ 'locales/de.po': catalog }), {
    locales: ['de'],
    inline: 'de',
  })
  const { code } = await inline.rewrite(text, 'ts')
  for (const each of [template.code ?? '', code]) expect(parseSync('a.ts', each).errors).toEqual([])
  return {
    compiled: template.templates === 1,
    extracted: extraction.ids.includes('Save'),
    inlined: code.includes('Speichern'),
    shipsCatalog: /(?:from |require\()"..\/locales\/de.po\?/.test(code),
    warns: inline.warnings.length > 0,
  }
}

describe.each([
  [
    'is compiled, extracted and inlined',
    FOLLOWED,
    { compiled: true, extracted: true, inlined: true },
  ],
  [
    'is extracted, and left to the runtime',
    UNCERTAIN,
    { extracted: true, shipsCatalog: true, warns: true },
  ],
  ['is left to the runtime', PASSED_ON, { shipsCatalog: true, warns: true }],
  ['is not ours', OTHERS, {}],
])('a use %s', (_, ways, expected) => {
  const nothing = {
    compiled: false,
    extracted: false,
    inlined: false,
    shipsCatalog: false,
    warns: false,
  }
  test.each(ways)('%s', async way => {
    expect(await readings(way)).toEqual({ ...nothing, ...expected })
  })
})
