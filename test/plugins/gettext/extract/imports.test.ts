import { expect, test } from 'vitest'
import * as runtime from '../../../../src/runtime/gettext/index.ts'
import { temporaryProject } from '../../../support/temporary.js'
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
  const names = Object.keys(runtime.createGettext()).filter(name => /gettext$|^\$t$/.test(name))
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

test.each([
  [
    'a.jsx',
    'react',
    `const A = () => { const { gettext: t } = use(); return <p>{t('A')}{use().gettext('B')}</p> }`,
  ],
  [
    'a.vue',
    'vue',
    `const i18n = use(), { gettext: t } = i18n</script><template>{{ t('A') }} {{ i18n.gettext('B') }}</template>`,
  ],
  [
    'a.svelte',
    'svelte',
    `const i18n = use(), { gettext: t } = i18n</script>{t('A')} {i18n.gettext('B')}`,
  ],
  [
    'a.svelte',
    'svelte',
    `const i18n = use(); $: a = $i18n.gettext('A')</script>{$i18n.gettext('B')}`,
  ],
])(
  '%s has the messages of what useGettext gives, from /gettext/%s: %s',
  (name, framework, rest) => {
    const project = temporaryProject({}, { packages: ['svelte'] })
    const opening = { react: '', vue: '<script setup>', svelte: '<script>' }[framework]
    const text = `${opening}import { useGettext as use } from 'unplugin-prebake/gettext/${framework}'; ${rest}`
    expect(read({ [project.path(name)]: text })).toMatchObject({
      ids: ['A', 'B'],
      warnings: [],
      asksForAny: false,
    })
  },
)

test.each([
  [`gettext('A'); const t = gettext; t('B'); rich(a); this.$t('C')`, false],
  [
    `export { gettext as $t }; f({ $gettext: gettext }); app.$t = gettext; export const $gettext = gettext`,
    false,
  ],
  [`useMemo(() => gettext('A'), [gettext])`, false],
  [`gettext(label)`, true],
  [`// prebake-ignore\n$t(label)`, true],
  [`labels.map(gettext)`, true],
  [`import { $t } from './i18n'; labels.map($t)`, true],
  [`const t = props.$t; t('A')`, true],
  [`gettext.call(null, 'A')`, true],
  [`export { gettext }`, true],
  [`export * from ${OURS}`, true],
])('whether %j may ask for a message that it does not name: %s', (code, expected) => {
  const text = `import { gettext, rich } from ${OURS}\n${code}`
  expect(read({ 'a.js': text }).asksForAny).toBe(expected)
})

test('a function of our runtime that is used as a tag keeps its message, and gets a warning', () => {
  expect(read({ 'a.js': `import { $t } from ${OURS}\n$t\`A\`` })).toMatchObject({
    ids: ['A'],
    warnings: ['2:1: $t is used as a tag here'],
  })
})
