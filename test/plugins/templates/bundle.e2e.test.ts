import { execFileSync, spawnSync } from 'node:child_process'
import { createContext, runInContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { JSDOM } from 'jsdom'
import { describe, expect, test } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { bundle } from '../../support/bundle.js'
import { IMPORTS, rewrite } from '../../support/compile-templates.js'
import { openApp } from '../../support/dom-app.js'
import { temporaryProject } from '../../support/temporary.js'

const DOM = "'unplugin-prebake/dom'"

describe('the rewritten script', () => {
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
      mathml\`<mn>\${1}</mn>\`.style.color.trim()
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

test('an image fetches only the source that it ends up with, and a lazy one nothing', async () => {
  const main = `import { html } from ${DOM}
    const loaded = make => new Promise(resolve => make(resolve))
    export async function show() {
      html\`<img src=\${'/lazy'} loading=\${'lazy'}><img loading=lazy src=\${'/lazy'}>\`
      html\`<img loading=\${'lazy'} src=\${'/lazy'} alt=\${'a'}>\`
      await loaded(end => html\`<img src=\${'/a'} alt=\${'a'} @error=\${end}>\`)
      await loaded(end => html\`<picture><source srcset=/wide media=\${'print'}><img src=\${'/b'} @error=\${end}></picture>\`)
    }`
  const browser = await launchBrowser()
  try {
    const { page } = await openApp(browser, { 'main.js': main })
    const fetched = []
    await page.route('**', route => {
      fetched.push(new URL(route.request().url()).pathname)
      return route.abort()
    })
    await page.evaluate('app.show()')
    expect(fetched).toEqual(['/a', '/b'])
  } finally {
    await browser.close()
  }
})

test('a link downloads and a file input opens, though neither is ever inserted', async () => {
  const main = `import { html } from ${DOM}
    export const save = () => html\`<a download="a.txt" href=\${'data:,a'}></a>\`.click()
    export const pick = () => (globalThis.input = html\`<input type="file" accept=\${'.txt'}>\`).click()`
  const browser = await launchBrowser()
  try {
    const { page } = await openApp(browser, { 'main.js': main })
    const [download, chooser] = [page.waitForEvent('download'), page.waitForEvent('filechooser')]
    await page.evaluate('app.save()')
    expect((await download).suggestedFilename()).toBe('a.txt')
    await page.evaluate('app.pick()')
    expect(await (await chooser).element().getAttribute('accept')).toBe('.txt')
  } finally {
    await browser.close()
  }
})
