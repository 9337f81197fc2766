import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchEngine } from '../../support/browser.js'
import { expressionsApp, openApp, TRUSTED_TYPES } from '../../support/dom-app.js'

const REFUSED = expect.stringMatching(/^TypeError: .*(requires (a |')Trusted|Sink type mismatch)/)

const prelude = `
import { factory, html, raw, svg } from 'unplugin-prebake/dom'
import f from 'facon'
import card from './card.saxt'
import scripted from './scripted.saxt'
import embed from './embed.saxt'
const policy = trustedTypes.createPolicy('app', { createHTML: markup => markup })
const uncompiled = (...parameters) => html(...parameters)`

const files = {
  'card.saxt': '<div title={title} children={body}><b textContent={title} /></div>',
  'scripted.saxt': '<b onclick="go()" textContent={text} />',
  'embed.saxt': '<p onclick="go()"><embed src={url} /></p>',
}

/** Name → source, result, and the result where the page does not allow our policy. */
const cases = {
  'compiled html': [
    'html`<a href=${"/a"} onclick=${() => {}}>${"<b>"}</a>`',
    '<a href="/a">&lt;b&gt;</a>',
  ],
  'compiled html, with every kind of binding': [
    'html`<p class=${["a"]} style=${{ top: 0 }} ?hidden=${1} @a=${() => {}} ...${{ id: 1 }} .innerHTML=${"<b>"}></p>`',
    '<p class="a" style="top: 0px;" hidden="" id="1">&lt;b&gt;</p>',
  ],
  'compiled svg': ['svg`<g id=${1} /><g />`', '<g id="1"></g><g></g>'],
  '.innerHTML with TrustedHTML': [
    'html`<p .innerHTML=${raw(policy.createHTML("<i>"))}></p>`',
    '<p><i></i></p>',
  ],
  '.innerHTML with raw() of a string is refused': [
    'html`<p .innerHTML=${raw("<i>")}></p>`',
    REFUSED,
  ],
  'children with a node': ['card({ body: html`<i></i>` })', '<div><i></i><b></b></div>'],
  'compiled facon, with plain values': [
    'f`<b title="${"a?b&c=d"}">${"Tom & Jo\'s"}</b>`',
    '<b title="a?b&amp;c=d">Tom &amp; Jo\'s</b>',
  ],
  'a saxt file, with text': ['card({ title: "<i>", body: "plain" }).textContent', 'plain<i>'],
  factory: ['factory.p({ innerHTML: "<i>" })', '<p>&lt;i&gt;</p>'],
  'raw() with TrustedHTML': [
    'html`<p>${raw(policy.createHTML("<i>x</i>"))}</p>`',
    '<p><i>x</i></p>',
  ],
  'srcdoc with TrustedHTML': [
    'html`<iframe srcdoc=${raw(policy.createHTML("<i>"))} title="t"></iframe>`.srcdoc',
    '<i>',
  ],
  'uncompiled html': [
    'uncompiled`<b onclick=${() => {}} id=${1}>${"<i>"}</b>`',
    '<b id="1">&lt;i&gt;</b>',
    REFUSED,
  ],
  'html with an inline handler': [
    'html`<b onclick="go()">${1}</b>`',
    '<b onclick="go()">1</b>',
    REFUSED,
  ],
  'srcdoc with text': ['html`<iframe srcdoc=${"<i>"}></iframe>`.srcdoc', '&lt;i&gt;', REFUSED],
  'children with TrustedHTML': [
    'card({ body: policy.createHTML("<i>x</i>") })',
    '<div><i>x</i><b></b></div>',
    REFUSED,
  ],
  'children with an entity and no tag': [
    'card({ body: "&lt;" })',
    '<div>&lt;<b></b></div>',
    REFUSED,
  ],
  'an uncompiled saxt file': [
    'scripted({ text: "<i>" })',
    '<b onclick="go()">&lt;i&gt;</b>',
    REFUSED,
  ],
  'raw() with a string is refused': ['html`<p>${raw("<i>x</i>")}</p>`', REFUSED],
  'srcdoc with raw() of a string is refused': [
    'html`<iframe srcdoc=${raw("<i>")}></iframe>`',
    REFUSED,
  ],
  'children with a string of markup is refused': ['card({ body: "<i>x</i>" })', REFUSED],
  'facon with a string of markup is refused': ['f`<p>${"<i>x</i>"}</p>`', REFUSED],
  'a URL that loads code is refused on the uncompiled path too': [
    'embed({ url: "/a.swf" })',
    REFUSED,
  ],
  'html called with data is refused': [
    'html(JSON.parse(\'{ "0": "<i>", "length": 1, "raw": [] }\'))',
    expect.stringContaining('html is a template tag'),
  ],
}

let browser
beforeAll(async () => void (browser = await launchEngine()))
afterAll(() => browser.close())

describe.each([
  ['under Trusted Types', TRUSTED_TYPES, false],
  ['where only the app may make a policy', `${TRUSTED_TYPES}; trusted-types app`, true],
])('%s', (_, policy, isStrict) => {
  let page
  beforeAll(async () => {
    const sources = Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code]))
    const main = expressionsApp(prelude, sources)
    ;({ page } = await openApp(browser, { ...files, 'main.js': main }, { policy }))
  })

  test.each(Object.keys(cases))('%s', async name => {
    const [, usual, strict = usual] = cases[name]
    expect(await page.evaluate(name => app.run(name), name)).toEqual(isStrict ? strict : usual)
  })
})
