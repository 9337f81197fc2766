// The msgid of <translate> and v-translate, held to what the real libraries look up in Chromium.
import { createRequire } from 'node:module'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { spellingsOf } from '../../../../src/plugins/gettext/extract/spelling.ts'
import { launchBrowser } from '../../../support/browser.js'
import { checkout, createProject } from '../../../support/project.js'
import { read } from './read.js'

const require = createRequire(import.meta.url)

/** Each library with its Vue: the compiler that a build uses, and a page's code to render with. */
const LIBRARIES = {
  'vue-gettext': {
    compile(source) {
      const { compileTemplate } = require('vue2/compiler-sfc')
      const { code } = compileTemplate({ source, filename: 'a.vue', prettify: false })
      return `${code}; return { render, staticRenderFns }`
    },
    client: `
      import Vue from 'vue2/dist/vue.runtime.common.prod.js'
      import plugin from 'vue-gettext'
      const translations = {}
      Vue.use(plugin, { translations, defaultLanguage: 'de', silent: true })
      window.show = async (code, messages) => {
        translations.de = messages
        return new Vue(new Function(code)()).$mount().$el.textContent
      }`,
  },
  'vue3-gettext': {
    compile(source) {
      const { compileTemplate } = require('@vue/compiler-sfc')
      const compilerOptions = { mode: 'function', comments: false }
      return compileTemplate({ source, filename: 'a.vue', id: 'a', compilerOptions }).code
    },
    client: `
      import * as Vue from 'vue'
      import { createGettext } from 'vue3-gettext2'
      window.show = async (code, de) => {
        const root = document.createElement('div')
        Vue.createApp({ render: new Function('Vue', code)(Vue) })
          .use(createGettext({ translations: { de }, defaultLanguage: 'de', silent: true }))
          .mount(root)
        await Vue.nextTick()
        return root.textContent
      }`,
  },
}

const SPACES = [' ', '  ', '\n', '\n      ', '\r\n  ', '\t', '\u00a0']
const CHARACTERS = ['word', 'é😀', '%{ n }', ' > ', '"', "'", ' & ']
const ENTITIES = ['&amp;', '&lt;', '&nbsp;', '&hellip;', '&#39;', '&quot;']
const text = fc.string({
  unit: fc.constantFrom(...SPACES, ...CHARACTERS, ...ENTITIES),
  maxLength: 5,
})
const element = fc.oneof(
  fc.constantFrom('<br>', '<br/>', '<i class="a  b"/>', '<img alt="a &amp; b" src=/a.png>'),
  text.map(inner => `<b>${inner}</b>`),
  text.map(inner => `<a class='c' href="/?a&b=%{ n }" Title='"' @click="f" data-a>${inner}</a>`),
)
const html = fc.array(fc.oneof(text, element), { maxLength: 4 }).map(parts => parts.join(''))

let browser
beforeAll(async () => {
  browser = await launchBrowser()
  return () => browser.close()
})

