import { describe, expect, test } from 'vitest'
import { build, GERMAN, idsIn, settle } from '../../../support/catalog-session.js'
import { catalog, entry, obsolete, withoutHeader } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

describe('an entry whose message is in no call that can be read', () => {
  const projectWith = (file, code, id, references = `${file}:1`) =>
    temporaryProject({ [file]: code, [GERMAN]: catalog(entry(id, references)) })

  test.each([
    ['Save', 'a.js', `_('Save')`],
    ["It's done", 'a.js', `_('It\\'s ' + "done")`],
    ['Café', 'a.ts', `const labels = <Labels>{ cafe: 'Caf\\u00e9' }`],
    ['Save', 'a.js', 't`Save`'],
    ['Hello {name}!', 'a.js', 't`Hello ${user.name}!`'],
    ['{title}', 'a.js', 't`${title}`'],
    ['Hello ${ name }', 'a.js', 't`Hello ${name}`'],
    ['Save', 'a.tsx', 'const id = <T,>(x: T) => <Trans>Save</Trans>'],
    ['Q & A now', 'a.jsx', `<Trans>\n  Q &amp; A{' '}\n  {/* short */}now\n</Trans>`],
    ['Joined <0>{0}</0> ago', 'a.jsx', '<Trans>Joined <b>{date}</b> ago</Trans>'],
    [
      '{n, plural, one {# post} other {# posts}}',
      'a.jsx',
      '<Plural one="# post" other="# posts" />',
    ],
    ['Save', 'a.vue', '<template><Trans>Save</Trans></template>'],
    ['Save', 'a.vue', `<template><p :title="_('Save')">It's here</p></template>`],
    ['Save', 'a.vue', `<script setup lang="ts">const label: string = _('Save')</script>`],
    ['Save', 'a.svelte', `<p>{$_('Save')}</p>`],
    ['Hi %(name)s, 5%% off', 'a.html', '{% blocktrans %}Hi {{ name }}, 5% off{% endblocktrans %}'],
  ])('stays as it is for %j, where %s has %s', async (id, file, code) => {
    const project = projectWith(file, code, id)
    const { shipped, warnings } = await settle(project, [file])
    expect(Object.keys(shipped)).toEqual([id])
    expect(project.read(GERMAN)).toBe(catalog(entry(id, `${file}:1`)))
    expect(warnings).toEqual([expect.stringContaining('the catalogs keep 1 message')])
  })

  test.each([
    ['Save', 'a.js', `$t('Save as')`],
    ['Save', 'a.js', `_('Save as'); _('save')`],
    ['Save', 'a.js', `$t('Save <b>now</b>')`],
    ['Save', 'a.js', `$pgettext('Save', 'Title')`],
    ['Save', 'a.jsx', `import { Save } from 'icons'; <Save>{Save}</Save>`],
    ['Hello %{name}', 'a.js', `$t('Hello %{user}')`],
    ['{title}', 'a.js', 't`${name}`'],
    ['%{n} files', 'a.js', `open('files')`],
    ['Joined <0>{0}</0> ago', 'a.jsx', '<Trans>Joined <b>{date}</b></Trans>'],
    ['Save', 'a.vue', `<template><Save /><!-- {{ $t('Save') }} --></template>`],
    ['Save', 'a.vue', `<script>// $t('Save')\n</script>`],
    ['Save', 'a.vue', `<template>{{ $pgettext('verb', 'Save') }}</template>`],
  ])('retires for %j, where %s has only %s', async (id, file, code) => {
    const project = projectWith(file, code, id)
    expect((await settle(project, [file])).shipped).toEqual({})
    expect(project.read(GERMAN)).toContain(obsolete(id))
  })

  test('is looked for in the whole bundle where it has no references', async () => {
    const project = projectWith('a.jsx', '<Trans>Save</Trans>', 'Save', '')
    await settle(project, ['a.jsx'], { references: 'none' })
    expect(idsIn(project)).toEqual(['Save'])
  })

  test('stays in a catalog whose references lag behind those of another', async () => {
    const project = projectWith('new.jsx', '<Trans>Save</Trans>', 'Save', 'old.jsx:1')
    project.write('locales/en.po', catalog(entry('Save', 'new.jsx:1', '')))
    const { shipped } = await settle(project, ['new.jsx'], { locales: ['de', 'en'] })
    expect(shipped).toEqual({ Save: 'Save-de' })
  })

  test('is named in one warning, with a line for each kind of call', async () => {
    const ids = ['One', 'Two', 'Three', 'Four', 'Five', 'Six']
    const project = temporaryProject({
      'a.jsx': `_('One'); _('Two')\ni18n.t\`Three\`; <Trans>Four</Trans>\nx = ['Five']; tr(1, 'Six')`,
      [GERMAN]: catalog(...ids.map(id => entry(id, 'a.jsx:1'))),
    })
    expect((await settle(project, ['a.jsx'])).warnings).toEqual([
      `a.jsx:1:3: the catalogs keep 6 messages that the sources have outside any call that can be read
  a.jsx:1:3: "One" and 1 more in _()
  a.jsx:2:7: "Three" in i18n.t\`…\`
  a.jsx:2:23: "Four" in <Trans>
  a.jsx:3:6: "Five" in a string
  a.jsx:3:21: "Six" in tr()
Add each translating function to gettext.keywords, so that its new messages are found too. If another library owns these catalogs, leave them out of gettext.locales. If a message is gone, delete its entries.`,
    ])
  })

  test('follows a plural that a readable call has changed', async () => {
    const project = temporaryProject({
      'a.js': `$ngettext('File', 'Many files', n)`,
      'b.js': `label = 'File'`,
      [GERMAN]: catalog(
        '#: a.js:1 b.js:1\nmsgid "File"\nmsgid_plural "Files"\nmsgstr[0] "1"\nmsgstr[1] "2"\n',
      ),
    })
    await settle(project, ['a.js', 'b.js'])
    expect(project.read(GERMAN)).toContain('\nmsgid_plural "Many files"')
  })
})

