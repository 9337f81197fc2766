import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { transform } from '@astrojs/compiler'
import { compileScript, parse } from '@vue/compiler-sfc'
import { parseSync } from 'oxc-parser'
import { compile as compileSvelte } from 'svelte/compiler'
import { describe, expect, test } from 'vitest'
import { IMPORTS, rewrite } from '../../support/compile-templates.js'

const DOM = "'unplugin-prebake/dom'"

function expectValid(code, path = 'main.js') {
  const options = { sourceType: 'unambiguous', showSemanticErrors: true }
  expect(parseSync(path, code, options).errors).toEqual([])
}

describe('a tag is found by its binding', () => {
  test.each([
    `import { html as h } from ${DOM}; h\`<b></b>\``,
    `import * as dom from ${DOM}; dom.html\`<b></b>\``,
    `import * as dom from ${DOM}; const { html: h } = dom; h\`<b></b>\``,
    `import * as dom from ${DOM}; (dom['html'])\`<b></b>\``,
    `export const b = () => html\`<b></b>\`; import { html } from ${DOM}`,
    `const { html } = require(${DOM}); html\`<b></b>\``,
    `function b() { return dom.html\`<b></b>\` } var dom = require(${DOM})`,
    `function b() { let h = require(${DOM}).html; return h\`<b></b>\` }`,
    "import { default as h } from 'macon'; h`<b></b>`",
    "import h from 'unplugin-prebake/facon'; h`<b></b>`",
    "const h = require('facon'); h`<b></b>`",
    "require('facon')`<b></b>`",
    "const facon_1 = __importDefault(require('facon')); (0, facon_1.default)`<b></b>`",
    `import { html } from ${DOM}; export default <p>{html\`<b></b>\`}</p>`,
  ])('%s', async text => {
    const { templates, code } = await rewrite(text)
    expect(templates).toBe(1)
    expect(code).not.toContain('<b>')
    expectValid(code, 'main.jsx')
  })

  test.each([
    'function a(html) { html`<b></b>` }',
    'function a() { html`<b></b>`; { var html } }',
    '{ html`<b></b>`; function html() {} }',
    'try {} catch ({ html }) { html`<b></b>` }',
    'for (const html of tags) html`<b></b>`',
    'other.html`<b></b>`; html.call`<b></b>`; use(html)',
    'let h = html; h = other; h`<b></b>`',
    'let h = html; function a() { [h] = other } h`<b></b>`',
    'var h = html; var h = other; h`<b></b>`',
    `function a(require) { require(${DOM}).html\`<b></b>\` }`,
    "import { html as lit } from 'lit-html'; lit`<b></b>`",
    'factory[tag](); factory.toString(); factory.div.call()',
    'saxt(template); saxt(`<p>${a}</p>`); saxt("<p/>", view, options); let t = "<p/>"; t += a; saxt(t)',
  ])('and not by its name: %s', async text => {
    expect(await rewrite(IMPORTS + text)).toEqual({ warnings: [] })
  })

  test.each(['client', 'server'])('in what Svelte compiles for the %s', async generate => {
    const component = `<script>import { html } from ${DOM}
      let count = $state(0)
      const make = () => html\`<b @click=\${() => count++}>\${count}</b>\`</script>
      {make().id} {@html html\`<i></i>\`.outerHTML}`
    const { js } = compileSvelte(component, { generate })
    const { templates, code } = await rewrite(js.code)
    expect(templates).toBe(2)
    expectValid(code)
  })

  test('in what Astro compiles', async () => {
    const component = `---\nimport { html } from ${DOM}\nconst make = () => html<HTMLElement>\`<b></b>\`\n---\n<p>{typeof make}</p>`
    const { templates, code } = await rewrite((await transform(component)).code, {
      path: '/app/a.ts',
    })
    expect(templates).toBe(1)
    expectValid(code, 'main.ts')
  })

  test.each([
    `import type { Raw } from ${DOM}; import { type Collectable, html } from ${DOM}; html!\`<b></b>\``,
    `import dom = require(${DOM}); (dom.html as typeof dom.html)\`<b></b>\``,
    `import { html } from ${DOM}; class A { constructor(private html: any) { html\`<i></i>\` } b = html\`<b></b>\` }`,
    `import { html } from ${DOM}; namespace A { export const b = html\`<b></b>\` }`,
  ])('in TypeScript: %s', async text => {
    const { templates, code } = await rewrite(text, { path: '/app/a.ts' })
    expect(templates).toBe(1)
    expect(code).not.toContain('<b>')
    expectValid(code, 'main.ts')
  })

  test.each([false, true])('in the script that Vue compiles, inlined: %s', async inlineTemplate => {
    const component = `<script setup lang="ts">import { html } from ${DOM}
      const node = html<HTMLElement>\`<b>\${1}</b>\`</script>
      <template>{{ node.id }} {{ html\`<i></i>\`.id }}</template>`
    const { content } = compileScript(parse(component).descriptor, { id: 'a', inlineTemplate })
    const { templates, code } = await rewrite(content, { path: '/app/a.ts' })
    expect(templates).toBe(inlineTemplate ? 2 : 1)
    expectValid(code, 'main.ts')
  })
})

