import { testBothWays } from '../../support/expression-cases.js'
import { faconGaps } from './gaps.js'

const prelude = `
import f from 'unplugin-prebake/facon'
const element = name => document.createElement(name)`

const cases = {
  'the result is a fragment that keeps its white space': [
    '(node => [node.nodeType, node.childNodes.length])(f` <b></b> `)',
    [11, 3],
  ],
  'a string is markup': ['f`<p>${"<b>x</b>&amp;"}</p>`', '<p><b>x</b>&amp;</p>'],
  'a string may be a tag name, or attributes': [
    'f`<${"h1"} ${"id=a hidden"}>x</${"h1"}>`',
    '<h1 id="a" hidden="">x</h1>',
  ],
  'a string may leave its attribute': [
    'f`<b title="${\'a" id="b\'}"></b>`',
    '<b title="a" id="b"></b>',
  ],
  'text around a value is one node': ['f`<p>a${"b"}c ${1}</p>`.firstChild.childNodes.length', 1],
  'an empty string makes no node': ['f`<p>${""}</p>${""}`.firstChild.childNodes.length', 0],
  'line endings become line feeds': ['f`<p>${"a\\r\\nb"}</p>`.textContent', 'a\nb'],
  'other values print as words': [
    'f`${null} ${undefined} ${false} ${[1, 2]}`',
    'null undefined false 1,2',
  ],
  'a value is converted once, even where it needs the parser': [
    '(count => (f`<p>${{ valueOf: () => ++count }}${"<b>"}</p>`, count))(0)',
    1,
  ],
  'values keep the space between them': ['f`<p>${"a"} ${"b"}</p>`', '<p>a b</p>'],
  'a comment takes a value': ['f`<!-- ${1} --><b>${2}</b>`', '<!-- 1 --><b>2</b>'],
  'text is moved out of a table': [
    'f`<table>${"a"}<tr><td>${"x"}</td></tr></table>`',
    'a<table><tbody><tr><td>x</td></tr></tbody></table>',
  ],
  'a block closes a paragraph': ['f`<p>a<div>${"b"}</div></p>`', '<p>a</p><div>b</div><p></p>'],
  'xlink:href is in its namespace': [
    'f`<svg><use xlink:href="#${"i"}"/></svg>`.querySelector("use").attributes[0].namespaceURI',
    'http://www.w3.org/1999/xlink',
  ],
  'a javascript: URL is left as it is': [
    'f`<a href="${"javascript:void 0"}"></a>`.firstChild.href',
    'javascript:void 0',
  ],
  'a plain call takes an array': ['f(["<b>", "</b>"], 1)', '<b>1</b>'],

  'a result can be a value': ['f`<h1>${f`<b>x</b>`}</h1>`', '<h1><b>x</b></h1>'],
  'any node can be a value': [
    'f`<p>${new Text("<")}${new Comment("c")}${element("b")}</p>`',
    '<p>&lt;<!--c--><b></b></p>',
  ],
  'a select chooses an option that is given before the fixed ones': [
    'f`<select>${new Option("a")}<option>z</option></select>`.firstChild.value',
    'a',
  ],
  'a plain call takes its string for markup': ['f("<b>a</b>")', '<b>a</b>'],
  'an element stays inside a table, a select and SVG': [
    'f`<table>${element("tbody")}</table><select>${element("option")}</select><svg>${f`<svg></svg>`}</svg>`',
    '<table><tbody></tbody></table><select><option></option></select><svg><svg></svg></svg>',
  ],
  'nodes and markup mix': ['f`<p>${"<i>"}${element("b")}${"</i>"}</p>`', '<p><i><b></b></i></p>'],
  'an append attribute is an attribute': [
    'f`<p append="id0">${element("b")}</p>`',
    '<p append="id0"><b></b></p>',
  ],
  'a node in an attribute is an error': [
    'f`<p title="${element("b")}"></p>`',
    'TypeError: a node can only go between tags',
  ],

  'collect() gives elements, and arrays for repeated names': [
    '(() => { const node = f`\n<div>\n<h1 ref="title">Hi</h1><ul ref="list"><li ref="items">1</li><li ref="items">2</li><li ref="items">3</li></ul>\n<div>\n`; const { title, list, items } = node.collect(); return [title.tagName, list.tagName, items.map(item => item.textContent), node.querySelector("[ref]")] })()',
    ['H1', 'UL', ['1', '2', '3'], null],
  ],
  'collect() works after the fragment is appended': [
    '(node => (document.body.append(node), Object.keys(node.collect())))(f`<b ref="a"><i ref="b"></i></b> <u ref="c"></u>`)',
    ['a', 'b', 'c'],
  ],
  'collect() takes ref and attr': [
    '[{ ref: "key" }, { attr: "key" }].map(options => Object.keys(f`<b key="a" ref="b"></b>`.collect(options)))',
    [['a'], ['a']],
  ],
  'collect() can keep the attribute': [
    '(node => (node.collect({ keepAttribute: true }), node))(f`<b ref="a"></b>`)',
    '<b ref="a"></b>',
  ],
  'collect() fills a component': [
    'new (class { constructor() { const view = f`<h1 ref="title">${1}</h1>`; view.collect({ to: this }) } })().title.outerHTML',
    '<h1>1</h1>',
  ],
  'collect() finds references inside values': [
    '[f`<p ref="a">${f`<b ref="b"></b>`}</p>`.collect(), f`<p ref="a">${"<b ref=b></b>"}</p>`.collect()].map(Object.keys)',
    [
      ['a', 'b'],
      ['a', 'b'],
    ],
  ],
  'collect() can be taken off its fragment': [
    '(({ collect }) => Object.keys(collect()))(f`<b ref="a"></b>`)',
    ['a'],
  ],
}

testBothWays(prelude, cases, faconGaps)
