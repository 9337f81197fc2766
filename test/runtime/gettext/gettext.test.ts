import { AsyncLocalStorage } from 'node:async_hooks'
import { setImmediate } from 'node:timers/promises'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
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

afterEach(() => shared.setCatalog())

describe.each([
  ['the shared functions', () => shared],
  ['createGettext', shared.createGettext],
])('%s', (_, create) => {
  const { $gettext, $t, $ngettext, $pgettext, $npgettext, setCatalog } = create()

  test('give the source text where there is no catalog', () => {
    setCatalog()
    expect([0, 1, -1, 1.5].map(n => $ngettext('a', 'b', n))).toEqual(['b', 'a', 'a', 'b'])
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

  test('give the rule a fraction as it is, without its sign', () => {
    setCatalog({ ...catalog, plural: n => [0.5, 1.5, 1].indexOf(n) })
    expect([0.5, -1.5, 1].map(n => $ngettext('File', 'Files', n))).toEqual(['zero', 'one', 'many'])
  })

  test('tell the language and its direction', () => {
    const { getLocale, getDirection, setCatalog } = create()
    const languageOf = each => (setCatalog(each), `${getLocale()} ${getDirection()}`)
    expect(languageOf()).toBe('en ltr')
    expect(languageOf({ ...catalog, tag: 'ar-EG', dir: 'rtl' })).toBe('ar-EG rtl')
    expect(languageOf({ ...catalog, locale: 'pt_BR' })).toBe('pt-BR ltr')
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

test('a listener hears of each change, until its subscription ends', () => {
  const heard = []
  const stop = shared.onLocaleChange(locale => heard.push(`${locale} ${shared.$t('Plain')}`))
  for (const each of [catalog, catalog, undefined]) shared.setCatalog(each)
  stop()
  shared.setCatalog(catalog)
  expect(heard).toEqual(['xx plain', 'en Plain'])
})

test('a listener that throws is reported, and the others still hear', () => {
  const later = []
  const queue = vi.spyOn(globalThis, 'queueMicrotask').mockImplementation(task => later.push(task))
  const heard = []
  onTestFinished(shared.onLocaleChange(locale => locale === 'xx' && JSON.parse('broken')))
  onTestFinished(shared.onLocaleChange(locale => heard.push(locale)))
  shared.setCatalog(catalog)
  queue.mockRestore()
  expect(heard).toEqual(['xx'])
  expect(later[0]).toThrow(SyntaxError)
})
