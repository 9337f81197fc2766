// Cases for html.e2e.test.ts: classes, styles, properties, listeners, spreads, controls and svg.
import { expect } from 'vitest'

const BLOCKED = 'about:blank#blocked'
const refusals = (...messages) => messages.map(words => expect.stringContaining(words))

export const bindingPrelude = `
import { mathml, svg } from 'unplugin-prebake/dom'
import { rich } from 'unplugin-prebake/gettext'
const errorsOf = (...makers) => makers.map(make => { try { return String(make()) } catch (error) { return String(error) } })
const heard = (node, ...types) => (types.forEach(type => node.dispatchEvent(new Event(type))), log.splice(0))
const log = []
const note = event => log.push(event.type)
const options = ['a', 'b', 'c'].map(name => () => html\`<option>\${name}</option>\`)
const listed = () => options.map(make => make())
const signal = value => ({ value, subscribe() {}, toString: () => String(value) })
const vueRef = value => new (class { __v_isRef = true; value = value })()
const greeting = () => rich('a %{n} <b>b</b> c', { n: 1, b: children => html\`<b>\${children}</b>\` })
const namesOf = node => Array.from(node.attributes, ({ namespaceURI, name }) => [namespaceURI, name])
class Chart extends HTMLElement {
  atUpgrade = [this.getAttribute('kind'), this.childNodes.length]
  adoptions = 0
  set points(value) { this.drawn = value }
  adoptedCallback() { this.adoptions++ }
}
customElements.define('x-chart', Chart)`

