import { expect, test } from 'vitest'
import { Parser } from '../../../../src/plugins/gettext/extract/parser.ts'

test("returns each message's lines, and its plural", () => {
  const component = `<template><p>{{ $t('msgid1') }}
{{ $ngettext('msgid2', 'msgid_plural', n) }}</p></template>
<script>$gettext('msgid1') + $gettext('msgid1')</script>`
  expect(new Parser().parse(component)).toStrictEqual({
    msgid1: { line: [1, 3] },
    msgid2: { line: [2], plural: 'msgid_plural' },
  })
})

test.each([
  `<div :title="$t('a')"></div>`,
  `{{ $t('a') }} and more`,
  `${'<!---->'.repeat(50)}<p>{{ $t('a') }}</p>`,
  `Say {{ $t("a") }}`,
  `<!-- a component --><script lang="ts">const b: string = $t('a')</script>`,
  `<template lang="html"><p>{{ $t('a') }}</p></template>`,
  `<template v-if="b" :c="$t('a')"></template>`,
  `export default { b: () => <p>{$t('a')}</p> }`,
  `const b = <string>$t('a')`,
])('finds the message in %j', text => {
  expect(new Parser().parse(text)).toEqual({ a: { line: [1] } })
})

test('a keyword spec, in either spelling, takes the place of the defaults', () => {
  const parser = new Parser({
    _: [0],
    _n: { msgid: 0, msgid_plural: 1 },
    _p: { msgctxt: 0, msgid: 1 },
  })
  expect(parser.parse(`_('a'); _n('b', 'bs'); _p('c', 'a'); $t('no')`)).toStrictEqual({
    a: { line: [1] },
    b: { line: [1], plural: 'bs' },
    'c\u0004a': { line: [1], msgctxt: 'c', msgid: 'a' },
  })
})

test('__proto__ is a message like any other, and one parse leaves nothing for the next', () => {
  const parser = new Parser()
  expect(Object.keys(parser.parse(`$t('__proto__'); $t('constructor')`))).toEqual([
    '__proto__',
    'constructor',
  ])
  expect(parser.parse('')).toEqual({})
})

test('a syntax error is thrown with its place', () => {
  expect(() => new Parser().parse(`$t('a')\n$t('b'`)).toThrow(/^template:2:7: /)
})