describe('a build that would retire most of a catalog', () => {
  const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index)
  function projectWith({ gone, used }) {
    const entries = [...names('Gone', gone), ...names('Used', used)].map(id => entry(id, 'a.js:1'))
    return temporaryProject({
      'a.js': [...names('Used', used), 'New'].map(id => `$t('${id}')`).join(),
      [GERMAN]: catalog(...entries),
    })
  }

  test('retires and leaves out nothing, still adds, and says how to go on', async () => {
    const project = projectWith({ gone: 21, used: 20 })
    const { shipped, warnings } = await settle(project, ['a.js'])
    expect(Object.keys(shipped)).toHaveLength(41)
    expect(idsIn(project)).toHaveLength(42)
    expect(warnings).toEqual([
      expect.stringMatching(
        /^locales\/de\.po: nothing was retired, because this file would lose 21 of its 41 translations, such as "Gone0"\n.*'always'/,
      ),
    ])
  })

  test.each([
    [{ gone: 20, used: 0 }, true],
    [{ gone: 21, used: 21 }, true],
    [{ gone: 21, used: 0 }, 'always'],
  ])('goes ahead for %j with retire: %j', async (counts, retire) => {
    const project = projectWith(counts)
    const { shipped, warnings } = await settle(project, ['a.js'], { retire })
    expect(Object.keys(shipped)).toHaveLength(counts.used)
    expect(idsIn(project)).toHaveLength(counts.used + 1)
    expect(warnings).toEqual([])
  })

  test('spares the other catalogs too', async () => {
    const project = projectWith({ gone: 21, used: 0 })
    project.write('locales/nl.po', project.read(GERMAN))
    project.write(GERMAN, catalog(entry('Gone0', 'a.js:1')))
    const { shipped } = await settle(project, ['a.js'], { locales: ['de', 'nl'] })
    expect(shipped).toEqual({ Gone0: 'Gone0-de' })
  })

  test('spares a template whose catalogs a service keeps', async () => {
    const project = projectWith({ gone: 0, used: 21 })
    await build(project, ['a.js'], { locales: [] })
    project.write('a.js', '')
    const { warnings } = await build(project, ['a.js'], { locales: [] })
    expect(warnings).toEqual([expect.stringContaining('would lose 22 of its 22 messages')])
    expect(idsIn(project, 'locales/messages.pot')).toHaveLength(22)
  })
})

test('calls with no constant message get one warning, with their count and the first few', async () => {
  const project = temporaryProject({
    'a.js': `const table = { draft: N_('Draft') }\n_(table.draft)`,
    'b.js': '_(table.draft)\n'.repeat(22),
  })
  const { warnings } = await settle(project, ['a.js', 'b.js'], { keywords: ['_', 'N_'] })
  expect(idsIn(project)).toEqual(['Draft'])
  expect(warnings).toEqual([
    expect.stringMatching(
      /^a\.js:2:\d+: 23 calls have no constant message[^]*(\n {2}also at b\.js:\d:\d+){5}\n {2}and 17 more\n.*gettext\.exclude/,
    ),
  ])
})

describe('exclude', () => {
  const sources = { 'a.js': `$t('Ours')`, 'vendor/x/b.js': `$t('Theirs'); $t('Done'); $t(name)` }

  test.each([[['vendor']], [['./vendor/**/*.js']], [['vendor\\x\\*']], [['**/*.js', '!a.js']]])(
    '%j keeps the messages and the warnings of bundled files out',
    async exclude => {
      const project = temporaryProject(sources)
      expect((await settle(project, Object.keys(sources), { exclude })).warnings).toEqual([])
      expect(idsIn(project)).toEqual(['Ours'])
    },
  )

  test('clears out what was extracted before, but for translations that are in use', async () => {
    const project = temporaryProject({ ...sources, [GERMAN]: catalog(entry('Done')) })
    await build(project, Object.keys(sources))
    await settle(project, Object.keys(sources), { exclude: ['vendor'] })
    expect(idsIn(project, 'locales/messages.pot')).toEqual(['Ours'])
    expect(withoutHeader(project.read(GERMAN))).toBe(
      [entry('Ours', 'a.js:1', ''), entry('Done', 'vendor/x/b.js:1')].join('\n'),
    )
  })
})
