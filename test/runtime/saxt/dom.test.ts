import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../../support/browser.js'
import { expressionsApp, openApp } from '../../support/dom-app.js'

const files = {
  'card.saxt':
    '\n<p ref="root" onclick={pick} children={body}><b ref="name" textContent={name} /></p>\n',
  'link.saxt': '<a href={url} hidden={hidden} aria-busy={hidden} /><iframe srcdoc={url} />',
  'rows.saxt': '<table children={rows}><tr><td>last</td></tr></table>',
  'page.saxt': '<!doctype html><html lang={lang}><title textContent={name} /><script src={url} />',
}

const prelude = `
import card, { renderToStream } from './card.saxt'
import link from './link.saxt'
import rows from './rows.saxt'
import page from './page.saxt'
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
  'attributes are guarded, and false is a word': [
    'link({ url: "javascript:&", hidden: false })',
    '<a href="about:blank#blocked" hidden="false" aria-busy="false"></a><iframe srcdoc="javascript:&amp;amp;"></iframe>',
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
  browser = await launchBrowser()
  const sources = Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code]))
  ;({ page } = await openApp(browser, { ...files, 'main.js': expressionsApp(prelude, sources) }))
})
afterAll(() => browser.close())

test.each(Object.keys(cases))('%s', async name => {
  expect(await page.evaluate(key => app.run(key), name)).toEqual(cases[name][1])
})
