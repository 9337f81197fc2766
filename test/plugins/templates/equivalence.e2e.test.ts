// Seeded property tests in a browser. SEED and RUNS in the environment explore further.
import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { compareTrees } from '../../support/compare-trees.js'
import { launchEngine } from '../../support/browser.js'
import {
  anyMarkup,
  balancedMarkup,
  blockMarkup,
  boundHtml,
  boundSvg,
  controlMarkup,
  elementValue,
  filled,
  HOLE,
  literalOf,
  nodeValue,
  plainValue,
  stringValue,
} from '../../support/markup-arbitraries.js'

const seed = Number(process.env.SEED ?? 1)
const numRuns = Number(process.env.RUNS ?? 600)

const prelude = `
import { html, raw, svg } from 'unplugin-prebake/dom'
import f from 'facon'
import realFacon from './node_modules/facon/dist/facon.mjs'
const uncompiledHtml = (...parameters) => html(...parameters)
const uncompiledSvg = (...parameters) => svg(...parameters)
const note = ({ currentTarget: element, type }) => (element.heard = [element.heard, type])
customElements.define('x-probe', class extends HTMLElement {
  foundAtUpgrade = [this.getAttributeNames().map(name => this.getAttribute(name)), this.childNodes.length]
  set myData(value) { this.setterGot = [value] }
})
const uncompiledFacon = (...parameters) => f(...parameters)`

let browser
beforeAll(async () => void (browser = await launchEngine()))
afterAll(() => browser.close())

const pairsOf = (tag, oracle, templates, runs = numRuns) =>
  fc
    .sample(templates, { seed, numRuns: runs })
    .map(literalOf)
    .map(literal => [tag + literal, oracle + literal])

/** Gives the share of calls that ran no parser. Errors must match `refusal`, and be rare. */
async function compareTags(tag, oracle, templates, { refusal = /^$/, runs } = {}) {
  const result = await compareTrees(browser, prelude, pairsOf(tag, oracle, templates, runs))
  expect(result.differences.slice(0, 5)).toEqual([])
  expect(result.errors.filter(({ error }) => !refusal.test(error)).slice(0, 5)).toEqual([])
  expect(result.errors.length).toBeLessThan(numRuns * (tag === 'f' ? 0.4 : 0.1))
  expect(result.compiled).toBeGreaterThan(0.5)
  return result.parserFree
}

test('the comparison notices other trees, errors on both sides, and code that was not compiled', async () => {
  const result = await compareTrees(browser, prelude, [
    ['html`<b></b>`', 'uncompiledHtml`<i></i>`'],
    ['html`<b @pick=${note}></b>`', 'uncompiledHtml`<b></b>`'],
    ['missing()', 'missing()'],
    ['uncompiledHtml`<b></b>`', 'uncompiledHtml`<b></b>`'],
  ])
  expect(result.differences).toHaveLength(2)
  expect(result).toMatchObject({ errors: [{ code: 'missing()' }], compiled: 0.5, parserFree: 0.5 })
})

test('compiled facon builds the tree of facon 2.0.3 from any markup and any strings', async () => {
  const parserFree = await compareTags('f', 'realFacon', filled(anyMarkup, stringValue))
  expect(parserFree).toBeGreaterThan(0.4)
})

test('compiled facon seldom needs a parser for plain values', async () => {
  const parserFree = await compareTags('f', 'realFacon', filled(anyMarkup, plainValue))
  expect(parserFree).toBeGreaterThan(0.7)
})

test('compiled facon places elements where facon 2.0.3 does', async () => {
  const values = fc.oneof(
    elementValue,
    stringValue.filter(code => !code.includes('<')),
  )
  expect(await compareTags('f', 'realFacon', filled(blockMarkup, values))).toBeGreaterThan(0.7)
})

test('compiled facon places any node where uncompiled facon does', async () => {
  const values = fc.oneof(nodeValue, plainValue, fc.constantFrom('""', '" "'))
  const refusal = /a node can only go between tags/
  expect(
    await compareTags('f', 'uncompiledFacon', filled(anyMarkup, values), { refusal }),
  ).toBeGreaterThan(0.3)
})

test('the deepest markup that compiles, and what parsers differ on, is as facon builds it', async () => {
  const literals = [
    `${'<div>'.repeat(511)}\${"x"}`,
    `${'<div>'.repeat(510)}<br><!-- a -->`,
    `${'<div>'.repeat(512)}\${"x"}`,
    `${'<div>'.repeat(511)}<!-- a -->`,
    '<select><b>a</b><option>${"x"}</select>',
    '<?a b?>',
    '<svg>\\0\\0',
    '<svg><desc><![CDATA[x]]>',
    '<title></title><td>',
    '<title></title></p>',
    '<tr></tbody> ',
    '<tbody><template><tr><tbody>',
    '<foreignObject><svg></foreignObject>x',
    '<a is=x-a><a>',
    '<noscript><option>a</noscript>b',
    '<details name=a open><details name=a open></details></details>',
  ]
  const pairs = literals.map(literal => [`f\`${literal}\``, `realFacon\`${literal}\``])
  const { differences, errors, compiled } = await compareTrees(browser, prelude, pairs)
  expect(differences.map(({ code }) => code.slice(-60))).toEqual([])
  expect(errors).toEqual([])
  expect(compiled * literals.length).toBeCloseTo(2)
})

