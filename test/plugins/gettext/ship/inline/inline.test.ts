import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { compile as compileSvelte } from 'svelte/compiler'
import { describe, expect, test } from 'vitest'
import { compileScript, compileTemplate, parse } from 'vue/compiler-sfc'
import { tryParseScript } from '../../../../../src/plugins/source/script.ts'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText, featureFor, RUNTIME } from './support.js'

const GERMAN = catalogText('de', undefined, [
  { id: 'Save', forms: ['Speichern'] },
  { id: 'Hi, %{name}', forms: ['Hallo, %{ name }'] },
  { id: '%{n} file', plural: '%{n} files', forms: ['eine Datei', '%{n} Dateien'] },
  { id: 'strict', forms: ['use strict'] },
])

function german(options, mode) {
  const project = temporaryProject({ 'locales/de.po': GERMAN })
  return { project, ...featureFor(project, { locales: ['de'], inline: 'de', ...options }, mode) }
}

const FROM = `from '${RUNTIME}'`
const IMPORT = `import { $gettext, $ngettext } ${FROM};`

describe('a call with a constant message', () => {
  test.each([
    [`$gettext('Sa' + \`ve\`)`, '"Speichern"'],
    [
      `$gettext(n.x ? 'Save' : name ? 'strict' : 'New')`,
      '((n.x) ? "Speichern" : (name ? "use strict" : "New"))',
    ],
    [`$gettext('Unknown')`, '"Unknown"'],
    [`$gettext('Hi, %{name}')`, '"Hallo, %{ name }"'],
    [`$gettext('Hi, %{name}', { name: 'Ada' })`, '"Hallo, Ada"'],
    [`$gettext('Hi, %{name}', { name })`, '`Hallo, ${String(name ?? "%{ name }")}`'],
    [`$gettext('Hi, %{name}', { name: n.x })`, '`Hallo, ${String((n.x) ?? "%{ name }")}`'],
    [`$ngettext('%{n} file', '%{n} files', 3, { n: 3 })`, '"3 Dateien"'],
    [
      `$ngettext('%{n} file', '%{n} files', n, { n })`,
      '((Math.abs(n) != 1) ? `${String(n ?? "%{n}")} Dateien` : "eine Datei")',
    ],
  ])('%s becomes %s', async (call, expected) => {
    const { rewrite, project } = german()
    const { code, dependencies } = await rewrite(`${IMPORT} export default (name, n) => ${call}`)
    expect(code).toBe(`; export default (name, n) => ${expected}`)
    expect(dependencies).toEqual([project.path('locales/de.po')])
  })

  test.each([
    [`import { gettext as _ } ${FROM}; export default _('Save')`],
    [`import * as i18n ${FROM}; export default i18n['$t']?.('Save')`],
    [`const { $t: t } = require('${RUNTIME}'); exports.default = t('Save')`],
    [`var i18n = require('${RUNTIME}'); exports.default = (0, i18n.pgettext)('', 'Save')`],
    [
      `import { $t } ${FROM}; let t: typeof $t; export default ($t! as any)(\n'Save' as const) as string`,
      'ts',
    ],
    [`import { $t } ${FROM}; export default (() => { return $t(\n'Save'\n) })()`],
    [
      `import { $t } ${FROM}; let x = 1\n$t('Hi, %{name}', { name: [] }).trim()\nexport default $t('Save')`,
    ],
    [`import { $t } ${FROM}; let String = 0; export default $t('%{a}', { a: ['Speichern'] })`],
    [`import { $t } ${FROM}; function f($t) { return $t('x') } export default f(() => $t('Save'))`],
    [`import { $t } ${FROM}; export default { $t: $t('Save') }.$t`],
  ])('is inlined in %s', async (source, language) => {
    const { rewrite, run, warnings } = german()
    const { code } = await rewrite(source, language)
    expect(code).not.toMatch(/prebake|Save/)
    expect([(await run(code)).default, warnings]).toEqual(['Speichern', []])
  })

  test('never turns into a directive', async () => {
    const { code } = await german().rewrite(`${IMPORT} function f() { $gettext('strict') }`)
    expect(code).toContain('{ ;"use strict" }')
  })

  test('leaves the other imports, and the places of what follows', async () => {
    const source = `import {\n$t,\nrich,\ncreateGettext } ${FROM}\nrich($t(\n'Save'), createGettext().$t('Save'))`
    const { code, map } = await german().rewrite(source)
    const lines = code.split('\n')
    expect(lines[0]).toBe('import { rich, createGettext } from ')
    expect(lines.slice(3)).toEqual([
      `'${RUNTIME}'`,
      'rich(("Speichern"',
      `), createGettext().$t('Save'))`,
    ])
    expect(originalPositionFor(new TraceMap(map()), { line: 6, column: 3 })).toMatchObject({
      line: 6,
      column: 9,
    })
  })
})

