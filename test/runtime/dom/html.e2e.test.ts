import { expect } from 'vitest'
import { testBothWays } from '../../support/expression-cases.js'
import { bindingCases, bindingPrelude } from './binding-cases.js'
import { formCases, formPrelude } from './form-cases.js'
import { htmlGaps } from './gaps.js'

const BLOCKED = 'about:blank#blocked'
const typeError = words => expect.stringMatching(new RegExp(`^TypeError: .*${words}`))

const prelude = `
import { html, raw } from 'unplugin-prebake/dom'
const attached = node => (document.body.replaceChildren(node), node)
const passed = tag => tag
const calls = []
const IMAGE = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw'
customElements.define('x-widget', class extends HTMLElement { upgraded = true })
customElements.define('x-button', class extends HTMLButtonElement { upgraded = true }, { extends: 'button' })`

const cases = {
  ...bindingCases,
  ...formCases,

  // The result
  'a lone root is returned itself, without the white space around it': [
    '(node => [node.tagName, node.parentNode])(html`\n  <p>a</p>\n`)',
    ['P', null],
  ],
  'several roots give a fragment, and keep the space between them': [
    '[...html` <b></b> <i></i> `.childNodes].map(node => node.nodeName)',
    ['B', '#text', 'I'],
  ],
  'text, a lone hole and nothing give fragments': [
    '[html`a`, html`${html`<b></b>`}`, html``].map(node => node.nodeType)',
    [11, 11, 11],
  ],
  'a no-break space and a value are not trimmed': [
    'html` &nbsp;${" a "} `.textContent',
    '\u00a0 a ',
  ],
  'each call gives new nodes': [
    '[1, 2].map(n => html`<b>${n}</b>`).map(node => node.outerHTML)',
    ['<b>1</b>', '<b>2</b>'],
  ],
  'values are evaluated once, in source order': [
    '(html`<table><tr><td>${calls.push(1)}</td></tr><b id=${calls.push(2)}>${calls.push(3)}</b></table>`, calls)',
    [1, 2, 3],
  ],
  'the tag works when it is passed around': ['passed(html)`<b>${"<i>"}</b>`', '<b>&lt;i&gt;</b>'],

  // Content
  'strings and numbers are text': [
    'html`<p>${"<img src=x>&amp;"}${0}</p>`',
    '<p>&lt;img src=x&gt;&amp;amp;0</p>',
  ],
  'zero is text': ['html`<td>${0}</td>`', '<td>0</td>'],
  'nullish values and booleans are nothing': [
    'html`<p>${null}${undefined}${true}${false}${""}</p>`.childNodes.length',
    0,
  ],
  'neighbouring text is one node': [
    '[...html`<p>a${"b"} ${[1, [2]]}<br>${"c"}d</p>`.childNodes].map(node => node.data)',
    ['ab 12', undefined, 'cd'],
  ],
  'nodes, fragments and iterables are inserted': [
    'html`<ul>${new Set([html`<li>a</li>`, [html`<li>b</li><li>c</li>`, "d"]])}</ul>`',
    '<ul><li>a</li><li>b</li><li>c</li>d</ul>',
  ],
  'a live list is moved whole': [
    'html`<p>-${html`<i><b></b><b></b><b></b></i>`.children}</p>`',
    '<p>-<b></b><b></b><b></b></p>',
  ],
  'a select is a node, not a list of its options': [
    'html`<p>${html`<select><option>a</option></select>`}</p>`',
    '<p><select><option>a</option></select></p>',
  ],
  'a node from another window is a node': [
    'html`<p>${attached(html`<iframe></iframe>`).contentDocument.createElement("b")}</p>`',
    '<p><b></b></p>',
  ],
  'a list of 200,000 items fits': [
    'html`<p>${Array.from({ length: 2e5 }, () => document.createElement("br"))}</p>`.childNodes.length',
    2e5,
  ],
  'data cannot pass for markup or a node': [
    'errorsOf(...[{ markup: "<b>" }, { nodeType: 1, outerHTML: "<b>" }].map(data => () => html`<p>${data}</p>`))',
    Array(2).fill(typeError('no text of its own')),
  ],
  'a value keeps its line endings': ['html`<pre>${"\\na\\r\\n"}</pre>`.textContent', '\na\r\n'],
  'rows stay in their table': [
    'html`<table><tbody>${[1, 2].map(n => html`<tr><td>${n}</td></tr>`)}</tbody></table>`',
    '<table><tbody><tr><td>1</td></tr><tr><td>2</td></tr></tbody></table>',
  ],
  'the controls of a form cannot hide the methods that fill it': [
    'html`<form id=${1}><input name="attributes"><input name="before">${html`<b></b>`}</form>`.matches("[id=\'1\']:has(b)") && html`<form>${[html`<input name="append">`, "a"]}</form>`.textContent',
    'a',
  ],

  // raw()
  'raw() is markup': ['html`<p>a${raw("b<i>&amp;</i>")}</p>`', '<p>ab<i>&amp;</i></p>'],
  'raw() is parsed for its place': [
    '[html`<tr>${raw("<td>a</td>")}</tr>`.cells.length, html`<svg>${raw("<path/>")}</svg>`.firstChild instanceof SVGElement, html`${raw("<td>")}`.firstChild.tagName]',
    [1, true, 'TD'],
  ],
  'a raw() value can be used twice': [
    '(b => html`<p>${b}${b}</p>`)(raw("<b></b>"))',
    '<p><b></b><b></b></p>',
  ],
  'raw() in an attribute is text': ['html`<p title=${raw("<b>")}></p>`.title', '<b>'],

  // Attributes
  'an attribute takes text': [
    'html`<p title=${\'" onclick="x\'} id=\'${"a b"}\'></p>`',
    '<p title="&quot; onclick=&quot;x" id="a b"></p>',
  ],
  'null, undefined and false omit an attribute, and true empties it': [
    'html`<input id=${null} name="${undefined}" required=${false} readonly=${true} value=${0} alt="a">`',
    '<input readonly="" value="0" alt="a">',
  ],
  'aria, data and enumerated attributes spell booleans out': [
    'html`<p aria-busy=${false} data-on=${true} draggable=${true} spellcheck=${false} data-no=${null}></p>`',
    '<p aria-busy="false" data-on="true" draggable="true" spellcheck="false"></p>',
  ],
  'false leaves out an aria attribute that holds text, and no state': [
    'html`<p aria-label=${false} aria-describedby=${false} aria-level=${false} aria-expanded=${false} ...${{ "aria-controls": false, "aria-current": false }}></p>`',
    '<p aria-expanded="false" aria-current="false"></p>',
  ],
  'part of an attribute is text, or nothing where it is nullish': [
    'html`<p title="a ${null}${false} ${1}&amp;"></p>`.title',
    'a false 1&',
  ],
  'attributes keep their order': [
    'html`<svg width=${1} class="a" height=${2} viewBox="0 0 ${3} 4"></svg>`',
    '<svg width="1" class="a" height="2" viewBox="0 0 3 4"></svg>',
  ],
  'a javascript: URL is inert, however it is spelt': [
    '["javascript:x", " \\x01JavaScript:x", "ja\\tva\\nscript:x", ["javascript:x"], new URL("javascript:x")].map(url => html`<a href=${url}></a>`.href)',
    Array(5).fill(BLOCKED),
  ],
  'a javascript: URL is inert when it is put together': [
    '[html`<a href="java${"script:x"}"></a>`.href, html`<a href="${""}${"javascript"}:x"></a>`.href]',
    [BLOCKED, BLOCKED],
  ],
  'every attribute that navigates is guarded': [
    '(url => html`<form action=${url}><button formaction=${url}></button><iframe src=${url}></iframe><object data=${url}></object><svg><a xlink:href=${url}><set to=${url} /><animate values="a;${url}" /></a></svg></form>`.outerHTML.split("#blocked").length - 1)("javascript:x")',
    7,
  ],
  'other URLs are kept': [
    '["/javascript:x", "jobs", "mailto:a@b.c", ""].map(url => html`<a href=${url}></a>`.getAttribute("href"))',
    ['/javascript:x', 'jobs', 'mailto:a@b.c', ''],
  ],
  'srcdoc takes text, and raw() as markup': [
    '["<b>&", raw("<b>"), null].map(value => html`<iframe srcdoc=${value}></iframe>`.getAttribute("srcdoc"))',
    ['&lt;b&gt;&amp;', '<b>', null],
  ],
  'muted mutes': [
    '[html`<video muted></video>`, html`<video muted=${true}></video>`, html`<video muted=${false} loop></video>`].map(video => video.muted)',
    [true, true, false],
  ],
  'a range keeps a value that comes before its limit': [
    '[html`<input type=range value=150 max=200>`, html`<input type=range value=150 max=${200}>`, html`<input value=${150} type=${"range"} max=200>`].map(input => input.value)',
    ['150', '150', '150'],
  ],
  'a range with no value starts halfway to a limit that is a hole': [
    'html`<input type=range max=${200}>`.value',
    '100',
  ],
  'a false checked leaves the other radio button checked': [
    'html`<form><input type=radio name=a value=1 checked><input type=radio checked=${false} name=a value=2></form>`.elements.a.value',
    '1',
  ],
  'false leaves an option enabled and unselected': [
    '[html`<select><option disabled=${false} value=a></option><option value=b></option></select>`.value, html`<select><option value=a></option><option selected=${true} value=b></option><option selected=${false} value=c></option></select>`.value]',
    ['a', 'b'],
  ],
  'raw options are selected as the parser would select them': [
    '["<option>a<option>b", "<option>a<option selected>b<option>c"].map(options => html`<select>${raw(options)}</select>`.value)',
    ['a', 'b'],
  ],
  'raw options leave the choice of a fixed one alone, and add none to a multiple select': [
    '[html`<select><option selected>z</option>${raw("<option>a<option>b")}</select>`.value, html`<select multiple>${raw("<option>a<option>b")}</select>`.selectedIndex]',
    ['z', -1],
  ],
  'a select chooses its first option, also where a value comes before the fixed ones': [
    '[["a", "b"], []].map(names => html`<select>${names.map(name => html`<option>${name}</option>`)}<option>z</option></select>`.value)',
    ['a', 'z'],
  ],
  'a select chooses after its size and its disabled options are known': [
    '[html`<select><option disabled=${true}>a</option><option>b</option></select>`.value, html`<select size=${3}><option>a</option></select>`.selectedIndex]',
    ['b', -1],
  ],
  'false leaves a group of options enabled': [
    'html`<select><optgroup disabled=${false} label=g><option>a</option></optgroup></select>`.value',
    'a',
  ],
  'a select chooses its first enabled option among groups': [
    '[false, true].map(isOff => html`<select><optgroup label=${"g"} disabled=${isOff}><option>a</option></optgroup><optgroup>${listed().slice(1)}</optgroup></select>`.value)',
    ['a', 'b'],
  ],
  'an option that was selected before it was given stays so': [
    'html`<select>${[new Option("a"), new Option("b", "b", false, true)]}<option>z</option></select>`.value',
    'b',
  ],
  'a select that becomes multiple selects nothing': [
    'html`<select multiple=${true}><option>a</option></select>`.selectedIndex',
    -1,
  ],
  'the details that is told to be open is the open one': [
    '[...html`<details open=${false} name=a></details><details open=${true} name=a></details>`.children].map(details => details.open)',
    [false, true],
  ],

  // Listeners
  'a function listens, and leaves no attribute': [
    'new Promise(resolve => attached(html`<b onclick=${event => resolve([event.type, event.target.outerHTML])}></b>`).click())',
    ['click', '<b></b>'],
  ],
  'any event can be listened to': [
    'new Promise(resolve => html`<b onitem-picked="${event => resolve(event.type)}"></b>`.dispatchEvent(new Event("item-picked")))',
    'item-picked',
  ],
  'no listener is nothing': [
    'html`<b onclick=${null} onfocus=${undefined} onblur=${false}></b>`',
    '<b></b>',
  ],
  'a string is no listener': [
    'html`<b onclick=${"alert(1)"}></b>`',
    typeError('onclick takes a function'),
  ],
  'a tag that is passed around refuses a misplaced value': [
    '[tag => tag`<${"b"}>`, tag => tag`<b></${"b"}>`, tag => tag`<b ${"id"}>`, tag => tag`<script>${1}</script>`, tag => tag`<b onpick="go(${1})">`].map(use => { try { use(html) } catch (error) { return error.message } })',
    [
      'a value cannot be a tag name',
      'a value cannot be a tag name',
      'a value cannot be an attribute name: write ?name=${…}, or spread an object',
      'a value cannot go in a <script>',
      'a value cannot be part of the code in an event attribute',
    ],
  ],

  // The parser's tree
  'a tbody is implied': [
    'html`<table><tr><td>${"x"}</td></tr></table>`',
    '<table><tbody><tr><td>x</td></tr></tbody></table>',
  ],
  'a block closes a paragraph': ['html`<p>a<div>${"b"}</div></p>`', '<p>a</p><div>b</div><p></p>'],
  'reopened formatting gets its attribute again': [
    'html`<p><b id=${1}>a<p>b`',
    '<p><b id="1">a</b></p><p><b id="1">b</b></p>',
  ],
  'SVG and MathML have their namespaces and letter case': [
    '[...html`<div><svg viewbox="0 0 1 1"><foreignobject><p></p></foreignobject></svg><math><mi>${"x"}</mi></math></div>`.querySelectorAll("*")].map(node => [node.namespaceURI.split("/").pop(), node.localName, ...node.getAttributeNames()].join(" "))',
    ['svg svg viewBox', 'svg foreignObject', 'xhtml p', 'MathML math', 'MathML mi'],
  ],
  'xlink:href is in its namespace': [
    'html`<svg><use xlink:href="#${"i"}"/></svg>`.firstChild.getAttributeNS("http://www.w3.org/1999/xlink", "href")',
    '#i',
  ],
  'entities are decoded': [
    'html`<p title="&copy;&copy=1">&notin;&not${"in;"}&#x1F600;</p>`',
    '<p title="©&amp;copy=1">∉¬in;😀</p>',
  ],
  'raw-text elements take text': [
    '[html`<textarea>\n<b>${"</textarea>"}</textarea>`.value, html`<style>a>b{content:"${"&lt;"}"}</style>`.textContent]',
    ['<b></textarea>', 'a>b{content:"&lt;"}'],
  ],
  'a comment takes text': [
    '[...html`<!-- ${"-->"} --><b>${2}</b>`.childNodes].map(node => node.textContent)',
    [' --> ', '2'],
  ],
  'a template keeps its content apart': [
    '(node => [node.childNodes.length, node.innerHTML])(html`<template>${"a"}<td id=${1}>${"b"}</td></template>`)',
    [0, 'a<td id="1">b</td>'],
  ],
  'a custom element is upgraded before insertion': [
    '[html`<x-widget></x-widget>`, html`<p>${raw("<x-widget></x-widget>")}</p>`.firstChild].map(node => node.upgraded)',
    [true, true],
  ],
  'a customized built-in element is upgraded too': [
    'html`<button is="x-button"></button>`.upgraded',
    true,
  ],
  'an image loads before insertion': [
    "(async image => (await image.decode(), image.naturalWidth))(html`<img src=\"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='3' height='3'/>\">`)",
    3,
  ],
  'an image tells its listener that it has loaded, however it was made': [
    "Promise.all([load => html`<img src=${IMAGE} @load=${load}>`, load => html`<p><img srcset=${IMAGE} onload=${load}></p>`, load => html`<img ...${{ src: IMAGE, onload: load }}>`, load => html`<picture><source srcset=${IMAGE}><img @load=${load}></picture>`, load => (html`<p>${raw(`<img src=${IMAGE}>`)}</p>`.firstChild.onload = load)].map(make => new Promise(load => (make(event => load(event.type)), setTimeout(load, 20_000, 'never')))))",
    Array(5).fill('load'),
  ],
  'an image reports no error about the source that it does not have yet': [
    "Promise.all([hear => html`<img @error=${hear} src=${IMAGE} alt=${'a'} @load=${hear}>`, hear => html`<img @error=${hear} src=${IMAGE} alt=a @load=${hear}>`].map(make => new Promise(hear => make(event => hear(event.type)))))",
    ['load', 'load'],
  ],
  'a script does not run': [
    '(attached(html`<div><script>globalThis.ran = true</script>${raw("<script>globalThis.ran = true</script>")}</div>`), globalThis.ran)',
    undefined,
  ],
  'an unusual attribute name is kept': [
    'html`<b @click="go" :id=${1} [a]=${2} [b]=${null}></b>`',
    '<b @click="go" :id="1" [a]="2"></b>',
  ],

  // collect()
  'collect() finds the root too, and groups a repeated name': [
    '(() => { const node = html`<ul ref="list"><li ref=" item ">a</li><li ref="item">${"b"}</li></ul>`; const { list, item } = node.collect(); return [list === node, item.length, node.outerHTML, node.collect()] })()',
    [true, 2, '<ul><li>a</li><li>b</li></ul>', {}],
  ],
  'collect() finds references in values, in document order': [
    'Object.keys(html`<p><b ref="a"></b>${html`<b ref="b"></b>`}${raw("<b ref=c></b>")}<b ref="d"></b></p>`.collect())',
    ['a', 'b', 'c', 'd'],
  ],
  'collect() sees a name from a value, and not into a template': [
    '[html`<p><b ref=${"a"}></b><b ref="b"></b></p>`.collect(), html`<template ref="a"><b ref="b"></b></template>`.collect()].map(Object.keys)',
    [['a', 'b'], ['a']],
  ],
  'collect() sees what was added before it': [
    '(() => { const node = html`<p ref="a"></p>`; node.append(html`<b ref="b"></b>`); return Object.keys(node.collect()) })()',
    ['a', 'b'],
  ],
  'references are there until collect()': [
    '(() => { const node = html`<p ref="a"></p>`; const before = node.outerHTML; node.collect({ keepAttribute: true }); return before + node.outerHTML })()',
    '<p ref="a"></p><p ref="a"></p>',
  ],
  'a root keeps a collect of its own': [
    '(customElements.define("x-till", class extends HTMLElement { collect() { return "own" } }), [html`<x-till ref=a></x-till>`.collect(), html`<p .collect=${() => "own"}></p>`.collect(), Object.keys(html`<x-widget ref=a></x-widget>`.collect())])',
    ['own', 'own', ['a']],
  ],
  'a root keeps the collect of a class that is defined later': [
    '(node => (customElements.define("x-late-till", class extends HTMLElement { connectedCallback() { this.took = this.collect() } collect() { return "own" } }), [node.took, node.collect()]))(attached(html`<x-late-till></x-late-till>`))',
    ['own', 'own'],
  ],
  'collect() adds to a target': [
    '(to => [html`<p ref="constructor"></p>`.collect({ to }) === to, to.constructor.tagName])({})',
    [true, 'P'],
  ],
}

testBothWays(prelude + bindingPrelude + formPrelude, cases, htmlGaps)