export const bindingCases = {
  'class takes lists and objects': [
    '[["a", { b: true, c: false }], [0, "", null, ["a", new Set(["b"])]], { "a b": 1 }, false].map(value => html`<p class=${value}></p>`.getAttribute("class"))',
    ['a b', 'a b', 'a b', null],
  ],
  'false is nothing in part of class or style': [
    'html`<p class="tab col-${0} ${{ on: 1 }} ${false}" style="top: 0;${false}"></p>`',
    '<p class="tab col-0 on" style="top: 0;"></p>',
  ],
  'style takes an object, and keeps its place': [
    'html`<p style=${{ marginTop: "2px", "--myW": 3, color: null, top: false, "z-index": 0 }} id=a></p>`',
    '<p style="margin-top: 2px; --myW: 3; z-index: 0;" id="a"></p>',
  ],
  'a style keeps its prefixes and !important': [
    'html`<p style=${{ WebkitLineClamp: 2, left: "1px !important" }}></p>`',
    '<p style="-webkit-line-clamp: 2; left: 1px !important;"></p>',
  ],
  'a style object may stand beside text, or in a list': [
    '[html`<p style="top: 0; ${{ left: 0 }} right: ${0}"></p>`, html`<p style=${[{ left: 0 }, false, "top: 0", "right: 0"]}></p>`].map(node => node.style.cssText)',
    ['top: 0px; right: 0px; left: 0px;', 'top: 0px; right: 0px; left: 0px;'],
  ],
  'a style with no declaration is left out': ['html`<p style=${{ top: null }}></p>`', '<p></p>'],
  'a style value cannot add a declaration': [
    'html`<p style=${{ color: "red; top: 0", "--a": "1; top: 0", cssText: "top: 0", "top: 0; color": "red" }}></p>`.style.length',
    0,
  ],

  '.name sets a property, in the letter case written': [
    '(node => [node.outerHTML, node.value, node.myData, node.mydata])(html`<input .value=${"x"} .myData="${[1]}" .title="a ${1}" .id=${undefined}>`)',
    ['<input title="a 1">', 'x', [1], undefined],
  ],
  'null leaves a built-in property alone, and reaches a custom one': [
    '[html`<input .placeholder=${null} .maxLength=${null}>`.outerHTML, html`<x-chart .points=${null}></x-chart>`.drawn]',
    ['<input>', null],
  ],
  "lit's directives are refused where any other value would do": [
    'errorsOf(() => html`<p ?hidden=${Symbol.for("lit-nothing")}></p>`, () => html`<input .value=${{ _$litDirective$: 1 }}>`, () => html`<x-chart .points=${Symbol.for("lit-noChange")}></x-chart>`)',
    refusals('?hidden cannot take a directive', '.value cannot take', '.points cannot take'),
  ],
  'words that start with "on" are attributes': [
    'html`<x-chart online=${true} once=${1} only=${"a"} on-label=${"b"}></x-chart>`',
    '<x-chart online="" once="1" only="a" on-label="b"></x-chart>',
  ],
  'a listener ends with its signal': [
    'heard(html`<p @a=${{ handleEvent: note, signal: AbortSignal.abort() }} @b=${note}></p>`, "a", "b")',
    ['b'],
  ],
  'a range takes its value attribute after limits that are properties': [
    'html`<input type=range .max=${200} value=${150}>`.value',
    '150',
  ],
  '.style and .dataset take objects': [
    'html`<p .style=${{ top: 0 }} .dataset=${{ myKey: 1, no: null }}></p>`',
    '<p style="top: 0px;" data-my-key="1"></p>',
  ],
  'markup properties take markup only from raw()': [
    '["<b>", raw("<b>")].map(value => html`<div><p .innerHTML=${value}>old</p><p .outerHTML=${value}></p><iframe .srcdoc=${value}></iframe></div>`).map(node => [node.querySelectorAll("b").length, node.textContent, node.lastChild.srcdoc])',
    [
      [0, '<b><b>', '&lt;b&gt;'],
      [2, '', '<b>'],
    ],
  ],
  'URL properties are guarded, whole or in pieces': [
    '[html`<a .href=${["javascript:x"]}></a>`.href, html`<button .formAction=${"javascript:x"}></button>`.formAction, html`<a href="x:y" .protocol=${"javascript"}></a>`.href, html`<x-chart .src=${{ a: 1 }}></x-chart>`.src]',
    [BLOCKED, BLOCKED, BLOCKED, { a: 1 }],
  ],
  'a property that would do nothing says so': [
    'errorsOf(() => html`<input .list=${"a"}>`, () => html`<p .onclick=${"go()"}></p>`)',
    refusals('.list is read-only on <input>', 'onclick takes a function'),
  ],
  '?name is there where its value is truthy': [
    'html`<input ?disabled=${false} ?required="${"a"}" id=a ?readonly=${0}>`',
    '<input required="" id="a">',
  ],
  '?muted and a fixed muted after it mute': [
    '[html`<video ?muted=${1}></video>`.muted, html`<video ?loop=${1} muted></video>`.muted]',
    [true, true],
  ],
  '@name listens, in the letter case written': [
    'heard(html`<p @my-Event=${note} @click="${note}" @blur=${null}></p>`, "my-Event", "my-event", "click")',
    ['my-Event', 'click'],
  ],
  'a listener may be an object with options': [
    'heard(html`<p @a=${{ handleEvent: note, once: true }} onb=${{ handleEvent: note }}></p>`, "a", "a", "b", "b")',
    ['a', 'b', 'b'],
  ],
  'a string for @name stays an attribute': ['html`<p @click=${"go"}></p>`', '<p @click="go"></p>'],

  'a spread sets each key as that attribute would be': [
    '(node => [node.outerHTML, node.myData, heard(node, "click", "my-Event")])(html`<a ...${{ href: "#a", class: ["b"], hidden: false, "aria-busy": false, onClick: note }} ${{ "?inert": 1, ".myData": 2, "@my-Event": note }} ${null}></a>`)',
    ['<a href="#a" class="b" aria-busy="false" inert=""></a>', 2, ['click', 'my-Event']],
  ],
  'of a spread and an attribute, the later one counts': [
    'html`<a id=a title=a ...${{ id: "b", rel: "b", title: null }} rel=c></a>`',
    '<a id="b" rel="c"></a>',
  ],
  'a spread is guarded': [
    '[html`<a ...${{ HREF: "javascript:x" }}></a>`.href, html`<iframe ...${{ srcDoc: "<b>" }}></iframe>`.srcdoc, html`<p ...${{ innerHTML: "<b>", ".innerHTML": "<b>" }}></p>`.children.length]',
    [BLOCKED, '&lt;b&gt;', 0],
  ],
  'a spread refuses string handlers, and keys that are no attributes': [
    'errorsOf(...[{ ONCLICK: "x" }, { "@click": "x" }, { "a b": 1 }, { "": 1 }, { ".__proto__": {} }, { is: "x-y" }, { className: "a" }, ["id"]].map(props => () => html`<p ...${props}></p>`))',
    refusals(
      'onclick takes a function',
      '@click takes a function',
      '"a b" is not an attribute name',
      '"" is not',
      '".__proto__" is not',
      'the is attribute',
      'className is a name from JSX: write class',
      'cannot be an attribute name',
    ),
  ],
  'a spread keeps the letter case and the namespaces of SVG': [
    '(node => [node.getAttribute("viewBox"), node.firstChild.getAttributeNS("http://www.w3.org/1999/xlink", "href")])(html`<svg ...${{ viewBox: "0 0 3 4" }}><a ...${{ "xlink:href": "javascript:x" }} /></svg>`)',
    ['0 0 3 4', BLOCKED],
  ],
  'a spread in SVG or MathML names each key as a parser would': [
    '[[svg`<g ...${{ viewbox: "0 0 1 1", REFX: 1, "xml:space": "preserve", "XLINK:title": 1, "xlink:other": 1, "xmlns:xlink": 1, FILL: 1, myName: 1 }} />`, svg`<g viewbox="0 0 1 1" REFX=1 xml:space=preserve XLINK:title=1 xlink:other=1 xmlns:xlink=1 FILL=1 myName=1 />`], [mathml`<mi ...${{ definitionurl: 1, viewBox: 1, "xml:lang": 1 }} />`, mathml`<mi definitionurl=1 viewBox=1 xml:lang=1 />`]].map(([spread, written]) => String(namesOf(spread)) === String(namesOf(written)) || namesOf(spread))',
    [true, true],
  ],
  'a spread in SVG spells booleans out, and leaves absent keys out': [
    'svg`<g ...${{ preservealpha: false, "xml:space": null, viewbox: false }} />`',
    '<g preserveAlpha="false"></g>',
  ],
  'text in the place of a spread names the way to write it': [
    'errorsOf(() => html`<input ${log.length ? "" : "disabled"}>`)',
    refusals('write ?name=${…}'),
  ],
  'collect() finds a ref from a spread': [
    'Object.keys(html`<p ref=a><b ...${{ ref: "b" }}></b></p>`.collect())',
    ['a', 'b'],
  ],

  'a select shows its value, once its options are in place': [
    '[html`<select value=${"b"}>${listed()}</select>`, html`<select .value=${"b"}>${listed()}</select>`, html`<select ...${{ value: "b" }}>${listed()}</select>`, html`<select value=${"b"}><option></option><option .value=${"b"}></option></select>`, html`<select value=${null}>${listed()}</select>`].map(select => attached(select).value)',
    ['b', 'b', 'b', 'b', 'a'],
  ],
  'a multiple select shows a list, or its selected options': [
    '[html`<select multiple value=${["a", "c"]}>${listed()}</select>`, html`<select ?multiple=${true}><option selected>a</option><option>b</option><option selected>c</option></select>`, html`<select .multiple=${true}>${["a", "c"].map(name => html`<option .selected=${true}>${name}</option>`)}</select>`].map(select => Array.from(select.selectedOptions, option => option.value))',
    [
      ['a', 'c'],
      ['a', 'c'],
      ['a', 'c'],
    ],
  ],
  'a textarea and a checkbox show their state': [
    '[html`<textarea value=${"\\na"}></textarea>`.value, html`<input type=checkbox indeterminate=${true}>`.indeterminate, html`<input indeterminate=${false}>`.indeterminate]',
    ['\na', true, false],
  ],
  'a range takes its value after its limits, however they come': [
    '[html`<input type=range .value=${150} .max=${200}>`, html`<input ...${{ type: "range", value: 150 }} max=200>`, html`<input ...${{ type: "range", max: 200 }}>`].map(input => input.value)',
    ['150', '150', '100'],
  ],

  'svg gives SVG elements': [
    '[svg` <circle r=${2} /> ` instanceof SVGElement, svg`<a></a>` instanceof SVGElement, svg`<foreignObject><p></p></foreignObject>`.firstChild instanceof HTMLElement]',
    [true, true, true],
  ],
  'svg gives a fragment for several roots, and parses raw() as SVG': [
    '(node => [node.nodeType, node.ownerDocument === document, ...Array.from(node.childNodes, child => child instanceof SVGElement), Object.keys(node.collect())])(svg`<g ref=a />${raw("<path />")}`)',
    [11, true, true, true, ['a']],
  ],

  'mathml gives MathML elements, also for raw() among its roots': [
    '[html`<math>${mathml`<mn>${1}</mn>`}</math>`.firstChild, ...mathml`<mi />${raw("<mo>+</mo>")}`.children, mathml`<mtext><b></b></mtext>`.firstChild].map(node => node.namespaceURI.split("/").pop())',
    ['MathML', 'MathML', 'MathML', 'xhtml'],
  ],
  "MathML's switches spell booleans out": [
    'mathml`<mo stretchy=${false} largeop=${true} form=${false}>(</mo>`',
    '<mo stretchy="false" largeop="true">(</mo>',
  ],

  'the result belongs to the page': [
    '[html`<p></p>`, html`<img srcset=${null}>`, html`a<b></b>`, html`<p>${raw("<b></b>")}</p>`.firstChild].map(node => node.ownerDocument === document)',
    [true, true, true, true],
  ],
  'a canvas draws text before insertion': [
    '(context => (context.fillText("W", 0, 10), context.getImageData(0, 0, 20, 20).data.some(Boolean)))(html`<canvas></canvas>`.getContext("2d"))',
    true,
  ],
  'a custom element finds its attributes and children, and then gets its properties': [
    '(node => [node.atUpgrade, node.drawn, Object.hasOwn(node, "points")])(html`<x-chart .points=${[1]} kind=${"bar"}>${"a"}</x-chart>`)',
    [['bar', 1], [1], false],
  ],
  'a custom element that is defined later gets its properties through its setter': [
    '(async (tag, node) => (customElements.define(tag, class extends Chart {}), await customElements.whenDefined(tag), [node.drawn, Object.hasOwn(node, "points")]))("x-late", html`<x-late .points=${[1]}></x-late>`)',
    [[1], false],
  ],
  "a node that is given as a value never leaves the page's document": [
    '(chart => html`<x-chart>${chart}</x-chart>`.firstChild.adoptions)(new Chart())',
    0,
  ],

  'a value that would print as its own name is refused': [
    'errorsOf(() => html`<p>${() => {}}</p>`, () => html`<p>${[Promise.resolve()]}</p>`, () => html`<p>${{ $$typeof: 1 }}</p>`, () => html`<p>${Symbol()}</p>`, () => html`<p class=${{ _$litDirective$: 1 }}></p>`, () => html`<p ref=${() => {}}></p>`, () => html`<p data-a=${{}}></p>`, () => html`<p style="a: ${{}}"></p>`)',
    refusals(
      'cannot take a function',
      'a promise',
      'JSX',
      'a symbol',
      'directive of lit',
      'ref cannot take a function',
      'data-a takes text',
      'style takes text',
    ),
  ],
  'an object with no text of its own is refused as content': [
    'errorsOf(...[{}, new (class {})(), Object.create(null), ["a", [{}]], new Intl.Collator(), { toString: 1 }].map(value => () => html`<p>${value}</p>`), () => html`<p>a ${vueRef(1)}<br></p>`)',
    refusals(...Array(6).fill('content cannot take an object with no text'), 'a Vue ref'),
  ],
  'an object that has text of its own shows it': [
    'html`<p title=${[1, [2, null]]}>${new URL("x:y")} ${new Error("a")} ${signal(1)} ${2n} ${"[object Object]"}</p>`',
    '<p title="1,2,">x:y Error: a 1 2 [object Object]</p>',
  ],
  'an object with no text of its own is refused in a list, and by a property that holds text': [
    'errorsOf(() => html`<p title=${["a", {}]}></p>`, () => html`<p title=${rich("%{a}", { a: {} })}></p>`, () => html`<input .value=${{}}>`, () => html`<p .textContent=${vueRef("a")}></p>`, () => html`<iframe srcdoc=${{}}></iframe>`)',
    refusals(
      'title takes text',
      'title takes text',
      '.value takes text',
      'a Vue ref',
      'srcdoc takes text',
    ),
  ],
  'a signal is refused in a ?name, whichever library made it': [
    'errorsOf(...[signal(false), vueRef(false), { get: () => false }, function readSignal() {}.bind(), Object.assign(() => false, { [Symbol("SIGNAL")]: {} })].map(value => () => html`<input ?disabled=${value}>`))',
    Array(5).fill(expect.stringMatching(/^TypeError: \?disabled cannot take a signal/)),
  ],
  'a signal is refused wherever else it would count as true': [
    'errorsOf(...[() => html`<input disabled=${signal(false)}>`, () => html`<input .checked=${signal(false)}>`, () => html`<input indeterminate=${vueRef(false)}>`, () => html`<p class=${{ on: signal(false) }}></p>`, () => html`<p ...${{ "?hidden": signal(false) }}></p>`])',
    Array(5).fill(expect.stringContaining('cannot take a signal')),
  ],
  'other objects and functions are truthy, and a custom element takes a signal': [
    '[...[{}, [], new Map(), new Error(), () => false].map(value => html`<p ?hidden=${value}></p>`.hidden), html`<x-chart .points=${signal(1)}></x-chart>`.drawn.value]',
    [true, true, true, true, true, 1],
  ],
  'a rich message in an attribute is its text': [
    '[html`<p title=${greeting()}></p>`.title, html`<p title="${greeting()}!"></p>`.title, html`<p .title=${greeting()}></p>`.title, html`<p ...${{ title: greeting() }}></p>`.title, html`<textarea value=${greeting()}></textarea>`.value]',
    ['a 1 b c', 'a 1 b c!', 'a 1 b c', 'a 1 b c', 'a 1 b c'],
  ],
  'markup that is commented out may hold any value': [
    'html`<!-- <p @click=${note}> -->`.childNodes.length',
    1,
  ],
}
