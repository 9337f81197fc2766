import { expect } from 'vitest'
import { testBothWays } from '../../support/expression-cases.js'

testBothWays("import { DOMFactory, factory, raw } from 'unplugin-prebake/dom'", {
  'build() takes properties, classes and text': [
    'factory.build("h2", { id: "intro" }, ["wide", "a b", ""], "Intro")',
    '<h2 id="intro" class="wide a b">Intro</h2>',
  ],
  'text() gives a text node': ['[factory.text("<b>").data, factory.text().data]', ['<b>', '']],
  'a tag name is a method': [
    'factory.p({}, ["alert"], "<b>Alert!</b>")',
    '<p class="alert">&lt;b&gt;Alert!&lt;/b&gt;</p>',
  ],
  'a method may be chosen at run time, or taken off': [
    '[factory["h" + 1](), (({ span }) => span())(factory), factory.build("alert-close")].map(node => node.tagName)',
    ['H1', 'SPAN', 'ALERT-CLOSE'],
  ],
  'a bad tag name is refused': [
    '["1a", "a-", "a_b", "", "é", null].map(tag => { try { factory.build(tag) } catch (error) { return error.name } })',
    Array(6).fill('TypeError'),
  ],
  'dataset and style are assigned key by key': [
    'factory.dialog({ dataset: { openedBy: 4 }, style: { marginTop: "1px", "--gap": 2 } })',
    '<dialog data-opened-by="4" style="margin-top: 1px; --gap: 2;"></dialog>',
  ],
  'objects are assigned at any depth': [
    '(customElements.define("x-deep", class extends HTMLElement { a = { b: { c: 1, d: 2 } } }), factory.build("x-deep", { a: { b: { c: 3 } } }).a)',
    { b: { c: 3, d: 2 } },
  ],
  'a function for an unknown name is a property': [
    '(node => [node.outerHTML, node.format(1)])(factory.build("x-later", { format: String }))',
    ['<x-later></x-later>', '1'],
  ],
  'data is not dataset': ['factory.dialog({ data: { openedBy: 1 } })', '<dialog></dialog>'],
  'a name that is no writable property is an attribute': [
    'factory.input({ "data-a": 1, "aria-busy": false, class: "b", list: "c", readonly: true, x: false, id: undefined })',
    '<input data-a="1" aria-busy="false" class="b" list="c" readonly="">',
  ],
  'a range keeps a value that comes before its limit': [
    'factory.input({ type: "range", value: 150, max: 200 }).value',
    '150',
  ],
  'a function listens': [
    'Promise.all(["onclick", "onpicked"].map(name => new Promise(resolve => factory.b({ [name]: event => resolve(event.type) }).dispatchEvent(new Event(name.slice(2))))))',
    ['click', 'picked'],
  ],
  'a string is no listener': [
    'factory.b({ ONCLICK: "alert(1)" })',
    expect.stringContaining('TypeError: ONCLICK takes a function'),
  ],
  'innerHTML and srcdoc take text, and raw() as markup': [
    '["<b>", raw("<b>")].flatMap(value => [factory.p({ innerHTML: value }).children.length, factory.iframe({ srcdoc: value }).srcdoc])',
    [0, '&lt;b&gt;', 1, '<b>'],
  ],
  'an object with no text of its own is refused as text, and a signal as a condition': [
    '[() => factory.p({ title: {} }), () => factory.p({}, [], {}), () => factory.input({ disabled: { subscribe() {} } })].map(make => { try { return make().outerHTML } catch (error) { return error.message.split(/[,:]/)[0] } })',
    ['.title takes text', '.textContent takes text', '.disabled cannot take a signal or a Vue ref'],
  ],
  'a javascript: URL is inert': [
    '[factory.a({ href: "javascript:x" }).href, factory.button({ formAction: "javascript:x" }).getAttribute("formaction")]',
    ['about:blank#blocked', 'about:blank#blocked'],
  ],
  'data cannot reach a prototype or the document': [
    '(factory.p(JSON.parse(\'{"__proto__":{"a":1},"style":{"__proto__":{"a":1},"constructor":{"a":1}}}\')), (() => { try { factory.p({ ownerDocument: { title: "x" } }) } catch {} })(), [document.body.a, document.body.style.a, document.title])',
    [undefined, undefined, ''],
  ],
  'the factory is no promise': ['(await factory) === factory && JSON.stringify(factory)', '{}'],
  'a subclass builds its own way': [
    'new (class extends DOMFactory { build(tag) { return super.build(tag, { id: "mine" }) } })().div()',
    '<div id="mine"></div>',
  ],
})
