import { expect, test } from 'vitest'
import * as runtime from '../../../../src/runtime/gettext/index.ts'
import { read } from './read.js'

const OURS = `'unplugin-prebake/gettext'`

test.each([
  [
    `import { gettext, $gettext as _, '$t' as é } from ${OURS}; gettext('A'); _('B'); é('C')`,
    'ABC',
  ],
  [`import * as i18n from ${OURS}; i18n.gettext('A'); i18n['gettext']('B'); gettext('no')`, 'AB'],
  [`import * as all from ${OURS}; const { gettext: t } = all, u = t; t('A'); u('B')`, 'AB'],
  [`function f() { const u = t; u('A') } const { gettext: t } = await import(${OURS})`, 'A'],
  [
    `function f() { third('A') } let third; third = second; var second = first
    import { gettext as first } from ${OURS}; function g(third) { third('no') }`,
    'A',
  ],
  [`const { gettext } = require(${OURS}); gettext('A'); require(${OURS}).gettext('B')`, 'AB'],
  [
    `import { createGettext as create } from ${OURS}
    function f(c) { const { gettext } = create(c), all = create(c); gettext('A'); all.gettext('B') }
    create().gettext('C'); useMemo(() => create(c)).gettext('D'); gettext('no')`,
    'ABCD',
  ],
  [`import { gettext as t } from ${OURS}; f(t => t('no')); { t(b); var c; let t } t('A')`, 'A'],
  [`import { gettext } from ${OURS}; other.gettext('no'); gettext('A')`, 'A'],
  [`import(${OURS}).then(({ gettext: t, other }) => { t('A'); other('no') }); t('no')`, 'A'],
  [`import { gettext } from ${OURS}; f({ methods: { gettext, a() { this.gettext('A') } } })`, 'A'],
  [`import { rich, setCatalog } from ${OURS}; rich('no', {}); setCatalog(a)`, ''],
  [`import { gettext } from 'other'; gettext('no'); ngettext('no', 'no', 1); $t('A')`, 'A'],
])('%j has %j', (text, ids) => {
  expect(read({ 'a.ts': text })).toMatchObject({ ids: [...ids], warnings: [] })
})

test('every translating function of the runtime is read by the arguments that it translates', () => {
  const names = Object.keys(runtime.createGettext()).filter(name => name !== 'setCatalog')
  expect(names).toHaveLength(9)
  for (const name of names) {
    const text = `import { ${name} as f } from ${OURS}; f('a', 'b', 'c')`
    const [{ context, id, plural }] = read({ 'a.js': text }, { [name]: false }).messages
    const messages = { [id]: { [context ?? '']: 'translated' } }
    const translate = runtime.createGettext({ locale: 'de', plural: () => 0, messages })[name]
    expect(translate(...[context, id, plural, plural && 1].filter(Boolean))).toBe('translated')
  }
})

test("a Vue template can use what its component's scripts import", () => {
  const text = `<script>import * as all from ${OURS}</script>
    <script setup>import { gettext as t, pgettext } from ${OURS}</script>
    <template><p :a="t('A')" @b="all.gettext('B')">
      {{ pgettext('c', 'C') }} {{ list.map(t => t('no')) }} {{ other.t('no') }}</p></template>`
  const result = read({ 'a.vue': text })
  expect([result.lines, result.warnings]).toEqual([{ A: 3, B: 3, C: 4 }, []])
})

test.each([
  `export { gettext as t } from ${OURS}`,
  `import { gettext } from ${OURS}; export const t = gettext`,
  `import { $gettext as t } from ${OURS}; export { t }`,
  `import { createGettext } from ${OURS}; export const { gettext: t, $t } = createGettext()`,
])('%j warns that other files will not know the name', text => {
  expect(read({ 'a.js': text }).warnings).toEqual([expect.stringContaining('t is exported')])
  expect(read({ 'a.js': text }, ['t']).warnings).toEqual([])
})
