import { gzipSync } from 'node:zlib'
import * as shared from 'unplugin-prebake/gettext'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../support/bundle.js'
import { temporaryProject } from '../../support/temporary.js'

const catalog = {
  locale: 'xx',
  plural: n => Math.min(n, 2),
  messages: {
    'Hello, %{name}': 'Hej %{ name }',
    File: { '': ['zero', 'one', 'many'], verb: 'to file', count: ['c0', 'c1', ''] },
    Plain: 'plain',
    ['__proto__']: 'proto',
  },
}

describe.each([
  ['the shared functions', () => shared],
  ['createGettext', shared.createGettext],
])('%s', (_, create) => {
  const { $gettext, $t, $ngettext, $pgettext, $npgettext, setCatalog } = create()

  test('give the source text where there is no catalog', () => {
    setCatalog()
    expect([0, 1, -1, 1.5].map(n => $ngettext('a', 'b', n))).toEqual(['b', 'a', 'a', 'a'])
    expect($pgettext('verb', 'File')).toBe('File')
  })

  test.each(['de', { default: catalog }])('refuse %j in place of a catalog', wrong => {
    expect(() => setCatalog(wrong)).toThrow('the default export of a .po file')
    expect(() => shared.createGettext(wrong)).toThrow(TypeError)
  })

  test('translate by plural form and by context', () => {
    setCatalog(catalog)
    expect([0, 1, -7].map(n => $ngettext('File', 'Files', n))).toEqual(['zero', 'one', 'many'])
    expect([
      $t('File'),
      $pgettext('verb', 'File'),
      $npgettext('count', 'File', 'Files', 1),
    ]).toEqual(['one', 'to file', 'c1'])
  })

  test('fall back on the source for an empty form or another context', () => {
    setCatalog(catalog)
    expect($npgettext('count', 'File', 'Files', 2)).toBe('Files')
    expect([$pgettext('noun', 'File'), $pgettext('0', 'Plain')]).toEqual(['File', 'Plain'])
  })

  test("take the names of Object's members for ordinary text", () => {
    setCatalog(catalog)
    expect([$t('constructor'), $t('__proto__'), $pgettext('toString', 'File')]).toEqual([
      'constructor',
      'proto',
      'File',
    ])
    expect($t('%{constructor}', {})).toBe('%{constructor}')
  })

  test('fill placeholders once, with plain text, and leave those with no value', () => {
    setCatalog(catalog)
    expect($gettext('Hello, %{name}', { name: '<b>$& %{name}' })).toBe('Hej <b>$& %{name}')
    expect($gettext('%{a} %{b} %{c} %{d}', { a: 0, b: '', c: null })).toBe('0  %{c} %{d}')
  })
})

test('createGettext shares no state', () => {
  shared.setCatalog()
  const [first, second] = [shared.createGettext(catalog), shared.createGettext()]
  expect([first, second, shared].map(({ $t }) => $t('Plain'))).toEqual(['plain', 'Plain', 'Plain'])
})

test('$gettext and $ngettext are at most 700 bytes, minified and gzipped', async () => {
  const project = temporaryProject({
    'main.js': `export { $gettext, $ngettext, setCatalog } from 'unplugin-prebake/gettext'`,
  })
  const { code } = await bundle(project, 'main.js', { plugin: false, minify: true })
  expect(gzipSync(code).length).toBeLessThanOrEqual(700)
})
