import { parse } from '@vue/compiler-dom'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scanMarkup } from '../../../src/plugins/source/vue-markup.ts'
import { vueScripts } from '../../../src/plugins/source/vue.ts'

/** What Vue's own parser finds, one line a node, or nothing where it reports an error. */
function vueOutline(text, mode) {
  let valid = true
  const onError = () => (valid = false)
  const root = parse(text, {
    parseMode: mode === 'component' ? 'sfc' : 'html',
    comments: true,
    onError,
  })
  const outline = (node, depth) => {
    const place = `${depth} ${node.loc.start.offset}`
    if (node.type === 3) return [`${depth} comment ${node.content}`]
    if (node.type === 5) return [`${place} interpolation ${node.content.loc.source}`]
    if (node.type !== 1) return []
    const code = node.props
      .filter(prop => prop.exp?.content)
      .map(prop => prop.exp.loc.source.trim())
    const children = node.children.flatMap(child => outline(child, depth + 1))
    return [`${place}-${node.loc.end.offset} <${node.tag}> ${code.join('|')}`, ...children]
  }
  return valid ? root.children.flatMap(node => outline(node, 0)) : undefined
}

function ourOutline(text, mode) {
  const { nodes, unclosed } = scanMarkup(text, mode)
  expect(unclosed).toBeUndefined()
  const depthOf = node => (node.parent ? 1 + depthOf(node.parent) : 0)
  const slice = ({ start, end }) => text.slice(start, end)
  return nodes.map(node => {
    const place = `${depthOf(node)} ${node.start}`
    if (node.type === 'comment') return `${depthOf(node)} comment ${slice(node.content)}`
    if (node.type === 'interpolation') return `${place} interpolation ${slice(node.content).trim()}`
    const code = node.attributes
      .filter(
        ({ name, value }) => !node.verbatim && /^(v-|[:@#.])/.test(name) && value && slice(value),
      )
      .map(({ value }) => slice(value).trim())
    return `${place}-${node.end} <${node.tag}> ${code.join('|')}`
  })
}

const attribute = fc.constantFrom(
  'v-pre',
  'disabled',
  'class="a > b"',
  `title='{{ x }}'`,
  'href=/a/',
  'lang="html"',
  'alt="<b>"',
  ':a="x < y"',
  `@b='f(">")'`,
  'v-if = "a"',
  ':c=d',
  '#e="{ f }"',
  ':[g]="h"',
  '.i="`\n`"',
  ':j=""',
)
const attributes = fc
  .uniqueArray(attribute, { maxLength: 3 })
  .map(list => list.map(each => ` ${each}`).join(''))
const leaf = fc.constantFrom(
  'text',
  ' ',
  '\r\n',
  'a < b',
  '1 <2',
  '{ a }',
  '}}',
  '<br>',
  '<img :a="b">',
  '<x-y/>',
  '<X />',
  '<Input></Input>',
  '{{ a }}',
  '{{a<b}}',
  '{{ "</p>" }}',
  '{{ { a: { b } } }}',
  '{{{ a }}}',
  '<!-- <p>{{ a }} -->',
  '<!---->',
  '<!DOCTYPE html>',
  '<script>a<b; "{{ c }}<i>"</script>',
  '<style/>',
  '<svg><title><b>{{ a }}</b></title><style>{{ b }}</style></svg>',
  '<svg><foreignObject><p><textarea><b>{{ a }}</textarea></p></foreignObject></svg>',
  '<textarea><b>{{ a }}</textarea>',
)
const tag = fc.constantFrom(
  'div',
  'p',
  'template',
  'my-card',
  'Title',
  'Textarea',
  'td',

  'title',
)
const { markup } = fc.letrec(tie => ({
  markup: fc
    .array(fc.oneof({ maxDepth: 4 }, leaf, tie('element')), { maxLength: 4 })
    .map(parts => parts.join('')),
  element: fc
    .tuple(tag, attributes, tie('markup'))
    .map(([name, props, inner]) => `<${name}${props}>${inner}</${name}>`),
}))
const block = fc.oneof(
  markup.map(inner => `<template>${inner}</template>`),
  fc.constantFrom(
    '<script setup lang="ts" generic="T extends A<B>">const a = "<template>{{ b }}" </script >',
    '<template lang="pug">p <b>{{ a }}</template>',
    '<i18n><p>{{ a }}</p></i18n>',
    '<style src="./a.css" />',
    '<!-- <script></script> -->\n',
  ),
)
const component = fc.array(block, { maxLength: 3 }).map(blocks => blocks.join('\n'))

test.each([
  ['template', markup],
  ['component', component],
])('splits a %s as the Vue compiler does', (mode, texts) => {
  fc.assert(
    fc.property(texts, text => {
      const expected = vueOutline(text, mode)
      fc.pre(expected !== undefined)
      expect(ourOutline(text, mode)).toEqual(expected)
    }),
    { seed: 1, numRuns: 3000 },
  )
})

test.each([
  ['<template><p title="a></p></template>', 'tag', 10],
  ['<template><!-- a</template>', 'comment', 10],
  ['<template>{{ a </template>', 'interpolation', 10],
  ['\n<script>a', '<script> block', 1],
  ['<template><template></template>', '<template> block', 0],
])('tells what %j leaves open', (text, what, offset) => {
  expect(scanMarkup(text, 'component').unclosed).toEqual({ what, offset })
})

test('forgives the end tags that HTML lets one leave out, and stray ones', () => {
  const { nodes, unclosed } = scanMarkup(
    '<template><ul><li>a<li>b</ul></p>{{ c }}</template>',
    'component',
  )
  expect(unclosed).toBeUndefined()
  expect(nodes.at(-1)).toMatchObject({ type: 'interpolation', parent: { tag: 'template' } })
})

test('vueScripts blanks all but the script blocks, and keeps every offset', () => {
  const text =
    '<template>\n<script>no</script></template>\n<script>a</script>\r\n<script setup lang="ts">b</script>'
  const { source, language } = vueScripts({ path: 'a.vue', text })
  expect(language).toBe('ts')
  expect(source.text).toBe(
    `${' '.repeat(10)}\n${' '.repeat(30)}\n        a         \r\n${' '.repeat(24)}b         `,
  )
})
