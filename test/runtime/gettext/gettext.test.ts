import { AsyncLocalStorage } from 'node:async_hooks'
import { setImmediate } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import * as shared from '../../../src/runtime/gettext/index.ts'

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

  test('cut a count to a whole number before the rule sees it', () => {
    setCatalog(catalog)
    const counts = [0.9, 1.5, -1.999, 2 ** 32 + 1.5]
    expect(counts.map(n => $ngettext('File', 'Files', n))).toEqual(['zero', 'one', 'one', 'many'])
    expect($npgettext('count', 'File', 'Files', 1.5, { n: 1.5 })).toBe('c1')
  })

  test('have names without $', () => {
    const all = create()
    for (const name of ['gettext', 'ngettext', 'pgettext', 'npgettext']) {
      expect(all[name]).toBe(all[`$${name}`])
    }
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

test('a function given to setCatalog keeps overlapping requests apart', async () => {
  const storage = new AsyncLocalStorage()
  shared.setCatalog(() => storage.getStore())
  async function respond() {
    const before = shared.gettext('Plain')
    await setImmediate()
    return `${before} ${shared.gettext('Plain')}`
  }
  const responses = [catalog, undefined, catalog].map(each => storage.run(each, respond))
  expect(await Promise.all(responses)).toEqual(['plain plain', 'Plain Plain', 'plain plain'])
})

test('a function given to setCatalog must return a catalog', () => {
  shared.setCatalog(async () => catalog)
  expect(() => shared.$t('Plain')).toThrow('the default export of a .po file')
})