test('controls start in the same state, compiled or not', async () => {
  const values = fc.constantFrom('"a"', '"b"', '"range"', '150', '200', '3')
  await compareTags('f', 'realFacon', filled(controlMarkup, values))
  await compareTags(
    'html',
    'uncompiledHtml',
    filled(controlMarkup, fc.oneof(values, fc.constant('false'))),
  )
})

test('compiled html builds the tree of uncompiled html', async () => {
  const item = fc.oneof(stringValue, stringValue, nodeValue, fc.constant('raw("<td>r</td>s")'))
  const values = fc.oneof(
    { weight: 4, arbitrary: item },
    fc.constantFrom('true', 'false', 'undefined', '" javascript:x"'),
    fc.array(item, { maxLength: 3 }).map(items => `[${items}]`),
  )
  const templates = filled(anyMarkup, values)
  const refusal = /takes text, not an object/
  expect(await compareTags('html', 'uncompiledHtml', templates, { refusal })).toBeGreaterThan(0.7)
})

test.each([
  ['html', 'uncompiledHtml', boundHtml, numRuns],
  ['svg', 'uncompiledSvg', boundSvg, numRuns / 3],
])('compiled %s binds values as %s does', async (tag, oracle, templates, runs) => {
  const refusal = /is read-only/
  expect(await compareTags(tag, oracle, templates, { refusal, runs })).toBeGreaterThan(0.5)
})

test("users' text stays text in every binding", async () => {
  const findHarm = `const findHarm = root => new Text([root, ...root.querySelectorAll('*')].flatMap(element => [
    element.localName === 'img' && 'markup',
    element.style.position && 'a declaration',
    element.localName === 'iframe' && element.srcdoc.includes('<') && 'a document',
    element.getAttributeNames().some(name => name.startsWith('on')) && 'a handler',
    ['href', 'formaction'].some(name => URL.parse(element.getAttribute(name))?.protocol === 'javascript:') && 'a URL',
  ]).filter(Boolean).join())`
  const pairs = pairsOf('html', '', boundHtml).map(([code]) => [`findHarm(${code})`, 'new Text()'])
  const result = await compareTrees(browser, `${prelude}\n${findHarm}`, pairs)
  expect(result.differences.slice(0, 5)).toEqual([])
})

test('the DOM of a saxt file is its string output, parsed', async () => {
  const saxtMarkup = balancedMarkup.map(markup => {
    let holes = 0
    const path = () => `{v[${holes++ % 4}]}`
    return markup
      .replaceAll(/=(["']?)[^\s"'>]*§[^\s"'>]*\1/g, (_, quote) => `=${quote}${path()}${quote}`)
      .replaceAll(
        /<(?!style|iframe|br|hr|img|input|col\b)(\w[^<>]*)>§(§?)/g,
        (_, tag, second) =>
          `<${tag} ${second || holes % 2 ? 'children' : 'textContent'}=${path()}>`,
      )
      .replaceAll(HOLE, 'h')
  })
  const view = fc.array(fc.oneof(stringValue, fc.constant('undefined')), {
    minLength: 4,
    maxLength: 4,
  })
  const samples = fc.sample(fc.tuple(saxtMarkup, view), { seed, numRuns: numRuns / 2 })
  const files = Object.fromEntries(samples.map(([markup], index) => [`${index}.saxt`, markup]))
  const imports = samples.map((_, index) => `import * as t${index} from './${index}.saxt'`)
  const parse = `function parse(markup) {
    const template = document.createElement('template')
    template.innerHTML = markup
    const { content } = template
    const { firstChild: first, lastChild: last } = content
    if (first?.nodeType === 3) first.data = first.data.replace(/^[ \\n]+/, '')
    if (last?.nodeType === 3) last.data = last.data.replace(/[ \\n]+$/, '')
    content.normalize()
    const adopted = new DocumentFragment()
    adopted.append(content)
    return adopted.childNodes.length === 1 && adopted.firstElementChild || adopted
  }`
  const pairs = samples.map(([markup, values], index) => [
    `t${index}.default({ v: [${values}], markup: ${JSON.stringify(markup)} })`,
    `parse(t${index}.renderToString({ v: [${values}] }))`,
  ])
  const result = await compareTrees(browser, [...imports, parse].join('\n'), pairs, files)
  expect(result.differences.slice(0, 5)).toEqual([])
  expect(result.errors).toEqual([])
  expect(result.parserFree).toBeGreaterThan(0.7)
})
