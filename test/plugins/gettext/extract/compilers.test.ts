// Svelte, Astro and MDX files, read with each compiler that a project may have.
import path from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { componentScripts } from '../../../../src/plugins/source/component.ts'
import { tryParseScript } from '../../../../src/plugins/source/script.ts'
import { checkout, createProject } from '../../../support/project.js'
import { read } from './read.js'

const OURS = `'unplugin-prebake/gettext'`
const installed = name => path.join(checkout, 'node_modules', name)

function emptyProject(files = {}) {
  const project = createProject(files, { linked: false })
  afterAll(project.remove)
  return project
}

/** A project as pnpm lays it out: only `host` can see its dependency. */
function projectWithHost(host, dependency) {
  const store = `.pnpm/${host.replace('/', '+')}/node_modules`
  const manifest = JSON.stringify({ dependencies: { [dependency]: '*' } })
  const project = emptyProject({ [`node_modules/${store}/${host}/package.json`]: manifest })
  project.link(host, project.path(`node_modules/${store}/${host}`))
  project.link(`${store}/${dependency}`, installed(dependency))
  return project
}

/** Every message is a capital letter, and is found at the line and column of its call. */
function expectMessages(file, text, extra = {}) {
  for (const ending of ['\n', '\r\n']) {
    const expected = text
      .split('\n')
      .flatMap((line, index) =>
        Array.from(
          line.matchAll(/[\w$]+\('([A-Z])'/g),
          match => `${match[1]} ${index + 1}:${match.index + 1}`,
        ),
      )
    const result = read({ [file]: text.replaceAll('\n', ending) })
    expect(result).toMatchObject({ places: expected, warnings: [], ...extra })
  }
}

describe.each(['svelte4', 'svelte'])('with %s', name => {
  const project = emptyProject()
  project.link('svelte', installed(name))
  const file = project.path('src/a.svelte')

  test('finds the calls in both scripts and in every kind of markup', () => {
    const text = `<script context="module" lang="ts">
  import * as i18n from ${OURS}
  export const a: string = i18n.gettext('A')
</script>
<script lang="ts">
  import { gettext as t, createGettext } from ${OURS}
  // TRANSLATORS: one
  let b = <string>t('B')
  $: ({ gettext: u } = createGettext(b))
</script>
<svelte:head><title>{t('C')}</title></svelte:head>
é😀 t('no') <!-- {t('no')} -->
<!-- TRANSLATORS: two -->
<p
  title="t('no') {u('D')}" {...{ a: t('E') }} on:click={() => t('F')} use:tip={t('G')} />
{#if t('H')}{@html t('I')}{:else if t('J')}{locals.$gettext('K')}{/if}
{#each [t('L')] as { c = t('M') } (t('N'))}{@const d = t('O')}{:else}{t('P')}{/each}
{#await t('Q')}{:then e}{e + /* TRANSLATORS: three */ t('R')}{/await}
<!-- prebake-ignore -->
<b>{t(b)}{[].map(t => t('no'))}</b>
<style lang="scss">$a: 1px; // t('no')
</style>`
    expectMessages(file, text, {
      notes: { B: 'TRANSLATORS: one', D: 'TRANSLATORS: two', E: '', R: 'TRANSLATORS: three' },
    })
  })

  test('a script in a string is not a block', () => {
    const text = `<script lang="ts">import { gettext } from ${OURS}; let a: 1</script>
{@html \`<script type="application/ld+json">\${gettext('A')}</script>\`}`
    expectMessages(file, text)
  })

  test('places a syntax error', () => {
    expect(() => read({ [file]: `<p>\n{a.$t('A') b}</p>` })).toThrow(/a\.svelte:2:12: /)
    expect(() => read({ [file]: `<script>\na.$t('A') b</script>` })).toThrow(/a\.svelte:2:1\d: /)
  })

  test('gives the scripts at their offsets', async () => {
    const text = `<p>é</p>\n<script lang="ts">let a: 1</script>`
    expect(await componentScripts({ path: file, text })).toEqual({
      source: { path: file, text: `${' '.repeat(8)}\n${' '.repeat(18)}let a: 1${' '.repeat(9)}` },
      language: 'ts',
    })
  })

  if (name === 'svelte') {
    test('reads runes, snippets and TypeScript in markup', () => {
      const text = `<script lang="ts" generics="T extends Map<string, T>">
  import { createGettext } from ${OURS}
  const { gettext } = $derived(createGettext(catalog))
</script>
{#snippet row(a: string = gettext('A'))}{gettext('B' as string)}{/snippet}
{@render row(gettext('C')!)}<p {@attach tip(gettext('D'))}></p>`
      expectMessages(file, text)
    })
  }
})

describe.each(['@astrojs/compiler', '@astrojs/compiler-rs'])('with %s', compiler => {
  const file = projectWithHost('astro', compiler).path('src/a.astro')
  const text = `---
import { gettext as t } from ${OURS}
// TRANSLATORS: one
const é: string = '😀' + t('A')
if (a) return Astro.redirect(t('B'))
if (b) return
---
<!doctype html>
é😀 t('no') <!-- {t('no')} --><br>
<!-- TRANSLATORS: two -->
<Card
  title={t('C')} a=\`é \${t('D')}\` {...{ a: t('E') }} @click="t('no')" {b} />
<ul>{rows.map(row => (
  <li id={t('F')}>é t('no') {t('G')}</li>
  <li>{t('G')}</li>
)) ?? t('H')}</ul>
{/* TRANSLATORS: three */}
<table>{a && <tr><td>{Astro.locals.$gettext('I')}</td></tr>}</table>
<div is:raw>{t('no')}</div>{}
{a ? <>{t('J')}</> : <Fragment set:html={t('K')} />}
<script>
  import { gettext as u } from ${OURS}
  u('L') as string; t('no')
</script>
<script is:inline define:vars={{ a: t('M') }}>if (!a) return; $t('N')</script>
<script type="application/json">{ "a": "$t('no')" }</script>
<style lang="scss">a { b: t('no') }</style>`

  test('finds the calls in the frontmatter, the markup and the scripts', () => {
    expectMessages(file, text, {
      notes: { A: 'TRANSLATORS: one', C: 'TRANSLATORS: two', D: '', I: 'TRANSLATORS: three' },
    })
  })

  test('reads a file with no frontmatter, and one with nothing else', () => {
    expectMessages(file, `<p>{$t('A')}</p>`)
    expectMessages(file, `---\n$t('A')\n---`)
  })

  test('places a syntax error', () => {
    expect(() => read({ [file]: `---\n'é'\n---\n<p>é\n{$t('A') b}</p>` })).toThrow(
      /a\.astro:5:\d+: /,
    )
    expect(() => read({ [file]: `---\n'é'; $t('A') b\n---` })).toThrow(/a\.astro:2:1\d: /)
  })

  test('gives the scripts as one valid script, at their offsets', async () => {
    const { source, language } = await componentScripts({ path: file, text })
    expect(tryParseScript(source.text, language)).toHaveProperty('program')
    for (const call of [`t('A')`, `u('L')`, `$t('N')`]) {
      expect(source.text.indexOf(call)).toBe(text.indexOf(call))
    }
    expect(source.text).not.toContain('Card')
  })
})

describe('a compiler that cannot be loaded', () => {
  const project = emptyProject({
    'node_modules/svelte/compiler.js': `throw new Error('no binding')`,
  })

  test('is an error of the file that needs it', () => {
    expect(() => read({ [project.path('a.svelte')]: `{a.$t('A')}` })).toThrow(
      'a.svelte: the compiler for this file cannot be loaded: no binding',
    )
  })
})

describe('MDX', () => {
  const file = projectWithHost('@astrojs/mdx', '@mdx-js/mdx').path('a.mdx')

  test('finds the calls in exports, expressions and attributes, but not in samples', () => {
    const text = `---
title: "{ t('no')"
---
import { gettext as t } from ${OURS}
export const a = t('A')

# é😀 {t('B')} \`{t('no')}\`

{/* TRANSLATORS: one */}
<Card title={t('C')} {...{ a: t('D') }}>
  - {rows.map(row => <b>{t('E')}</b>)}
</Card>

\`\`\`js
$t('no')
\`\`\``
    expectMessages(file, text, { notes: { C: 'TRANSLATORS: one' } })
  })

  test('a page that cannot be parsed is not whole', () => {
    expect(read({ [file]: `{$t('A')}\n\n$\\frac{a b}$` })).toMatchObject({
      whole: false,
      warnings: [expect.stringContaining('not extracted: line 3: ')],
    })
  })
})

describe('Markdown', () => {
  const vitePress = emptyProject({ 'package.json': '{ "devDependencies": { "vitepress": "1" } }' })
  const text = `---
title: "{{ $t('no') }}"
---
<script setup>
import { gettext as t } from ${OURS}
const a = t('A', params(\`\`))
</script>

# {{ t('B') }} with a List<T> and \`<translate>no</translate>\`

<Badge :text="t('C')" /> \\<translate>no

1. \`\`\`\`vue
   \`\`\`
   {{ $t('no') }} <script>
   \`\`\`\`

::: v-pre
{{ $t('no') }}
:::
{{ t('D') }}
`
  const samples = "`{{ $t('E') }}`\n\n~~~js-vue\n<a {{ $t('F') }}\n~~~"

  test('a VitePress page is read as the component that it becomes', () => {
    expectMessages(vitePress.path('docs/a.md'), text + samples)
  })

  test('elsewhere, inline code is only a sample', () => {
    expect(read({ '/a.md': text + samples }).ids).toEqual([...'ABCD'])
  })

  test('a page that cannot be parsed is not whole', () => {
    expect(read({ 'a.md': `{{ $t('A' }}` })).toMatchObject({ ids: [], whole: false })
  })
})
