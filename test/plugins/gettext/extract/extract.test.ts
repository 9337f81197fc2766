import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { temporaryProject } from '../../../support/temporary.js'
import { read } from './read.js'

describe('scripts', () => {
  test.each([
    [`$gettext('a' + 'b' + \`c\${'d'}\`)`, ['abcd']],
    [String.raw`$gettext('It\'s\n\u{1F600}\x41')`, ["It's\n😀A"]],
    ['$gettext(`a\r\nb`)', ['a\nb']],
    [`// $gettext('a')\n/* $t('b') */ "$t('c')"; /$t('d')/; foo$t('e'); $tt('f'); é$t('g')`, []],
    [`lang.$gettext('A'); u?.n ?? $gettext('B'); \`<b>\${$gettext('C')}</b>\``, ['A', 'B', 'C']],
    [
      `this.$t('A'); a?.$t?.('B'); a['$t']('C'); (0, a.$t)('D'); f().$t('E')`,
      ['A', 'B', 'C', 'D', 'E'],
    ],
    [`$gettext('A %{b}', { b: $gettext('B') })`, ['A %{b}', 'B']],
    [`$gettext('constructor'); $gettext('__proto__'); $t('1')`, ['constructor', '__proto__', '1']],
    [`const a = <p title={$t('A')}>$t('no') {$t('B')}</p>`, ['A', 'B']],
    [`function $t(a) {}; const b = { $gettext(c) {} }; $t.call; a[$t]('no')`, []],
    [`if (done) return\nmodule.exports = $t('A')`, ['A']],
    [`#!/usr/bin/env node\nawait $t('A')`, ['A']],
  ])('%j has %j', (text, ids) => {
    expect(read({ 'a.js': text })).toMatchObject({ ids, warnings: [] })
  })

  test.each([
    [
      `$t!('A' as const); $t<string>(<string>'B'); ($t as F)(('C') satisfies string)`,
      ['A', 'B', 'C'],
    ],
    [`enum E { a = $t('A') }; namespace N { $t('B') }`, ['A', 'B']],
    [
      `@D($t('A')) export class C { @E($t('B')) b; constructor(@F($t('C')) c, @G($t('D')) private d) {} }`,
      ['A', 'B', 'C', 'D'],
    ],
    [`interface I { $t(id: string): string }`, []],
  ])('the TypeScript %j has %j', (text, ids) => {
    expect(read({ 'a.ts': text })).toMatchObject({ ids, warnings: [] })
  })

  test('reads each default keyword by its own arguments', () => {
    const text = `$ngettext('a', 'as', n); $pgettext('c', 'b'); $npgettext('c', 'c', 'cs', n)
      $dgettext(d, 'd'); $dcgettext(d, 'e', 5); $dngettext(d, 'f', 'fs', n); $dpgettext(d, 'c', 'g')`
    expect(
      read({ 'a.js': text }).messages.map(({ context, id, plural }) =>
        [context, id, plural].join(),
      ),
    ).toEqual([',a,as', 'c,b,', 'c,c,cs', ',d,', ',e,', ',f,fs', 'c,g,'])
  })

  test.each([
    [`$t(on ? 'Mute' : 'Unmute')`, [',Mute,', ',Unmute,']],
    [`$t(a ? 'A' : b ? 'B' : ('C' as const))`, [',A,', ',B,', ',C,']],
    [
      "$t('Turn ' + (a ? 'on' : 'off')); $t(`${a ? 'A' : 'B'}!`)",
      [',Turn on,', ',Turn off,', ',A!,', ',B!,'],
    ],
    [`$ngettext(f() ? 'a' : 'b', f() ? 'as' : 'bs', n)`, [',a,as', ',b,bs']],
    [`$pgettext(a ? 'x' : 'y', b ? 'A' : 'B')`, ['x,A,', 'x,B,', 'y,A,', 'y,B,']],
    [`$t(a ? 'Hi, %{name}' : 'Hi', { name })`, [',Hi, %{name},', ',Hi,']],
    ['$t`A`; i18n.$gettext`B\\n`', [',A,', ',B\n,']],
  ])('%j has each of the messages %j', (text, expected) => {
    const { messages, warnings, asksForAny } = read({ 'a.ts': text })
    expect(messages.map(({ context, id, plural }) => [context, id, plural].join())).toEqual(
      expected,
    )
    expect([warnings, asksForAny]).toEqual([[], false])
  })

  test.each([`$t(label ?? 'A')`, `$t(label || 'A')`, `$t(a ? 'A' : label)`])(
    '%j has its constant message, and a warning for the other',
    text => {
      expect(read({ 'a.js': text })).toMatchObject({
        ids: ['A'],
        warnings: [expect.stringContaining('is not a constant string')],
      })
    },
  )

  test('a message with more conditions than can be listed gets a warning', () => {
    const parts = Array.from({ length: 40 }, (_, index) => `(on[${index}] ? 'a' : 'b')`)
    expect(read({ 'a.js': `$t(${parts.join('+')})` }).warnings).toHaveLength(1)
  })

  test('reads a long chain of concatenations', () => {
    expect(read({ 'a.js': `$t(${Array(2000).fill("'a'").join('+')})` }).ids).toEqual([
      'a'.repeat(2000),
    ])
  })

  test.each([
    ['\n  $gettext(`A ${x}`)', '2:3: the message of this $gettext call is not a constant string'],
    [`a.$t(b ? c : d)`, '1:3: the message of this $t call is not a constant string'],
    [`$ngettext('a', b, 2)`, '1:1: the plural of this $ngettext call is not a constant string'],
    [`$dgettext(...a, 'b')`, '1:1: the message of this $dgettext call is not a constant string'],
    [`$pgettext(a, 'b')`, '1:1: the context of this $pgettext call is not a constant string'],
    [`$pgettext('a')`, '1:1: the message of this $pgettext call is missing'],
    [`$t('')`, '1:1: the message of this $t call is empty'],
    [
      String.raw`$t('\ud800')`,
      '1:1: the message of this $t call has a character that no catalog can hold',
    ],
    [`import { $gettext as _ } from 'a'; _('b')`, '1:10: $gettext is renamed to _'],
    [`const _ = i18n.$gettext, title = entry.$t; _(title)`, '1:16: $gettext is renamed to _'],
    ['$t`a ${b}`', '1:1: the message of this $t call is not a constant string'],
    [`const { $gettext: _ } = useGettext()`, '1:9: $gettext is renamed to _'],
  ])('%j gives a warning and no message', (text, warning) => {
    expect(read({ 'a.js': text })).toMatchObject({
      ids: [],
      warnings: [expect.stringContaining(warning)],
    })
  })

  test('a prebake-ignore comment silences the warnings of the next statement only', () => {
    expect(read({ 'a.js': '// prebake-ignore\nf(\n$t(a))\n$t(b)' }).warnings).toEqual([
      expect.stringMatching(/^4:1/),
    ])
  })

  test('throws a syntax error with its place, unless the file mentions no keyword', () => {
    expect(() => read({ 'a.js': `$t('a')\nlet = = 1` })).toThrow(/^a\.js:2:7: /)
    expect(read({ 'a.js': 'let = = 1' }).ids).toEqual([])
  })
})

