import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { po } from 'gettext-parser'
import { describe, expect, test } from 'vitest'
import { resolveKeywords } from '../../../../src/plugins/gettext/extract/keywords.ts'
import { read } from './read.js'

describe('specs', () => {
  test.each([
    [{ _n: [1, 2] }, { id: 'b', plural: 'c' }],
    [{ _n: { msgctxt: 0, msgid: 1, msgid_plural: 2 } }, { context: 'a', id: 'b', plural: 'c' }],
    [{ _n: '3c,1' }, { context: 'c', id: 'a' }],
    [['_n:1c,2'], { context: 'a', id: 'b' }],
    [['_n'], { id: 'a' }],
  ])('%j reads %j', (keywords, message) => {
    expect(read({ 'a.js': `_n('a', 'b', 'c')` }, keywords).messages).toMatchObject([message])
  })

  test.each([
    ['gettext', { id: 'a' }],
    ['ngettext', { id: 'a', plural: 'b' }],
    ['i18n.pgettext', { context: 'a', id: 'b' }],
    ['npgettext', { context: 'a', id: 'b', plural: 'c' }],
    ['dngettext', { id: 'b', plural: 'c' }],
  ])('%s needs no spec', (name, message) => {
    expect(read({ 'a.js': `${name}('a', 'b', 'c')` }, [name]).messages).toMatchObject([message])
  })

  test('a dotted name matches only that member, and false drops a default', () => {
    const text = `i18n.t('A'); this.i18n.t('B'); t('no'); other.t('no'); $t('no')`
    expect(read({ 'a.js': text }, { 'i18n.t': [0], $t: false }).ids).toEqual(['A', 'B'])
  })

  test.each([
    [{ a: [] }],
    [{ a: [0, 0] }],
    [{ a: [-1] }],
    [{ a: [0, 1, 2] }],
    [{ a: 0 }],
    [['a:0']],
    [['a:1c']],
    [['a:2,1t']],
    [['a:1,1t,2t']],
    [['a(']],
  ])('refuses %j', keywords => expect(() => resolveKeywords(keywords)).toThrow(/the keyword "a/))
})

describe('several specs for one name', () => {
  const partsOf = ({ messages }) =>
    messages.map(({ context, id, plural }) => [context, id, plural].join())

  test.each([[['_:1,1t', '_:1c,2,2t']], [{ _: ['1,1t', '1c,2,2t'] }]])(
    '%j go by the number of arguments',
    keywords => {
      const result = read(
        { 'a.vue': `<template>{{ _('A') }} {{ _('c', 'B') }}</template>` },
        keywords,
      )
      expect(partsOf(result)).toEqual([',A,', 'c,B,'])
    },
  )

  test('a call that fits none gives a warning, unless it has no string', () => {
    const result = read({ 'a.js': `_('A', b, c); _('B', ...c); _(a, b, c)` }, [
      '_:1,1t',
      '_:1c,2,2t',
    ])
    expect(result).toMatchObject({
      ids: [],
      warnings: [
        expect.stringMatching(/^1:1: .*arguments \(3\)/),
        expect.stringMatching(/^1:15: .*unknown/),
      ],
    })
  })

  test('a spec for one number adds to a default, and any other replaces it', () => {
    const files = { 'a.js': `$t('A'); $t('c', 'B')` }
    expect(partsOf(read(files, ['$t:1c,2,2t']))).toEqual([',A,', 'c,B,'])
    expect(partsOf(read(files, ['$t:2']))).toEqual([',B,'])
  })

  test('are chosen as GNU xgettext chooses', () => {
    const spec = fc
      .tuple(
        fc.constantFrom('1', '2', '1,2', '2,3', '1c,2', '2c,1', '1c,2,3'),
        fc.constantFrom('', ',3t', ',4t'),
      )
      .map(parts => `f:${parts.join('')}`)
    const anySpec = fc.oneof(spec, fc.constantFrom('f:1,1t', 'f:1c,2,2t', 'f:1,2,2t'))
    // Every call of up to four arguments, each of which is a string of its own or a variable.
    const text = [1, 2, 3, 4]
      .flatMap(count =>
        Array.from({ length: 2 ** count }, (_, bits) =>
          Array.from({ length: count }, (_, at) =>
            bits & (1 << at) ? `"s${count}.${bits}.${at}"` : 'v',
          ),
        ),
      )
      .map(list => `f(${list.join(', ')});`)
      .join('\n')
    fc.assert(
      fc.property(fc.uniqueArray(anySpec, { minLength: 1, maxLength: 3 }), specs => {
        const args = [
          '-LJavaScript',
          '-k',
          ...specs.map(each => `-k${each}`),
          '--force-po',
          '-o-',
          '-',
        ]
        const { stdout, stderr, error } = spawnSync('xgettext', args, {
          input: text,
          env: { ...process.env, LC_ALL: 'C' },
        })
        if (error) throw error
        fc.pre(!stderr.includes('ambiguous'))
        const expected = Object.values(po.parse(stdout).translations)
          .flatMap(Object.values)
          .filter(({ msgid }) => msgid)
          .map(({ msgctxt, msgid, msgid_plural }) => [msgctxt, msgid, msgid_plural].join())
        expect(partsOf(read({ 'a.js': text }, specs)).sort()).toEqual(expected.sort())
      }),
      { seed: 1, numRuns: 80 },
    )
  })
})