describe('the rewritten script', () => {
  const script = [
    '#!/usr/bin/env node',
    IMPORTS.trim(),
    'export const list = items => html`',
    '  <ul class=${/* TRANSLATORS: kept */ first}>',
    '    ${items.map(item => f`<li>${(second, item)}</li>',
    '    `)}${third // why',
    '}</ul>`; fourth()',
    'factory',
    '  .p(fifth,',
    '  ...sixth)',
    'seventh // the end',
  ]

  test.each([
    ['main.js', '\n'],
    ['main.tsx', '\r\n'],
  ])('of %s keeps its lines, and maps to its columns', async (name, ending) => {
    const { code, map, templates } = await rewrite(script.join(ending), { path: `/app/${name}` })
    expect(templates).toBe(2)
    expectValid(code, name)
    expect(code).toContain('/* TRANSLATORS: kept */')
    const lines = code.split(ending)
    expect(lines).toHaveLength(script.length)
    const find = (text, word) => {
      const index = text.findIndex(line => line.includes(word))
      return { line: index + 1, column: text[index].indexOf(word) }
    }
    for (const word of ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh']) {
      expect(find(lines, word).line).toBe(find(script, word).line)
      expect(originalPositionFor(new TraceMap(map()), find(lines, word))).toMatchObject(
        find(script, word),
      )
    }
  })

  test('is not rewritten again', async () => {
    const { code } = await rewrite(`${IMPORTS}html\`<b></b>\`; html\`<script></script>\``)
    expect(await rewrite(code)).toEqual({ warnings: [] })
  })

  test('stays CommonJS, and strict', async () => {
    const { code } = await rewrite(
      `'use strict'\nexports.b = () => require(${DOM}).html\`<b></b>\``,
    )
    expect(code).toMatch(
      /^'use strict'\nvar .* = require\("unplugin-prebake\/internal\/templates"\)/,
    )
  })

  test('holds the text of a template only as strings', async () => {
    const { code } = await rewrite(
      `${IMPORTS}html\`<p title='"\\\\'>*/ \\\` \u2028&lt;/script></p>\``,
    )
    expectValid(code)
    expect(code.slice(code.indexOf('function'))).not.toMatch(/<\/script|\u2028/)
  })

  test('is flat enough for a bundler, however wide its template', async () => {
    const cells = `${'<i></i>'.repeat(3000)}${'<b>${a}</b>'.repeat(3000)}${'<i></i>'.repeat(3000)}`
    const { code } = await rewrite(`${IMPORTS}f\`<p>${cells}</p>\``)
    expect(code).not.toMatch(/(\.next\w+){10}|( && [^&]+\(value\d+\)){100}/)
  })
})

describe('an import that only compiled calls used is dropped', () => {
  test.each([
    [`import { html } from ${DOM}\nhtml\`<b></b>\``, []],
    [`import * as dom from ${DOM}\ndom.html\`<b></b>\`; dom.factory.b()`, []],
    [`import {\n  html as h,\n  raw,\n} from ${DOM}\nh\`<b>\${raw('')}</b>\``, ['raw']],
    [`import { html, factory } from ${DOM}\nhtml\`<b></b>\`; factory.b(); use({ html })`, ['html']],
    [`import { html } from ${DOM}\nhtml\`<b></b>\`; export { html }`, ['html']],
    [`import { html } from ${DOM}\nhtml\`<b>\${html\`<script></script>\`}</b>\``, ['html']],
    [
      `import * as dom from ${DOM}\ndom.html\`<b></b>\`; /** @jsx dom.factory.build */ <p />`,
      ['dom'],
    ],
    [`import { html } from ${DOM}\nconst h = html; h\`<b></b>\``, ['html']],
  ])('%j keeps %j', async (text, kept) => {
    const { code } = await rewrite(text)
    expectValid(code, 'main.jsx')
    const names = parseSync('main.jsx', code)
      .module.staticImports.filter(({ moduleRequest }) => moduleRequest.value.endsWith('/dom'))
      .flatMap(({ entries }) => entries.map(({ localName }) => localName.value))
    expect(names).toEqual(kept)
    expect(code.split('\n')).toHaveLength(text.split('\n').length)
  })
})
