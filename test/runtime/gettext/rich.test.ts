import fc from 'fast-check'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { rich } from '../../../src/runtime/gettext/index.ts'

const tag = name => children => ({ [name]: children })
const tags = { a: tag('a'), b: tag('b'), br: tag('br') }

test.each([
  ['', []],
  ['%{user} took <a>this</a>.', ['Ada', ' took ', { a: ['this'] }, '.']],
  ['<b><a>%{ user }</a>!</b>', [{ b: [{ a: ['Ada'] }, '!'] }]],
  ['<b>1<b>2</b></b><b></b>', [{ b: ['1', { b: ['2'] }] }, { b: [] }]],
  ['1<br/>2<br />%{br}', ['1', { br: [] }, '2', { br: [] }, { br: [] }]],
  ['<user/> <%{user}> <user>', ['Ada', ' <', 'Ada', '> <user>']],
  ['%{zero}%{none}%{absent}', [0, '%{none}%{absent}']],
  ['1 < 2 <i>x</i> <constructor/>', ['1 < 2 <i>x</i> <constructor/>']],
  ['<a>open', ['open']],
  ['close</a>d', ['close', 'd']],
  ['<a>1<b>2</a>3</b>', [{ a: ['1', '2'] }, '3']],
])('%j has the parts %j', (message, parts) => {
  expect(rich(message, { ...tags, user: 'Ada', zero: 0, none: null })).toEqual(parts)
})

test('a value is never read for tags or placeholders', () => {
  const params = { ...tags, x: '<a>%{y}</a>', y: '</b>' }
  expect(rich('<b>%{x}%{y}</b>', params)).toEqual([{ b: ['<a>%{y}</a>', '</b>'] }])
})

test('no arrangement of tags loses or reorders text', () => {
  const token = fc.constantFrom('<a>', '</a>', '<b>', '</b>', '<br/>', '<i>', '1', '2', '3')
  const flat = parts =>
    parts.map(part => (part.trim ? part : flat(Object.values(part)[0]))).join('')
  fc.assert(
    fc.property(fc.array(token), tokens => {
      const message = tokens.join('')
      expect(flat(rich(message, tags))).toBe(message.replace(/<\/?(a|b|br\/)>/g, ''))
    }),
    { seed: 1, numRuns: 300 },
  )
})

function watchConsole() {
  const spies = ['warn', 'error'].map(level => vi.spyOn(console, level))
  onTestFinished(() => vi.restoreAllMocks())
  return () => spies.flatMap(spy => spy.mock.calls)
}

const MESSAGE = '%{icon}%{user} took <a>the <b>terms</b></a><br/><b>twice</b>%{icon}'
const MARKUP =
  '<p><i></i>&lt;a&gt; took <a href="/t">the <b>terms</b></a><br><b>twice</b><i></i></p>'
const paramsFor = element => ({
  user: '<a>',
  icon: element('i'),
  a: children => element('a', { href: '/t' }, children),
  b: children => element('b', null, children),
  br: () => element('br'),
})

test('React renders the parts with no warning about keys', () => {
  const complaints = watchConsole()
  const parts = rich(MESSAGE, paramsFor(createElement))
  expect(renderToStaticMarkup(createElement('p', null, parts)).replace('<br/>', '<br>')).toBe(
    MARKUP,
  )
  expect(complaints()).toEqual([])
  const keys = parts.flatMap(part => part.key ?? [])
  expect(new Set(keys).size).toBe(5)

  // This shows that React is the development build, which does warn.
  vi.mocked(console.error).mockImplementation(() => {})
  renderToStaticMarkup(createElement('ul', null, [createElement('li')]))
  expect(String(complaints())).toContain('unique "key"')
})

test("React's elements keep the key that the app gave them", () => {
  const element = createElement('i', { key: 'own' })
  expect(rich('%{element}', { element })[0]).toBe(element)
})

test('Vue renders the parts', async () => {
  const complaints = watchConsole()
  const app = createSSRApp(() => h('p', rich(MESSAGE, paramsFor(h))))
  expect(await renderToString(app)).toBe(MARKUP)
  expect(complaints()).toEqual([])
})

test('the parts print as their text, with nothing between them', () => {
  const node = { textContent: 'Ada' }
  const parts = rich('%{node}, <b>%{n} x</b>%{list}', {
    node,
    n: 1,
    list: ['!', null, false, ['?']],
    b: children => `[${children}]`,
  })
  expect(`${parts}`).toBe('Ada, [1 x]!?')
})