describe('what cannot be inlined', () => {
  const COST = 'so the runtime and the whole de catalog (4 messages, 1 kB) ship with the app'

  test.each([
    [
      `import { $t } ${FROM}\nconst id = 'Save'; export default $t(id)`,
      '2:35: this $t call has a message that is not a constant string',
    ],
    [
      `import { $t } ${FROM}\nexport default $t((f => f)() ?? 'Save')`,
      '2:16: this $t call has a message that is not a constant string',
    ],
    [
      `import { $t } ${FROM}\nexport default $t((Date.now() ? 'Sa' : '') + (Date.now() ? 've' : ''))`,
      '2:16: this $t call has a message that depends on several conditions',
    ],
    [
      `import { $t } ${FROM}\nexport default $t(...['Save'])`,
      '2:16: this $t call has spread arguments',
    ],
    [
      `import { $t } ${FROM}\nexport default ['Save'].map(id => $t.call(null, id))[0]`,
      '2:35: $t is passed on here',
    ],
    [
      `import * as all ${FROM}\nexport default Object(all).$t('Save')`,
      '2:23: the module is passed on here',
    ],
    [`export { $t as default } ${FROM}`, '1:10: $t is passed on here'],
    [`import { $t } ${FROM}\nexport { $t as default }`, '2:10: $t is passed on here'],
    [`export const { gettext } = require('${RUNTIME}')`, '1:16: gettext is passed on'],
    [`export * ${FROM}`, '1:1: the module is passed on here'],
    [
      `let { $t } = require('${RUNTIME}')\nif (!$t) $t = String\nexports.default = $t('Save')`,
      '2:6: $t is passed on',
    ],
  ])('is German all the same, with a warning: %s', async (source, warning) => {
    const { rewrite, run, warnings } = german()
    const exports = await run((await rewrite(source)).code)
    const result = exports.default ?? exports.gettext
    expect(typeof result === 'function' ? result('Save') : result).toBe('Speichern')
    expect(warnings[0]).toContain(warning)
    expect(warnings[0]).toContain(COST)
  })

  test.each([
    [`f(import('${RUNTIME}'))`, 'the module is passed on here'],
    [`import { $t } ${FROM}; x |> $t(%)`, 'this file cannot be parsed'],
  ])('imports the catalog in %s', async (source, warning) => {
    const { rewrite, warnings } = german()
    expect((await rewrite(source)).code).toContain('"../locales/de.po?prebake-inline"')
    expect(warnings).toEqual([expect.stringContaining(warning)])
  })

  test('does not keep its neighbours from being inlined', async () => {
    const { code } = await german().rewrite(`${IMPORT} f($gettext, $gettext('Save'))`)
    expect(code).toBe(
      'import { $gettext } from "../locales/de.po?prebake-inline"; f($gettext, "Speichern")',
    )
  })

  test('does not include what is the same in every locale', async () => {
    const { rewrite, warnings } = german()
    const source = `export { rich } ${FROM}; import * as all ${FROM}; f(all.matchLocale)`
    expect([(await rewrite(source)).code, warnings]).toEqual([source, []])
  })
})

