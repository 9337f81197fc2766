import { expect, test } from 'vitest'
import { read } from './read.js'

const IMPORT = `import { gettext, ngettext, rich as r } from 'unplugin-prebake/gettext'\n`

test.each([
  [
    `$gettext('Hi, %{name}', { nmae })`,
    '2:1: "Hi, %{name}" is given no value for %{name}, and has no placeholder for "nmae"',
  ],
  [`a.$t('%{ a } %{b} %{c}', { a })`, '2:3: "%{ a } %{b} %{c}" is given no value for %{b}, %{c}'],
  [`$ngettext('a', '%{n} as', n, {} as P)`, '2:1: "a" is given no value for %{n}'],
  [`$pgettext('c', '%{a}', { ...b, c })`, '2:1: "%{a}" (context "c") has no placeholder for "c"'],
  [`gettext('Hi, %s', 'Ada')`, '2:1: "Hi, %s" is given a value that has no name'],
  [`gettext('Hi, %s', [name])`, '2:1: "Hi, %s" is given a value that has no name'],
  [`ngettext('a', '%{n} as', n)`, '2:1: "a" is given no value for %{n}'],
  [`gettext('Hi', { name })`, '2:1: "Hi" has no placeholder for "name"'],
  [
    `gettext('%{a.b}', { a })`,
    '2:1: "%{a.b}" is given no value for %{a.b}, and has no placeholder for "a"',
  ],
  [
    `r(gettext('%{user} <b>a</b>'), { usr, b })`,
    '2:3: "%{user} <b>a</b>" is given no value for %{user}',
  ],
  [`r(gettext('<link>a</link>'), { lnik })`, '2:3: "<link>a</link>" is given no value for <link>'],
  [`r(gettext('a<br/>b'))`, '2:3: "a<br/>b" is given no value for <br>'],
  [`r(ngettext('a', '<i>as</i>', n), { b })`, '2:3: "a" is given no value for <i>'],
  [`r(gettext('<b>a<b>'), { b, ...rest })`, '2:3: "<b>a<b>" has an unbalanced <b>'],
  [`r(gettext('a<br>b'), { br })`, '2:3: "a<br>b" has an unbalanced <br>'],
  [`r(gettext('<b><i>a</b></i>'), { b, i })`, '2:3: "<b><i>a</b></i>" has an unbalanced </b>'],
  [`r(a ? gettext('<b>a</b>') : '', { i })`, '2:7: "<b>a</b>" is given no value for <b>'],
])('%j is extracted, with a warning', (text, warning) => {
  const { ids, warnings } = read({ 'a.ts': IMPORT + text })
  expect([ids.length, warnings]).toEqual([1, [warning]])
})

test.each([
  `$gettext('%{ a } %{b} %{c d} %{0} %{e}', { a, 'b': 1, ['c d']: 2, 0: 3, get e() {} })`,
  `$gettext('%{a}')`,
  `$gettext('%{a}', params)`,
  `fill(ngettext('a', '%{n} as', n))`,
  `$gettext('%{a}', ...rest)`,
  `$gettext('%{a} %{b}', { a, ...rest })`,
  `$gettext('%{a}', { [key]: 1 })`,
  `$ngettext('One %{a}', 'Several %{b}', n, { a, b, n })`,
  `rich($gettext('%{user} <b>a</b>'), { user, b })`,
  `r(gettext('%{user} has %{n}', { n }), { user })`,
  `r(gettext('%{user} has %{n}', { n }), parts)`,
  `r(gettext('<b>Add a <select></b><br/>'), { b, br, onlyInTranslations })`,
  `r(gettext('<b>a</b>'), { ...tags })`,
  `r(gettext('<a>a</a><b>b</b><br/>'), { a: text => h('a', text), b: bold(), br: h('br') })`,
  `other.rich(gettext('<b>a</b>'), {})`,
  `// prebake-ignore\nr(gettext('Write <b>a</b>'))`,
  `this.$gettextInterpolate(this.$gettext('%{a}'), { a })`,
  `$gettext('%{ user.name } %{rows[0]}', { user, rows }, true)`,
  `$t('Hi, {name}', { name })`,
  `$dgettext('domain', '%{a}', { other })`,
  `// prebake-ignore\n$gettext('%{a}', {})`,
])('%j gives no warning', text => {
  const { ids, warnings } = read({ 'a.ts': IMPORT + text })
  expect([ids.length, warnings]).toEqual([1, []])
})

test.each([
  `r('<a>terms</a>', { a: <a href="/t" /> })`,
  `r(gettext('<a>terms</a>'), { a: h('a') })`,
  "r(gettext('<a>terms</a>'), { a: ok ? link : html`<a></a>` })",
  `const a = <a />; r(gettext('<a>terms</a>'), { a })`,
])('%j warns that a pair of tags needs a function', text => {
  expect(read({ 'a.jsx': IMPORT + text }).warnings).toEqual([
    expect.stringContaining('shows its <a> tags as text, because a is not a function'),
  ])
})

test('the warning has its position in markup too', () => {
  const text = `<template>\n<p :title="a &amp;&amp; $t('%{b}', { c })" /></template>`
  expect(read({ 'a.vue': text }).warnings).toEqual([expect.stringMatching(/^2:25: "%\{b\}"/)])
})
