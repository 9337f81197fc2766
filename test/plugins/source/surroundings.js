// Generates a script that has templates and messages in many kinds of statement and expression.
// Each case reports what it does to `log`, so that code which a bundler deletes is missed.
import fc from 'fast-check'

export const PRELUDE = `import * as dom from 'unplugin-prebake/dom'
import { factory, html, svg } from 'unplugin-prebake/dom'
import f from 'unplugin-prebake/facon'
import * as i18n from 'unplugin-prebake/gettext'
import { $gettext, $ngettext } from 'unplugin-prebake/gettext'
const log = (globalThis.log = [])
const note = (name, value) => (log.push(name + ' ' + (value?.outerHTML ?? value)), value)
const [yes, no] = [globalThis.log.length === 0, globalThis.log.length > 0]
customElements.define('x-loud', class extends HTMLElement { constructor() { super(); note('x-loud', 'made') } })
String.prototype.shout = function (name) { return note(name, this) }
`

/** Expressions that do something. `ID` is the case's name, and `IDnode` and `IDrefs` are its variables. */
const SUBJECTS = [
  'html`<a @click=${() => note("ID", "click")}></a>`.click()',
  'html`<p ref="body">a</p>`.collect({ to: IDrefs })',
  'html`<p ref="body">a</p>`?.collect({ to: IDrefs }).body',
  'f`<p ref="body">b</p>`.collect({ to: IDrefs })',
  'html`<p></p>`.appendChild(IDnode).remove',
  'svg`<g></g>`["append"](IDnode)',
  '(html`<p></p>`).append(IDnode)',
  'html`<b>${IDnode}</b>`',
  'html`<b>\n${[IDnode]}\n</b>`',
  'html`<b>${no ? "" : html`<u>${IDnode}</u>`}</b>`',
  '(0, dom.html)`<b>${IDnode}</b>`',
  'f`<b>${IDnode}</b>`',
  'html`<b>${note("ID", 1), note("ID", 2)}</b>`',
  'html`<x-loud></x-loud>`',
  'html`<b .innerHTML=${dom.raw("<x-loud id=a></x-loud>")}></b>`',
  'f`<b>${"<x-loud id=a></x-loud>"}</b>`',
  'html`<b>fixed</b>`',
  'new html`<b></b>`.ownerDocument.defaultView.Text("a").length',
  'factory.p({}, [], note("ID", "a"))',
  'factory.p().append(IDnode)',
  '$gettext("Save").shout("ID")',
  '$gettext(\n"Save"\n).shout("ID")',
  '(0, i18n.$gettext)("Hi, %{name}", { name: note("ID", "Ada") })',
  '$gettext("Hi, %{name}", { name: html`<b>${IDnode}</b>`.id, unused: note("ID", 1) })',
  '$ngettext("%{n} file", "%{n} files", note("ID", 2), { n: note("ID", 3) }).shout("ID")',
  'html`<p title=${$gettext("Save")}>${IDnode}${$gettext("Save")}</p>`.title.shout("ID")',
]

/** `@` stands for an expression, here and in the statements. */
const EXPRESSIONS = [
  '@',
  '(@)',
  '(void @)',
  '(!@)',
  '(typeof @)',
  '(yes && @)',
  '(no || @)',
  '(@ ?? 0)',
  '(yes ? @ : 0)',
  '(@ ? 0 : 1)',
  '(@, 0)',
  '(0, @)',
  '[@]',
  '[...[@]].length',
  '({ key: @ })',
  '({ key: @ }).key',
  '`${typeof @}`',
  'note("ID", @)',
  'Object.is(@, 0)',
  '(() => @)()',
  '(() => { const unused = @ })()',
  '(function () { return @ })()',
  '((unused = @) => 0)()',
  '[0].map(() => @)',
  'new (class { field = @ })()',
]

const STATEMENTS = [
  ';@',
  'const IDunused = @',
  'export const IDexported = @',
  'let IDlater; IDlater = @',
  'const IDread = @; note("ID", IDread)',
  'const { IDpart = @ } = {}',
  'if (yes) @',
  'if (no); else @',
  'if (@);',
  'for (const each of [0, 1]) @',
  'for (@; no; );',
  'do @; while (no)',
  'switch (yes) { case true: @ }',
  'IDlabel: @',
  'try { throw @ } catch {}',
  'function IDcalled() { @ } IDcalled()',
  'const IDarrow = () => @; IDarrow()',
  'function* IDsteps() { yield @ } IDsteps().next()',
  'class IDclass { static field = @ }',
  'class IDblock { static { @ } }',
]

const fill = (outer, inner) => outer.replace(/@(?!click)/, () => inner)

/** Every subject alone and in every statement, and then random nestings. Gives name → code. */
export function generateCases(seed, count) {
  const pick = list => fc.constantFrom(...list)
  const nesting = fc.array(pick(EXPRESSIONS), { minLength: 1, maxLength: 2 })
  const cases = [
    ...SUBJECTS.flatMap(subject => STATEMENTS.slice(0, 3).map(each => [each, [], subject])),
    ...fc.sample(fc.tuple(pick(STATEMENTS), nesting, pick(SUBJECTS)), { seed, numRuns: count }),
  ]
  return Object.fromEntries(
    cases.map(([statement, expressions, subject], index) => {
      const code = `const IDnode = document.createElement('i'), IDrefs = {};
${[statement, ...expressions, subject].reduce(fill)}
note('ID', IDnode.parentNode); note('ID', IDrefs.body);`
      return [`case${index}_`, code.replaceAll('ID', `case${index}_`)]
    }),
  )
}