describe('setCatalog', () => {
  test.each(['../locales/de.po', '@/locales/de.po'])(
    'with the catalog %s is left out',
    async path => {
      const { rewrite, warnings } = german()
      const { code } = await rewrite(
        `import { setCatalog } ${FROM}; import de from '${path}'; setCatalog(de)`,
      )
      expect([code, warnings]).toEqual([`; import de from '${path}'; ;(void 0)`, []])
    },
  )

  test('with anything else changes nothing, and says so', async () => {
    const { rewrite, run, warnings } = german()
    const { code } = await rewrite(`import { $t, setCatalog } ${FROM}
export const log = []
setCatalog(void log.push('evaluated'));
[undefined].forEach(setCatalog)
export default $t(String('Save'))`)
    expect({ ...(await run(code)) }).toEqual({ log: ['evaluated'], default: 'Speichern' })
    expect(warnings.filter(each => each.includes('setCatalog has no effect'))).toEqual([
      expect.stringMatching(/^3:1: .* fixes this build to de/),
      expect.stringMatching(/^4:21: /),
    ])
  })
})

describe('the language', () => {
  test('is known without the catalog', async () => {
    const source = `import { getLocale, getDirection } ${FROM}; f(getLocale(), getDirection())`
    expect((await german().rewrite(source)).code).toBe('; f("de", "ltr")')
  })

  test.each(['de', 'fr'])('is %s wherever the functions go', async inline => {
    const { rewrite, run } = german({ inline })
    const { code } = await rewrite(`import { getLocale } ${FROM}
      import { useGettext } from '${RUNTIME}/svelte'
      export const found = [Object(getLocale)(), Object(useGettext()).getLocale()]
      useGettext().subscribe(i18n => found.push(i18n.getLocale()))`)
    expect((await run(code)).found).toEqual([inline, inline, inline])
  })

  test('needs no hook in a React component', async () => {
    const { rewrite, warnings } = german()
    const { code } = await rewrite(`import { useGettext } from '${RUNTIME}/react'
      const { $t, getLocale } = useGettext(); useMemo(() => $t('Save') + getLocale(), [$t])`)
    expect(code).toContain('= ({}); useMemo(() => "Speichern" + "de", [void 0])')
    expect([code.includes('prebake'), warnings]).toEqual([false, []])
  })
})

describe('the locale', () => {
  const PLURAL = `${IMPORT} export default n => $gettext('Save') + $ngettext('%{n} file', '%{n} files', n, { n })`

  test.each([
    [{ inline: 'en' }, 'Save1 file,Save2 files'],
    [{ inline: 'fr' }, 'Save1 file,Save2 files'],
    [{ inline: 'DE' }, 'Speicherneine Datei,Speichern2 Dateien'],
    [{ inline: 'de', locales: [] }, 'Speicherneine Datei,Speichern2 Dateien'],
    [{ inline: 'de_AT', fallback: { de_AT: ['de'] } }, 'Speicherneine Datei,Speichern2 Dateien'],
  ])('%j gives %s', async (options, expected) => {
    const { prepare, rewrite, run, logs } = german(options)
    await prepare()
    const { code } = await rewrite(PLURAL)
    expect(code).not.toContain('prebake')
    expect([1, 2].map((await run(code)).default).join()).toBe(expected)
    expect(logs).toEqual(
      expected.startsWith('Save') ? [expect.stringContaining('has no catalog')] : [],
    )
  })

  test.each([
    ['de_DE', 'Did you mean de?'],
    ['german', 'Add german to gettext.locales'],
    ['en-XA', 'Add en-XA to gettext.locales'],
  ])('%s, which has no catalog, is not taken for the source language', async (inline, hint) => {
    await expect(german({ inline }).prepare()).rejects.toThrow(hint)
  })

  test('has its catalog reviewed, though the build does not merge it', async () => {
    const { project, prepare, warnings } = german({ locales: [] })
    project.write('locales/de.po', GERMAN.replace('%{ name }', '%{nmae}'))
    await prepare()
    expect(warnings).toEqual([expect.stringContaining('has %{nmae}')])
  })

  test('en-XA disguises a message that its catalog has yet to get', async () => {
    const { project, rewrite } = german({ locales: ['en-XA'], inline: 'en-XA' })
    project.write('locales/en-XA.po', catalogText('en-XA', undefined, []))
    expect((await rewrite(`${IMPORT} f($gettext('New'))`)).code).toContain('"[Ñéŵ·]"')
  })
})