describe('comments for translators', () => {
  test.each([
    [`// TRANSLATORS: one\n// two\n$t('A')\n$t('B')`, { A: 'TRANSLATORS: one\ntwo', B: '' }],
    [
      `// other\n// translators: one\nconst a =\n  $t('A') + $t('B')`,
      { A: 'translators: one', B: '' },
    ],
    [`/**\n * TRANSLATORS: one\n * two\n */\n$t('A')`, { A: 'TRANSLATORS: one\ntwo' }],
    [`f($t('A'), /* TRANSLATORS: one */ $t('B'))`, { A: '', B: 'TRANSLATORS: one' }],
    [`$t(\n  // TRANSLATORS: one\n  'A',\n)`, { A: 'TRANSLATORS: one' }],
    [`$t('A', {\n  // TRANSLATORS: one\n  b: $t('B'),\n})`, { A: '', B: 'TRANSLATORS: one' }],
    [`// TRANSLATORS: one\nother()\n$t('A')`, { A: '' }],
    [`// TRANSLATORS: one\n$t(a ? 'A' : 'B')`, { A: 'TRANSLATORS: one', B: 'TRANSLATORS: one' }],
    [`// TRANSLATORS: one\nf($t, $t('A'))`, { A: 'TRANSLATORS: one' }],
    [`// plain\n$t('A')`, { A: '' }],
    [
      "html`${$t('A')}<!-- TRANSLATORS: one -->\n<p>\n${$t('B')}${$t('C')}<!-- TRANSLATORS: stray -->`, $t('D')",
      { A: '', B: 'TRANSLATORS: one', C: '', D: '' },
    ],
    [`<p>\n{/* TRANSLATORS: one */}\n<b\n  title={$t('A')} /></p>`, { A: 'TRANSLATORS: one' }],
    [
      `// TRANSLATORS: one\n$t('A')\n// TRANSLATORS: one\n$t('A')\n// TRANSLATORS: two\n$t('A')`,
      { A: 'TRANSLATORS: one\nTRANSLATORS: two' },
    ],
  ])('%j gives %j', (text, notes) => {
    expect(read({ 'a.jsx': text }).notes).toEqual(notes)
  })

  test('a comment in markup is for the first message in the next node of the same parent', () => {
    const text = `<template>
      <!-- TRANSLATORS: one
           two -->
      <a
        :title="$t('A')">{{ $t('B') }}</a>
      <p><!-- TRANSLATORS: stray --></p>
      {{ $t('C') }}
      <!-- TRANSLATORS: three -->
      {{ $t('D') }} {{ /* TRANSLATORS: four */ $t('E') }}
      <!-- prebake-ignore --><b>{{ $t(a) }}</b>
    </template>`
    expect(read({ 'a.vue': text })).toMatchObject({
      notes: {
        A: 'TRANSLATORS: one\ntwo',
        B: '',
        C: '',
        D: 'TRANSLATORS: three',
        E: 'TRANSLATORS: four',
      },
      warnings: [],
    })
  })
})

