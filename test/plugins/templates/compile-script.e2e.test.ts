import { execFileSync, spawnSync } from 'node:child_process'
import { createContext, runInContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { compileScript, parse } from '@vue/compiler-sfc'
import { JSDOM } from 'jsdom'
import { parseSync } from 'oxc-parser'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../support/bundle.js'
import { IMPORTS, rewrite } from '../../support/compile-templates.js'
import { temporaryProject } from '../../support/temporary.js'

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
    'factory[tag](); factory.toString(); factory.div.call(); factory?.div()',
    'saxt(template); saxt(`<p>${a}</p>`); saxt("<p/>", view, options); let t = "<p/>"; saxt(t)',
  ])('and not by its name: %s', async text => {
    expect(await rewrite(IMPORTS + text)).toEqual({ warnings: [] })
  })

  test.each([false, true])('in the script that Vue compiles, inlined: %s', async inlineTemplate => {
    const component = `<script setup lang="ts">import { html } from ${DOM}
      const node = html<HTMLElement>\`<b>\${1}</b>\`</script>
      <template>{{ node.id }} {{ html\`<i></i>\`.id }}</template>`
    const { content } = compileScript(parse(component).descriptor, { id: 'a', inlineTemplate })
    const { templates, code } = await rewrite(content, { path: '/app/a.ts' })
    expect(templates).toBe(1)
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
      expect(originalPositionFor(new TraceMap(map), find(lines, word))).toMatchObject(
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

  test('passes a strict type check, as ts-loader would run it', async () => {
    const { code } = await rewrite(
      `${IMPORTS.replace("'facon'", "'unplugin-prebake/facon'")}
      import { DOMFactory } from ${DOM}
      import card, { renderToString } from './card.saxt'
      const input = html<HTMLInputElement>\`<input ref=a id=\${1} oninput=\${event => event.type}>\`
      input.collect<{ a: HTMLElement }>().a.focus()
      f\`<b>\${input.value}</b>\`.collect()
      factory.a({ onclick: event => event.button }).href.trim()
      factory.anyTag({ id: 'a' }).focus()
      svg<SVGCircleElement>\`<circle r=\${1} ...\${{}} @a=\${event => event.type} />\`.r.baseVal
      svg\`<g /><g />\`.ownerSVGElement
      class Mine extends DOMFactory { count = 0; twice(): number { return this.count * 2 } }
      new Mine().anyTag(new Mine().div().id)
      const field: HTMLInputElement = html\`<input>\`
      html\`<p>\${field}</p>\`.collect<{ title: HTMLElement }>().title.after(html\`<p></p>\`.title)
      interface View { title: string }
      card<View>({ title: 'a' }).collect<{ title: HTMLElement }>().title.focus()
      card<View, HTMLAnchorElement>({ title: 'a' }).href.trim()
      const anchor: HTMLAnchorElement = card({ any: 1 })
      card<HTMLAnchorElement>(anchor).href.trim()
      renderToString<View>({ title: 'a' }).trim()
      // @ts-expect-error: the view has no such field
      card<View>({ titel: 'a' })
      // @ts-expect-error: a title is text
      renderToString<View>({ title: 1 })
      factory.build('input').value.trim()
      saxt('<p id={a} />', {}).read()
      // @ts-expect-error: a paragraph has no href
      factory.p().href`,
      { path: '/app/main.ts' },
    )
    const project = temporaryProject(
      { 'main.ts': code },
      { packages: ['typescript', '@types/node'] },
    )
    const flags =
      '--noEmit --strict --noUnusedLocals --noUnusedParameters --skipLibCheck --module preserve --target es2022 --types node,unplugin-prebake/client'
    const parameters = ['node_modules/typescript/bin/tsc', ...flags.split(' '), 'main.ts']
    expect(
      spawnSync(process.execPath, parameters, { cwd: project.root, encoding: 'utf8' }).stdout,
    ).toBe('')
  })
})

describe('a bundle', () => {
  const run = project =>
    execFileSync(process.execPath, [project.path('out/main.js')], { encoding: 'utf8' })

  test('drops unused templates, and carries no parser and no Proxy', async () => {
    const project = temporaryProject({
      'parts.js': `${IMPORTS}
        export const used = name => html\`<b>kept \${name}</b>\`
        export const unusedFunction = () => f\`<b>dropped</b>\`
        export const unusedNode = html\`<b>dropped \${used}</b>\`
        export const unusedStream = saxt('<b>dropped</b>')
        export const paragraph = () => factory.p({}, [], 'kept')`,
      'main.js': `import { used, paragraph } from './parts.js'
        import { renderToString } from './card.saxt'
        console.log(used, paragraph, renderToString)`,
      'card.saxt': '<p children={body} />',
    })
    const { code } = await bundle(project, 'main.js', { minify: true, platform: 'node' })
    expect(code).toContain('kept')
    expect(code).not.toMatch(/dropped|Proxy|\.innerHTML|getBuiltinModule|sax\b/)
  })

  test('of the smallest app is at most 1.5 kB, minified and gzipped', async () => {
    const project = temporaryProject({
      'main.js': `import { html } from ${DOM}
        document.body.append(html\`<a href=\${location.href}>\${document.title}</a>\`)`,
    })
    const { code } = await bundle(project, 'main.js', { minify: true })
    expect(gzipSync(code).length).toBeLessThanOrEqual(1500)
  })

  test('has no helper that its templates cannot need', async () => {
    const project = temporaryProject({
      'main.js': `import { html } from ${DOM}
        document.body.append(html\`<a title=\${document.title} .id=\${1}></a>\`)`,
    })
    const { code } = await bundle(project, 'main.js')
    expect(code).not.toMatch(/setClass|setStyle|spread|upgrade|addEventListener|inertUrl|innerHTML/)
  })

  test.each([{}, false])('points to renderToString where there is no DOM', async plugin => {
    const project = temporaryProject({
      'package.json': '{ "type": "module" }',
      'main.js': `import { html, svg, factory } from ${DOM}
        for (const make of [() => html\`<b></b>\`, () => svg\`<g id=\${1} />\`, () => factory.b()]) {
          try { console.log(make()) } catch (error) { console.log(error.message) }
        }`,
    })
    await bundle(project, 'main.js', { plugin, platform: 'node' })
    expect(run(project)).toMatch(/^(there is no DOM here.*renderToString\n){3}$/)
  })

  test('follows a test that gives each case a DOM of its own', async () => {
    const project = temporaryProject({
      'main.js': `import { html } from ${DOM}
        globalThis.make = () => [html\`<b class=\${['a']}></b>\`, html\`<x-y .a=\${1}></x-y>\`]`,
    })
    const { code } = await bundle(project, 'main.js', { format: 'iife' })
    const globals = createContext()
    runInContext(code, globals)
    for (const { window } of [new JSDOM(), new JSDOM()]) {
      globals.document = window.document
      expect([...globals.make()].map(node => node instanceof window.Node)).toEqual([true, true])
    }
  })

  test('keeps a template that is there to move a node', async () => {
    const project = temporaryProject({ 'main.js': `${IMPORTS}html\`<b>wrapper \${node}</b>\`` })
    expect((await bundle(project, 'main.js', { minify: true, platform: 'node' })).code).toContain(
      'wrapper',
    )
  })

  test('loads where there is no DOM, cyclic imports included', async () => {
    const project = temporaryProject({
      'package.json': '{ "type": "module" }',
      'main.js': `${IMPORTS}import card, { renderToString } from './card.saxt'
        import './early.js'
        export function stream() { return saxt('<b>early</b>') }
        console.log(typeof card, typeof (() => html\`<b></b>\`), typeof f, typeof factory, renderToString())`,
      'early.js': "import { stream } from './main.js'; stream().pipe(process.stdout)",
      'card.saxt': '<p />',
    })
    await bundle(project, 'main.js', { platform: 'node' })
    expect(run(project)).toBe('function function function object <p></p>\n<b>early</b>')
  })

  test("gives the tag itself for require('facon')", async () => {
    const project = temporaryProject({
      'main.js': `const f = require('facon'), { default: g } = require('macon')
        console.log(typeof f, f === g, f === require('facon').default)`,
    })
    await bundle(project, 'main.js', { platform: 'node', format: 'cjs' })
    expect(run(project)).toBe('function true true\n')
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