describe('compiled markup', () => {
  function compileVue(markup, inlineTemplate, script = `${IMPORT} let id`) {
    const { descriptor } = parse(`<script setup>${script}</script><template>${markup}</template>`)
    const { content, bindings } = compileScript(descriptor, { id: 'x', inlineTemplate })
    if (inlineTemplate) return [content]
    const compilerOptions = { bindingMetadata: bindings }
    return [
      content,
      compileTemplate({ source: markup, id: 'x', filename: 'x', compilerOptions }).code,
    ]
  }
  const MARKUP = `<p :title="$gettext('Save')">{{ $gettext('Hi, %{name}', { name: id }) }}</p>`

  test.each([true, false])('of Vue is inlined, with inlineTemplate: %s', async inlineTemplate => {
    const { rewrite, warnings } = german()
    const { code } = await rewrite(compileVue(MARKUP, inlineTemplate).join('\n'))
    expect(code).toMatch(/title: "Speichern".*`Hallo, /s)
    expect(code).not.toMatch(/prebake|Save/)
    expect(warnings).toEqual([])
  })

  test.each([true, false])(
    'of Vue with useGettext is inlined, with inlineTemplate: %s',
    async inlineTemplate => {
      const { rewrite, warnings } = german()
      const script = `import { useGettext } from '${RUNTIME}/vue'; const i18n = useGettext(), { $t: t } = i18n`
      const modules = compileVue(`{{ t('Save') }} {{ i18n.$t('Save') }}`, inlineTemplate, script)
      const { code } = await rewrite(modules.join('\n'))
      expect(code).not.toMatch(/prebake|Save/)
      expect([tryParseScript(code, 'js').message, warnings]).toEqual([undefined, []])
    },
  )

  test.each(['client', 'server'])(
    'of Svelte with useGettext as a store is inlined for the %s',
    async generate => {
      const { rewrite, warnings } = german()
      const component = `<script>import { useGettext } from '${RUNTIME}/svelte'
      export let name; const i18n = useGettext(); $: title = $i18n.gettext('Save')</script>
      <p {title}>{$i18n.gettext('Hi, %{name}', { name })}</p>`
      const { code } = await rewrite(compileSvelte(component, { generate }).js.code)
      expect(code).not.toMatch(/prebake|Save/)
      expect([tryParseScript(code, 'js').message, warnings]).toEqual([undefined, []])
    },
  )

  test('of Vue gets the catalog for a variable message', async () => {
    const { rewrite, warnings } = german()
    const { code } = await rewrite(compileVue('{{ $gettext(id) }}', false).join('\n'))
    expect(code).toMatch(/import \{ \$gettext \} from "[^"]+prebake-inline".*return \$gettext \}/s)
    expect(warnings).toEqual([expect.stringContaining('not a constant string')])
  })

  test.each([
    [true, 0],
    [false, 2],
  ])(
    'of Vue gets the catalog in a module of its own (serving: %s)',
    async (serving, warningCount) => {
      const { rewrite, warnings } = german({}, { serving })
      expect((await rewrite(compileVue(MARKUP, false)[0])).code).toContain('prebake-inline')
      expect(warnings).toHaveLength(warningCount)
    },
  )

  test.each([
    ['export let name; $: title = gettext("Save")'],
    ['let { name } = $props(); const title = $derived(gettext("Save"))'],
  ])('of Svelte is inlined, with %s', async script => {
    const { rewrite, warnings } = german()
    const component = `<script>import { gettext } ${FROM}; ${script}</script>
      <p {title}>{gettext('Hi, %{name}', { name })}</p>`
    const { code } = await rewrite(compileSvelte(component, {}).js.code)
    expect(code).toMatch(/"Speichern".*`Hallo, /s)
    expect(code).not.toMatch(/gettext|Save/)
    expect(warnings).toEqual([])
  })
})
