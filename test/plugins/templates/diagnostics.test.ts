import { describe, expect, test } from 'vitest'
import { templates } from '../../../src/plugins/templates/index.ts'
import { IMPORTS, rewrite } from '../../support/compile-templates.js'

/** `▸` marks the place that the diagnostic must name. */
function marked(code) {
  const lines = (IMPORTS + code.slice(0, code.indexOf('▸'))).split('\n')
  return {
    text: IMPORTS + code.replace('▸', ''),
    place: `${lines.length}:${lines.at(-1).length + 1}`,
  }
}

describe('a build error names the place and the cause', () => {
  test.each([
    ['html`<▸${tag}>a</${tag}>`', 'a value cannot be a tag name'],
    ['html`<h▸${level}>`', 'a value cannot be a tag name'],
    ['html`<b>a</▸${tag}>`', 'a value cannot be a tag name'],
    ['html`<b id=${id}\n  ▸${name}=a></b>`', 'a value cannot be an attribute name'],
    ['html`<b data-▸${name}="a"></b>`', 'a value cannot be an attribute name'],
    ['html`<script>go(▸${id})</script>`', 'a value cannot go in a <script>'],
    ['html`<script src=▸${url}></script>`', 'a value cannot go in a <script>'],
    ['html`<svg><script>▸${code}</script></svg>`', 'a value cannot go in a <script>'],
    ['html`<script ...▸${props}></script>`', 'a value cannot go in a <script>'],
    ['html`<script .text=▸${code}></script>`', 'a value cannot go in a <script>'],
    ['html`<b ?hidden="a▸${b}"></b>`', 'a value cannot be part of a ?boolean attribute'],
    ['svg`<▸${tag} />`', 'a value cannot be a tag name'],
    ['html`<b is=▸${kind}></b>`', 'a value cannot be the is attribute'],
    [
      'html`<b onclick="go(▸${id})"></b>`',
      'a value cannot be part of the code in an event attribute',
    ],
    ['html`▸C:\\users`', 'this text has an invalid escape sequence'],
    ['saxt("\\n\\u{1F600}<p id=▸{a b}>")', '{a b} is not a path'],
  ])('%s', async (code, message) => {
    const { text, place } = marked(code)
    for (const path of ['/app/main.js', '/app/main.ts']) {
      const { error, hint } = await rewrite(text, { path })
      expect(error).toContain(`${place}: ${message}`)
      expect(hint).toMatch(/\.$/)
    }
  })
})

