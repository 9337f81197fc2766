// Seeded property tests in Chromium. SEED and RUNS in the environment explore further.
import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { compareTrees } from '../../support/compare-trees.js'
import {
  anyMarkup,
  balancedMarkup,
  blockMarkup,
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
import { html, raw } from 'unplugin-prebake/dom'
import f from 'facon'
import realFacon from './node_modules/facon/dist/facon.mjs'
const uncompiledHtml = (...parameters) => html(...parameters)
const uncompiledFacon = (...parameters) => f(...parameters)`

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

async function compareTags(tag, oracle, templates) {
  const literals = fc.sample(templates, { seed, numRuns }).map(literalOf)
  const pairs = literals.map(literal => [tag + literal, oracle + literal])
  const { differences, parserFree } = await compareTrees(browser, prelude, pairs)
  expect(differences.slice(0, 5)).toEqual([])
  return parserFree
}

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
  expect(await compareTags('f', 'uncompiledFacon', filled(anyMarkup, values))).toBeGreaterThan(0.3)
})

test('the deepest markup that compiles, and what parsers differ on, is as facon builds it', async () => {
  const literals = [
    `${'<div>'.repeat(512)}\${"x"}`,
    `${'<div>'.repeat(511)}<br><!-- a -->`,
    `${'<div>'.repeat(512)}<!-- a -->`,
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
  ]
  const pairs = literals.map(literal => [`f\`${literal}\``, `realFacon\`${literal}\``])
  const { differences } = await compareTrees(browser, prelude, pairs)
  expect(differences.map(({ code }) => code.slice(-60))).toEqual([])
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
  expect(await compareTags('html', 'uncompiledHtml', templates)).toBeGreaterThan(0.7)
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
    return content.childNodes.length === 1 && content.firstElementChild || content
  }`
  const pairs = samples.map(([markup, values], index) => [
    `t${index}.default({ v: [${values}], markup: ${JSON.stringify(markup)} })`,
    `parse(t${index}.renderToString({ v: [${values}] }))`,
  ])
  const result = await compareTrees(browser, [...imports, parse].join('\n'), pairs, files)
  expect(result.differences.slice(0, 5)).toEqual([])
  expect(result.parserFree).toBeGreaterThan(0.7)
})
