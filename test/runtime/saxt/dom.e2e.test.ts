import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchEngine } from '../../support/browser.js'
import { expressionsApp, openApp } from '../../support/dom-app.js'

const files = {
  'card.saxt':
    '\n<p ref="root" onclick={pick} children={body}><b ref="name" textContent={name} /></p>\n',
  'link.saxt': '<a href={url} hidden={hidden} aria-busy={hidden} /><iframe srcdoc={url} />',
  'rows.saxt': '<table children={rows}><tr><td>last</td></tr></table>',
  'controls.saxt':
    '<select DISABLED={off} title={off}><option selected={on}>a</option><option selected={off}>b</option></select>',
  'note.saxt': '<p children={body}><textarea children={draft} /><x-note title={title} /></p>',
  'data.saxt': '<p><script type="application/json" textContent={data} /></p>',
  'page.saxt': '<!doctype html><html lang={lang}><title textContent={name} /><script src={url} />',
}

const prelude = `
import { html, raw } from 'unplugin-prebake/dom'
import controls from './controls.saxt'
import note, { renderToString } from './note.saxt'
import card, { renderToStream } from './card.saxt'
import data from './data.saxt'
import link from './link.saxt'
import rows from './rows.saxt'
import page from './page.saxt'
customElements.define('x-note', class extends HTMLElement { seen = this.title })
const parsesIn = render => { const before = parses; render(); return parses - before }
const clicked = body => new Promise(pick => card({ body, pick: event => pick(event.target.outerHTML) }).click())`

const cases = {
  'a lone root comes back as an element, with collect()': [
    '(node => node.collect().root === node)(card())',
    true,
  ],
  'text and plain children need no parser': [
    'parsesIn(() => card({ name: "<b>&amp;", body: "Tom & Jo" }))',
    0,
  ],
  'children is markup, and textContent is not': [
    'card({ name: "<i>", body: "<i>a</i>" }).innerHTML',
    '<i>a</i><b ref="name">&lt;i&gt;</b>',
  ],
  'children is parsed together with what surrounds it': [
    'rows({ rows: "<tr><td>first" })',
    '<table><tbody><tr><td>first</td></tr><tr><td>last</td></tr></tbody></table>',
  ],
  'a function listens, with the parser or without': [
    'Promise.all([clicked(""), clicked("<br>")])',
    ['<p ref="root"><b ref="name"></b></p>', '<p ref="root"><br><b ref="name"></b></p>'],
  ],
  'a string is no listener': [
    'card({ pick: "alert(1)" })',
    expect.stringContaining('TypeError: onclick takes a function'),
  ],
  'attributes are guarded, and false is a word except in a boolean attribute': [
    'link({ url: "javascript:&", hidden: false })',
    '<a href="about:blank#blocked" aria-busy="false"></a><iframe srcdoc="javascript:&amp;amp;"></iframe>',
  ],
  'false leaves a control enabled and an option unselected': [
    '(select => [select.disabled, select.title, select.value])(controls({ on: true, off: false }))',
    [false, 'false', 'a'],
  ],
  'a node in children is inserted as it is, with no parser': [
    '(body => { let node; return [parsesIn(() => (node = card({ body }))), node.firstChild === body] })(html`<i></i>`)',
    [0, true],
  ],
  'a list may mix nodes, markup and nothing': [
    '[card({ body: [html`<i></i>`, "a", [null, false, 1]] }), card({ body: new Set(["<u>", html`<i></i>`, raw("</u>")]) }), card({ body: [] })].map(node => node.innerHTML.split("<b")[0])',
    ['<i></i>a1', '<u><i></i></u>', ''],
  ],
  'a generator and a live list are read whole': [
    '[card({ body: (function* () { yield html`<i></i>`; yield "<br>" })() }), card({ body: html`<p><i></i><i></i></p>`.children })].map(node => node.children.length)',
    [3, 3],
  ],
  'rows that are nodes stay in their table': [
    'rows({ rows: [html`<tr><td>first</td></tr>`] }).rows.length',
    2,
  ],
  'a node where only text can go is refused': [
    '[() => note({ draft: new Text() }), () => note({ title: new Text() }), () => renderToString({ body: ["a", new Text()] })].map(render => { try { render() } catch (error) { return error.message.slice(0, 24) } })',
    ['a node can only go betwe', 'a node cannot be printed', 'a node cannot be printed'],
  ],
  'the result belongs to the page, with the parser or without': [
    '["", "<br>"].map(body => note({ body, title: "t" })).map(node => [node.ownerDocument === document, node.lastChild.seen])',
    [
      [true, 't'],
      [true, 't'],
    ],
  ],
  'a script of JSON gives its data back': [
    'JSON.parse(data({ data: ["</script><b>", "&amp;\\r\\0"] }).firstChild.textContent)',
    ['</script><b>', '&amp;\r\0'],
  ],
  'a promise is refused': [
    'card({ name: Promise.resolve() })',
    expect.stringContaining('TypeError: a view cannot hold a promise'),
  ],
  'each binding is read once': [
    '(reads => (card({ get name() { return reads++ }, body: "<br>" }), reads))(0)',
    1,
  ],
  'a whole page gives what a fragment can hold': [
    'page({ lang: "en", name: "<", url: "/a.js" })',
    '<title>&lt;</title><script src="/a.js"></script>',
  ],
  'a stream says that it needs Node': [
    'renderToStream()',
    expect.stringContaining('a saxt stream needs Node'),
  ],
}

let browser, page
beforeAll(async () => {
  browser = await launchEngine()
  const sources = Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code]))
  ;({ page } = await openApp(browser, { ...files, 'main.js': expressionsApp(prelude, sources) }))
})
afterAll(() => browser.close())

test.each(Object.keys(cases))('%s', async name => {
  expect(await page.evaluate(key => app.run(key), name)).toEqual(cases[name][1])
})