describe('a likely mistake gets one warning', () => {
  test.each([
    ['f`<div><p ref=▸"body>Text<p></div>`', 'this quote is not closed'],
    ['html`<a href=▸"${url}>text</a>`', 'this quote is not closed'],
    ['html`<a href=▸"/>a</a><b class="b">b</b>`', 'this quote is not closed'],
    ['html`<b>a</b>▸<i id=a`', 'this tag is never closed'],
    ['html`a▸<!-- b`', 'this comment is never closed'],
    ['html`<p>a\\n\\x41\\u0041\\\r\n\r\n▸<div>b</div></p>`', '<div> cannot be inside <p>'],
    ['html`<div>▸<span /></div>`', '<span /> does not close itself in HTML'],
    ['html`<div>${a}▸<b>a</div>`', '<b> is not closed'],
    ['html`<b>a</b>▸</i>`', '</i> does not match an open element'],
    ['html`<div>▸<td>a</td></div>`', '<td> cannot be here'],
    ['html`<table>▸<b>a</b></table>`', 'this cannot be directly inside a table'],
    ['html`<b id=a ▸id=${b}></b>`', 'id is given twice'],
    ['html`<input checked=${a}▸/>`', 'this slash becomes part of the value of checked'],
    [
      'html`<form><input ▸name=collect></form>`',
      "a control called collect hides its form's property",
    ],
    ['html`<col>▸${more}`', 'the browser drops this value'],
    ['html`▸<circle r=${1} />`', '<circle> is outside <svg>'],
    ['html`<math>${html`▸<mn>1</mn>`}</math>`', '<mn> is outside <math>'],
    ['mathml`<mi />▸<div></div>`', '<div> ends the MathML content'],
    ['html`\n▸<!-- a -->\n<p></p>\n`', 'this comment is a second root'],
    ['svg`<g />▸<!-- ${a} -->`', 'this comment is a second root'],
    [
      'html`<input ${on ? ▸"disabled" : ""}>`',
      'text cannot stand for an attribute, so this throws: write ?disabled=${…}',
    ],
    [
      'html`<input ${on && ▸`checked`}>`',
      'text cannot stand for an attribute, so this throws: write ?checked=',
    ],
    [
      'html`<a ...${▸`id="${id}"`}></a>`',
      'text cannot stand for an attribute, so this throws: write id=',
    ],
    [
      'html`<a ${▸"id=" + id}></a>`',
      'text cannot stand for an attribute, so this throws: write id=',
    ],
    ['svg`<g>▸<text>a</g>`', '<text> is not closed'],
    ['svg`<g />▸<div></div>`', '<div> ends the SVG content'],
    ['html`<p ▸className=${a}></p>`', 'className is a name from JSX'],
    ['html`<p ▸onDoubleClick=${a}></p>`', 'onDoubleClick is a name from JSX'],
    ['svg`<path ▸strokeWidth="2" />`', 'strokeWidth is a name from JSX'],
    ['html`<p ▸innerHTML=${a}></p>`', 'innerHTML is a property'],
    ['html`<p ▸title={a}></p>`', 'braces alone are text here'],
    ['html`<p ▸{...a}></p>`', 'braces alone are text here'],
    ['html`▸<><p></p></>`', '<> is text in HTML'],
    ['html`▸<Card></Card>`', '<Card> is an unknown HTML element'],
    ['html`▸<Button></Button>`', "<Button> is HTML's own <button>"],
    ['html`<input ▸.value="a">`', '.value takes effect only with a value in a hole'],
    ['html`<textarea ▸value="a"></textarea>`', 'value takes effect only with a value in a hole'],
    ['html`<p style=${{ top: 0, maxWidth: ▸20 }}></p>`', 'maxWidth needs a unit'],
    ['▸html.fragment`<p></p>`', 'there is no html.fragment'],
    [
      'import { classMap as m } from "lit/directives/class-map.js"; html`<p class=${▸m(a)}></p>`',
      "classMap works only in lit's templates",
    ],
    [
      'import { join } from "lit/directives/join.js"; html`${join(a, ▸html`<hr>`)}`',
      'this separator is one node',
    ],
    ['import { nothing } from "lit"; html`${a ? b : ▸nothing}`', "nothing works only in lit's"],
    [
      'class A { go() { this.n++ } view() { return html`<p @click=${▸this.go}></p>` } }',
      'as a listener, go gets the element as this',
    ],
    ['saxt(`<p ▸class="a {b}"></p>`)', 'only a whole value can be a binding'],
    [`saxt(\`<p ▸title="{$gettext('Hi %{a}')}"></p>\`)`, "{$gettext('Hi %{a}')} is not a path"],
    [`saxt(\`<p ▸class="a {on ? 'b' : ''}"></p>\`)`, "{on ? 'b' : ''} is not a path"],
    [
      'saxt(`<p ▸textContent="{ count + 1 }" onclick="if (a) { b() }" />`)',
      '{ count + 1 } is not a path',
    ],
    [`saxt(\`<p>a ▸{$gettext('Hi')}</p>\`)`, 'braces between tags are text'],
    ['saxt(`<script type="application/json" ▸children={a} />`)', 'children is markup'],
    ['saxt(`<p id=a ▸ID={b}></p>`)', 'ID is given twice'],
    ['saxt(`<div><b>a▸</div>`)', '<b> is still open at </div>'],
  ])('%s', async (code, message) => {
    const { text, place } = marked(code)
    const { warnings } = await rewrite(text)
    expect(warnings.filter(warning => !warning.includes('not compiled'))).toEqual([
      expect.stringContaining(`${place}: ${message}`),
    ])
  })

  test.each([
    'html`<ul><li>a<li>${b}</ul><p>a<p>b`',
    'html`<a href="${a}/"><img src=${a} /><img src="${a}"/></a><input name=collect>`',
    'html`<table><tr><td>a<td><p>b<tr>${cells}</table>`',
    'html`<svg><path d="M0"/><title>a</title></svg><br/><img alt="a > b">a < b &c`',
    'html`<form><select><optgroup><option>${a}</select></form><template><td></td></template>`',
    'html`<textarea><b></textarea><style>a>b{}</style><iframe srcdoc=${a}></iframe>`',
    'html`<a .b=${b} ?c="${c}" @d=${d} ...${e} ${f} style=${{ opacity: 1 }} data-g="{h}"></a>`',
    'svg`<clipPath clipPathUnits="a"><text textLength=${a} /></clipPath><marker markerWidth="1" />`',
    'import { map } from "lit/directives/map.js"; html`<DIV>${map(a, b)}</DIV>`',
    'class A { a = () => this; b() {} c() { this.c = this.c.bind(this); html`<p @a=${this.a} @b=${this.b} @c=${this.c}></p>` } }',
    'mathml`<mfrac><mn>${a}</mn><mspace /></mfrac>`',
    'html`<!-- a --><p></p><p ${on ? { id } : ""} ${on && props}><!-- b --></p>`',
    'f`<!-- a --><p></p>`',
    `saxt(\`<p data-a='{"a": [1], "b-c": {}}' data-b="{ a, b }" data-c="{ font-size: 1 }" x-data="{ go() { run() } }" title="%{a}">{ a(1) }</p>\`)`,
    'f`<table><tbody>${rows}</tbody></table>`',
    'saxt(`<input pattern="\\\\\\\\p{L}{2}" data-a="{{b}}" style="{ a: b }"><ul><li>a<li>b</ul>`)',
  ])('sound markup gets none: %s', async code => {
    expect(await rewrite(IMPORTS + code)).toMatchObject({ warnings: [], templates: 1 })
  })
})