describe.each(Object.keys(LIBRARIES))('%s', library => {
  const { compile, client } = LIBRARIES[library]
  const manifest = JSON.stringify({ dependencies: { [library]: '2' } })
  const project = createProject({ 'package.json': manifest }, { linked: false })
  afterAll(project.remove)
  const extract = markup => read({ [project.path('src/a.vue')]: `<template>${markup}</template>` })

  let page
  beforeAll(async () => {
    const define = { 'process.env.NODE_ENV': '"production"' }
    const stdin = { contents: client, resolveDir: checkout }
    const [script] = buildSync({ stdin, define, bundle: true, write: false }).outputFiles
    page = await browser.newPage()
    await page.addScriptTag({ content: script.text })
  })

  /** What the page shows with a catalog of this one message. */
  function show(markup, { id, context = '', plural }) {
    const messages = { [id]: { [context]: plural ? ['one', 'many'] : 'translated' } }
    const code = compile(`<div>${markup}</div>`)
    return page.evaluate(([...args]) => window.show(...args), [code, messages])
  }

  test.each([
    ['translate', '', library === 'vue-gettext' ? text : html],
    ['p', ' v-translate', html],
  ])('finds the msgid of <%s%s>', async (tag, directive, contents) => {
    await fc.assert(
      fc.asyncProperty(text, contents, text, async (before, middle, after) => {
        const markup = `<${tag}${directive}>${before}a${middle}z${after}</${tag}>`
        const { messages, warnings } = extract(markup)
        expect(warnings).toEqual([])
        expect(await show(markup, messages[0])).toBe('translated')
      }),
      { seed: 1, numRuns: 100 },
    )
  })

  test.each([
    ['translate', 'translate-context="a &amp; b" translate-plural="Cars"'],
    ['translate', `:translate-context="'a & ' + 'b'" translatePlural="Cars"`],
    ['p', 'v-translate="{ n: 2 }" translate-context="a & b" translate-plural="Cars"'],
  ])('reads the attributes of <%s %s>', async (tag, attributes) => {
    const markup = `<${tag} ${attributes} :translate-n="2" translate-comment="A vehicle">Car</${tag}>`
    const [message] = extract(markup).messages
    expect(message).toMatchObject({
      context: 'a & b',
      id: 'Car',
      plural: 'Cars',
      notes: ['A vehicle'],
    })
    expect(await show(markup, message)).toBe('many')
  })

  test('an entry with the indentation in its msgid is in use, and keeps that msgid', async () => {
    const id = 'Two\n      lines'
    const markup = `<translate>\n      ${id}\n</translate>`
    expect(await show(markup, { id })).toBe('translated')
    const occurrence = { id: extract(markup).ids[0], isMarkup: true }
    expect(occurrence.id).toBe('Two lines')
    expect(spellingsOf([{ id }])(occurrence).id).toBe(id)
    expect(spellingsOf([{ id }, { id: 'Two lines' }])(occurrence).id).toBe('Two lines')
    expect(spellingsOf([{ id, context: 'c' }])(occurrence).id).toBe('Two lines')
    expect(spellingsOf([{ id }])({ id: 'Two lines' }).id).toBe('Two lines')
  })

  test.each([
    ['<translate>a {{ b }}</translate>', 'has an interpolation'],
    ['<p v-translate>a <Icon /></p>', 'has a <Icon>, which is not plain HTML'],
    ['<p v-translate>a <a :href="b">c</a></p>', 'has the directive :href'],
    ['<translate :translate-context="a">b</translate>', 'translate-context that is not a constant'],
  ])('%s gives a warning and no message', (markup, warning) => {
    expect(extract(markup)).toMatchObject({ ids: [], warnings: [expect.stringContaining(warning)] })
  })

  test('warns where what is rendered will differ from the template', async () => {
    const styled = '<p v-translate>a <b style="color:red;top: 1px">b</b></p>'
    expect(await show(styled, extract(styled).messages[0])).toBe('translated')
    expect(extract(styled).warnings).toEqual([expect.stringContaining('may rewrite the style')])
    const commented = '<p v-translate><!-- note --> a</p>'
    expect(await show(commented, extract(commented).messages[0])).toBe('translated')
    expect(extract(commented).warnings).toEqual([expect.stringContaining('may render the comment')])
    const scoped = `<template><p v-translate>a <b>b</b></p></template><style scoped>b {}</style>`
    expect(read({ [project.path('a.vue')]: scoped }).warnings).toEqual([
      expect.stringContaining('a scoped style adds an attribute'),
    ])
  })

  test('only vue3-gettext takes elements in a <translate>', async () => {
    const markup = '<translate>a <b>b</b></translate>'
    const { messages, warnings } = extract(markup)
    expect(await show(markup, messages[0])).toBe('translated')
    expect([messages[0].id, warnings.length]).toEqual(
      library === 'vue-gettext' ? ['a', 1] : ['a <b>b</b>', 0],
    )
  })

  test('passes over empty elements, v-pre and the translate attribute of HTML', () => {
    const markup =
      '<translate /><Translate> </Translate><p v-pre><translate>a</translate></p><p translate="no">b</p>'
    expect(extract(markup)).toMatchObject({ ids: [], warnings: [] })
  })
})