describe('components', () => {
  test('finds the messages of both scripts and of the template, each on its line', () => {
    const text = `<script lang="tsx">const a = <b>{$t('A')}</b></script>
<script setup lang="tsx" generic="T extends Map<string, T>">
const b: string = $t('B')
</script>
<template>
  <template v-if="a"><template #default>{{
    $t('C') }}</template></template>
  <p :title="a &amp;&amp; b &lt; 1 ?
    $t('D') : $t('E')" />
</template>
<style>/* $t('no') */</style><docs>{{ $t('no') }}</docs>`
    expect(read({ 'a.vue': text }).lines).toEqual({ A: 1, B: 3, C: 7, D: 9, E: 9 })
    expect(read({ 'a.vue': text.replaceAll('\n', '\r\n') }).lines).toEqual({
      A: 1,
      B: 3,
      C: 7,
      D: 9,
      E: 9,
    })
  })

  test.each([
    [`<a :title="$gettext('say &quot;hi&quot;')" />`, ['say "hi"']],
    [`<a :href="$t('?a&copy=1')" />{{ $t('a &amp; b <i>') }}`, ['?a&copy=1', 'a & b <i>']],
    [
      `<a v-bind="{ b: $t('A') }" v-tip.top='$t("B")' .c="$t('C')" :d=$t('D') />`,
      ['A', 'B', 'C', 'D'],
    ],
    [
      `<a @click="b = $t('A'); if (c) d($t('B'))" v-on:e="function () { $t('C') }" v-on="{ f: $t('D') }" />`,
      ['A', 'B', 'C', 'D'],
    ],
    [
      `<a v-for="({ b = $t('A') }, i) of [$t('B in C')]" /><a v-for="b in $t('D')" />`,
      ['A', 'B in C', 'D'],
    ],
    [
      `<A #b="{ c = $t('A') }" /><A v-slot="{ c = $t('B') }: D" /><a slot-scope="{ c = $t('C') }" />`,
      ['A', 'B', 'C'],
    ],
    [`<a v-for="(a, , i) in [$gettext('A')]" /><a v-for="(, k) in $t('B')" />`, ['A', 'B']],
    [`{{ $t('A') | upper | pad($t('B')) }}`, ['A', 'B']],
    [`{{ (a as B)!.c ?? $t('A') // end }}`, ['A']],
    [`<textarea>{{ $t('A') }}</textarea><ul><li>{{ $t('B') }}<li></ul>`, ['A', 'B']],
    [
      `$t('no') <a title="$t('no')" /><!-- {{ $t('no') }} --><p v-pre :a="$t('no')">{{ $t('no') }}</p>`,
      [],
    ],
  ])('the template %j has %j', (template, ids) => {
    expect(read({ 'a.vue': `<template>${template}</template>` })).toMatchObject({
      ids,
      warnings: [],
    })
  })

  test('a call in a template means what it means in a script', () => {
    const text = fc.string({ unit: fc.constantFrom(...`a ä😀()'"\\\t\n\0`), maxLength: 4 })
    const outcome = files => {
      try {
        return read(files).messages.map(({ context, id, plural }) => [context, id, plural])
      } catch {
        return 'error'
      }
    }
    fc.assert(
      fc.property(fc.constantFrom('$t', '$ngettext', '$dgettext', 'f$t'), text, (name, inner) => {
        const call = `${name}('${inner}')`
        expect(outcome({ 'a.html': `{{ ${call} }}` })).toEqual(outcome({ 'a.ts': `(${call})` }))
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  test('places a warning or an error where it is in the component', () => {
    expect(
      read({ 'a.vue': `<template>\n<a :b="'&lt;' + $t(c)" /></template>` }).warnings[0],
    ).toMatch(/^2:17: /)
    expect(() => read({ 'a.vue': `<template>\n {{ $t('a' }}</template>` })).toThrow(/^a\.vue:2:5: /)
    expect(() => read({ 'a.vue': `<script>\n$t('a') b</script>` })).toThrow(/^a\.vue:2:8: /)
    expect(() => read({ 'a.vue': `\n<script>$t('a')` })).toThrow(
      'a.vue:2:1: this <script> block is not closed',
    )
  })

  test.each([
    ['<template><p :title="$t(a)></p></template>', 'this tag is not closed'],
    ['<template><!-- $t(a)</template>', '1:11: this comment is not closed'],
    ['<template>{{ $t(a) </template>', '1:11: this interpolation is not closed'],
    ['<template><template>{{ $t(a) }}</template>', '1:1: this <template> block is not closed'],
    ['<script>a</script><script>$t(a)</script>', '1:19: Single file component can contain only'],
  ])('refuses %j, of which Vue would leave a part out', (text, message) => {
    expect(() => read({ 'a.vue': text })).toThrow(message)
  })

  test("a script's last line does not run on into the next script", () => {
    const text = `<script>$t('A') // a</script><script setup>($t('B'))</script>`
    expect(read({ 'a.vue': text }).places).toEqual(['A 1:9', 'B 1:45'])
  })

  test('reads a long list whose items have no end tags', () => {
    expect(read({ 'a.html': `<ul>${'<li>a'.repeat(8000)}{{ $t('A') }}</ul>` }).ids).toEqual(['A'])
  })

  test('reads what only Vue 2 accepts', () => {
    const text = `<template functional><p :a.sync="$t('A')" v-bind:b="$t('B') | c">{{ parent.$t('C') }}</b>
      <x inline-template><i>{{ $t('D') }}</i></x></template><style vars="{ a }">a {}</style>`
    expect(read({ 'a.vue': text })).toMatchObject({ ids: ['A', 'B', 'C', 'D'], warnings: [] })
  })

  test('reads v-bind() in a style, and a comment before a block', () => {
    const text = `<!-- prebake-ignore -->\n<template>{{ $t(a) }}</template>
      <style>a::after { content: v-bind("$t('A')") }</style>`
    expect(read({ 'a.vue': text })).toMatchObject({ lines: { A: 3 }, warnings: [] })
  })

  test.each([
    [`export default { template: '<p :a="$t(\\'A\\')">' + "{{ $t('B') }}</p>" }`, { A: 1, B: 1 }],
    ["Vue.component('a', { 'template': `\n<p>\n<translate>A</translate></p>` })", { A: 3 }],
    ["const template = html`${$t('A')}\n<p :a='${b}'>\n{{ $t('B') }}`", { A: 1, B: 3 }],
    ["A.template = `<p v-translate>A</p>`; b = { other: `{{ $t('no') }}` }", { A: 1 }],
  ])('reads the template string in %j', (text, lines) => {
    const result = read({ 'a.js': text })
    expect([result.lines, result.warnings]).toEqual([lines, []])
  })

  test.each([
    ["({ template: `{{ $t('A ${b}') }}` })", 'is put into the template at run time'],
    [`({ template: "{{ $t('A') | date:'short' }}" })`, 'the messages here are not extracted'],
  ])('the template string in %j gives a warning and no message', (text, warning) => {
    expect(read({ 'a.js': text })).toMatchObject({
      ids: [],
      warnings: [expect.stringContaining(warning)],
    })
  })

  test("reads a page's x-template, and refuses an end tag that would cut the page short", () => {
    const page = `<script type="text/x-template">\n<p>{{ $t('A') }}</p></script>`
    expect(read({ 'a.html': page }).lines).toEqual({ A: 2 })
    expect(() => read({ 'a.html': `<p></p></template>{{ $t('A') }}` })).toThrow('1:8: this end tag')
  })

  test('finds the messages in the inline scripts of a page', () => {
    const text = `<!doctype html><script type="module">\n$t('A')</script><script type="application/json">{"a":"$t"}</script>`
    expect(read({ 'index.html': text }).lines).toEqual({ A: 2 })
  })

  test('warns of a language that it cannot read', () => {
    expect(read({ 'a.vue': `<script lang="coffee">$t 'a'</script>` }).warnings).toEqual([
      '1:1: the messages here are not extracted: lang="coffee" is not supported',
    ])
    expect(read({ 'a.marko': `<p>\${$t('a')}</p>` }).warnings[0]).toMatch(/^1:6: .* not supported/)
  })

  const pugComponent = `<template lang="pug">
  div
    //- TRANSLATORS: one
    a(:title="$t('A \\"B\\"')") {{ $t('C') }}
    //- p {{ $t('no') }}
    p.
      {{ $t('D') }}
</template>
<script>$t('E')</script>`

  test('reads Pug where the project has it', () => {
    const project = temporaryProject({}, { packages: ['pug'] })
    expect(read({ [project.path('a.vue')]: pugComponent })).toMatchObject({
      lines: { 'A "B"': 4, C: 4, D: 7, E: 9 },
      notes: { 'A "B"': 'TRANSLATORS: one' },
      warnings: [],
    })
  })

  test('reads translate elements in Pug', () => {
    const project = temporaryProject({}, { packages: ['pug'] })
    const text = `<template lang="pug">\ndiv\n  translate(translate-context="c") A\n  p: translate B\n</template>`
    expect(read({ [project.path('a.vue')]: text }).lines).toEqual({ A: 3, B: 4 })
  })

  test("follows Pug's mixins and includes, and places its errors", () => {
    const project = temporaryProject({ 'part.pug': `p {{ $t('C') }}` }, { packages: ['pug'] })
    const component = body =>
      read({ [project.path('a.vue')]: `<template lang="pug">\n${body}\n</template>` })
    expect(
      component(`mixin a\n  p {{ $t('A') }}\np {{ $t('B') }}\n+a\n+a\ninclude part`).lines,
    ).toEqual({ A: 3, B: 4, C: 1 })
    expect(() => component(`p {{ $t('A') }}\n? b`)).toThrow(/a\.vue:3:1: Pug failed/)
  })
})

describe('collecting', () => {
  test('a singular and a plural call share an entry, and a context makes another', () => {
    const { messages } = read({
      'b.js': `$ngettext('File', 'Files', n)`,
      'a.js': `$t('File'); $t('File')\n$pgettext('verb', 'File')\n$pgettext('', 'File')`,
    })
    expect(messages).toMatchObject([
      { context: undefined, plural: 'Files', references: ['a.js:1', 'b.js:1'] },
      { context: 'verb', plural: undefined },
      { context: '' },
    ])
  })

  test('conflicting plurals name both places', () => {
    const { warnings } = read({
      'a.js': `$ngettext('a', 'as', n)`,
      'b.js': `\n $ngettext('a', 'aes', n)`,
    })
    expect(warnings).toEqual(['2:2: "a" has the plural "aes" here, but "as" at a.js:1:1'])
  })
})