describe('a template that is not compiled says why, and is left as it is', () => {
  test.each([
    ['html`▸<script>go()</script>`', 'a <script> made by DOM calls would run'],
    ['html`<b ▸onclick="go()"></b>`', 'Trusted Types refuse onclick from DOM calls'],
    ['html`<b ▸@click="go"></b>`', 'DOM calls may refuse this attribute name'],
    ['html`<select>▸<b></b></select>`', 'parsers differ on <b> inside <select>'],
    ['html`▸<noscript><img></noscript>`', 'parsers differ on what is inside <noscript>'],
    [
      'html`<details name=a open></details>▸<details open name=a></details>`',
      'parsers differ on which <details> of a group stays open',
    ],
    ['html`▸<?xml a?>`', 'parsers differ on <?…>'],
    ['html`▸<title></title><td></td>`', 'parsers differ on what follows this <title>'],
    ['f`<▸${tag}>a</${tag}>`', 'this value can change what the parser builds'],
    ['f`<b ▸${attributes}></b>`', 'this value can change what the parser builds'],
    ['f`&▸${entity};`', 'this value can change what the parser builds'],
  ])('%s', async (code, message) => {
    const { text, place } = marked(code)
    expect(await rewrite(text)).toEqual({
      warnings: [`${place}: this template is not compiled: ${message}`],
    })
  })
})

test('a comment may stand beside the root of what is typed as a fragment', async () => {
  const text = `${IMPORTS}html<DocumentFragment>\`<!-- a --><p></p>\``
  expect((await rewrite(text, { path: '/app/main.ts' })).warnings).toEqual([])
})

test('syntax that the parser does not know is left to the bundler', async () => {
  const result = await rewrite(`${IMPORTS}html\`<b></b>\` |> use(%)`)
  expect(result).toEqual({
    warnings: [expect.stringMatching(/^2:\d+: this file's templates are not compiled/)],
  })
})

test('warnings can be turned off, and dependencies get none', async () => {
  const text = `${IMPORTS}html\`<b>\``
  expect((await rewrite(text, { options: { warnings: false } })).warnings).toEqual([])
  expect((await rewrite(text, { path: '/app/node_modules/a/a.js' })).warnings).toEqual([])
})

test('a file that never reaches the compiler says so', () => {
  const warnings = []
  const reason = { path: '/app/a.vue', message: 'another plugin loads it' }
  templates().rewriter.missed(reason, {
    root: '/app',
    warn: ({ message }) => warnings.push(message),
  })
  expect(warnings).toEqual(["this file's templates are not compiled: another plugin loads it"])
})

test('a misspelt option names the nearest one', () => {
  expect(() => templates({ warning: false })).toThrow('Did you mean templates.warnings?')
  expect(() => templates({ saxt: { trimm: true } })).toThrow('Did you mean templates.saxt.trim?')
})

describe('depth', () => {
  const nested = depth => `${'<div>'.repeat(depth)}x${'</div>'.repeat(depth)}`

  test.each(['html`#`', 'f`#`', 'saxt(`#`)'])(
    '%s takes 512 levels and refuses more',
    async call => {
      const compile = depth => rewrite(IMPORTS + call.replace('#', nested(depth)))
      expect(await compile(511)).toMatchObject({ templates: 1, warnings: [] })
      expect((await compile(512)).error).toBeUndefined()
      const column = call.indexOf('#') + 512 * '<div>'.length + 1
      for (const depth of [513, 200_000]) {
        const { error } = await compile(depth)
        expect(error).toBe(`2:${column}: markup is nested more than 512 levels deep`)
      }
    },
  )
})
