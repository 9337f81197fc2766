import { execFileSync } from 'node:child_process'
import { rmSync, statSync, symlinkSync, utimesSync } from 'node:fs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  build,
  GERMAN as imports,
  idsIn,
  session,
  settle,
  snapshot,
} from '../../../support/catalog-session.js'
import { catalog, entry, header, obsolete, withoutHeader } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

afterEach(() => vi.useRealTimers())

describe('an entry that the graph lacks', () => {
  test.each([
    ['a back end', 'app/Mail.php:12', {}],
    ['a data file', 'manifest.json', {}],
    ['a name that is no file', 'model:res.partner,name', {}],
    ['a deleted script and a back end', 'gone.js:1 app/mail.py:3', {}],
    ['the file that it refers to', 'b.js:9', { 'b.js': `$t('B')` }],
    [
      'another file than it refers to',
      'a.js:1',
      { 'lib/c.vue': `<template>{{ $t('B') }}</template>` },
    ],
    ['a file, with no reference', '', { '.config/c.ts': `$t('B')` }],
    [
      'a dependency that it refers to',
      'node_modules/x/b.js:1',
      { 'node_modules/x/b.js': `$t('B')` },
    ],
    [
      'a file referred to as on Windows',
      'gen\\b.js:1:4',
      { 'gen/b.js': `$t('B')`, '.gitignore': 'gen' },
    ],
    ['a file that cannot be parsed', 'b.js:1', { 'b.js': `$t(on ? 'B' : name) |> f` }],
    ['a file that cannot be parsed, after a move', 'a.js:1', { 'b.js': `$t('B') |> f` }],
    ["a server's template", 'views/b.html:1', { 'views/b.html': '<p>{% trans "B" %}</p>' }],
    ['a page of another repository', '../other/b.html:1', {}],
    ['a page in any template language', 'b.html:1', { 'b.html': '<h1 i18n:translate="">B</h1>' }],
    ['a page that has other calls', 'b.html:1', { 'b.html': `{{ $t('A') }} {% trans "B" %}` }],
    ['a script that a server fills in', 'b.js:1', { 'b.js': 'var b = "{% trans "B" %}"' }],
    [
      'a folder that git is told not to ignore',
      '',
      { '.gitignore': 'lib/', 'x/.gitignore': '!src/lib/', 'x/src/lib/y/b.js': `$t('B')` },
    ],
    [
      'a file that git is told not to ignore',
      '',
      { '.gitignore': '*.js', 'x/.gitignore': '!b.js', 'x/b.js': `$t('B')` },
    ],
  ])('stays, and ships, for %s', async (_, references, files) => {
    const project = temporaryProject({
      'a.js': `$t('A')`,
      [imports]: catalog(entry('A', 'a.js:1'), entry('B', references), entry('Gone', 'a.js:2')),
      ...files,
    })
    const { shipped, logs, warnings } = await settle(project, ['a.js'])
    expect(shipped).toEqual({ A: 'A-de', B: 'B-de' })
    expect(idsIn(project)).toEqual(['A', 'B'])
    expect(project.read(imports)).toContain(obsolete('Gone'))
    expect(logs[0]).toMatch(/, 1 message retired\n.* retired\n  de +2 +0 +0 +1$/)
    expect(warnings).toEqual([])
  })

  test.each([
    ['a comment', { 'b.js': `// $t('B')\n/* _('B') */ log('B side', <B />, { B })` }],
    ['a call with another context', { 'b.js': `$pgettext('c', 'B')` }],
    ['a dependency', { 'node_modules/x/b.js': `$t('B')` }],
    ["the build's output", { 'out/main.js': `$t('B')` }],
    ["another build's output", { 'admin/dist/main.js': `$t('B')`, 'dist-ssr/a.js': `$t('B')` }],
    ['a git-ignored folder', { '.gitignore': '/x/\n', 'x/y/b.js': `$t('B')` }],
    ['a git-ignored file', { 'x/.gitignore': '\ufeff*.gen.js\r\n', 'x/y/b.gen.js': `$t('B')` }],
    [
      'an ignored file of a folder that is not',
      { '.gitignore': 'lib/\n*.gen.js', 'x/.gitignore': '!lib/', 'x/lib/b.gen.js': `$t('B')` },
    ],
    ['a file that the clone excludes', { '.git/info/exclude': 'x.js', 'x.js': `$t('B')` }],
    ['a broken file that has lost it', { 'b.js': `$t(name) |> f` }],
    ["a page's comment, tag or script", { 'b.html': '<!-- "B" --><B>{B}</B><script>B</script>' }],
    ['a string of a file that it does not refer to', { 'b.test.js': `getByText('B')` }],
    ['a broken file with other messages', { 'x.js': `$t('Bee') |> f` }],
  ])('retires though its message is in %s', async (_, files) => {
    const project = temporaryProject({
      'a.js': '',
      [imports]: catalog(entry('B', 'b.js:1 b.html:1')),
      ...files,
    })
    expect((await settle(project, ['a.js'])).shipped).toEqual({})
    expect(withoutHeader(project.read(imports))).toBe(obsolete('B'))
  })

  test("follows the repository's .gitignore, unless the project itself is ignored", async () => {
    const files = { 'a.js': '', 'gen/b.js': `$t('B')`, [imports]: catalog(entry('B')) }
    const inside = folder =>
      Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])
    const project = temporaryProject({
      '.git/HEAD': '',
      '.gitignore': 'gen\nnode_modules\n',
      ...Object.fromEntries([...inside('app'), ...inside('node_modules/app')]),
    })
    for (const root of ['app', 'node_modules/app']) await build(project, [`${root}/a.js`], { root })
    expect(idsIn(project, `app/${imports}`)).toEqual([])
    expect(idsIn(project, `node_modules/app/${imports}`)).toEqual(['B'])
  })

  test('stays for a file that git tracks though a pattern matches it, and not for its neighbours', async () => {
    const project = temporaryProject({
      '.gitignore': 'lib/\n*.gen.js\n',
      'lib/x/a.js': `$t('A')`,
      'lib/x/new.js': `$t('Gone')`,
      'b.gen.js': `$t('B')`,
      [imports]: catalog(...['A', 'B', 'Gone'].map(id => entry(id, 'old.js:1'))),
    })
    const git = (...args) => execFileSync('git', args, { cwd: project.root, stdio: 'pipe' })
    git('init')
    git('add', '--force', 'lib/x/a.js', 'b.gen.js')
    expect((await settle(project, [])).shipped).toEqual({ A: 'A-de', B: 'B-de' })
  })

  test('never retires with retire: false', async () => {
    const project = temporaryProject({
      'a.js': `$t('A')`,
      [imports]: catalog(entry('Gone', 'a.js:2')),
    })
    expect((await settle(project, ['a.js'], { retire: false })).shipped).toEqual({
      Gone: 'Gone-de',
    })
    expect(idsIn(project).sort()).toEqual(['A', 'Gone'])
  })

  test("stays where a back end's references start from its own folder", async () => {
    const project = temporaryProject({
      'web/a.js': `$t('A')`,
      'api/views/b.html': '{% trans "A" %} {% trans "B" %}',
      'api/locale/de.po': catalog(entry('A', 'views/b.html:1'), entry('B', 'views/b.html:1')),
    })
    await build(project, ['web/a.js'], { root: 'web', catalog: '../api/locale/{locale}.po' })
    expect(withoutHeader(project.read('api/locale/de.po'))).toBe(
      [entry('A', 'views/b.html:1 web/a.js:1'), entry('B', 'views/b.html:1')].join('\n'),
    )
  })

  test('keeps its plural with retire: false', async () => {
    const plural = 'msgid "A"\nmsgid_plural "As"\nmsgstr[0] "Ein A"\nmsgstr[1] "Viele A"\n'
    const project = temporaryProject({ 'a.js': `$t('A')`, [imports]: catalog(plural) })
    const { shipped } = await settle(project, ['a.js'], { retire: false, references: 'none' })
    expect(shipped).toEqual({ A: ['Ein A', 'Viele A'] })
    expect(withoutHeader(project.read(imports))).toBe(plural)
  })

  test('is not taken for lost where the path is wrong: the build names the catalog that it starts', async () => {
    const { logs } = await build(temporaryProject({ 'a.js': '' }), ['a.js'], {}, { imports })
    expect(logs[0]).toBe('found no catalog, so started an empty one: locales/de.po')
  })

  test('brings no new message in with it', async () => {
    const project = temporaryProject({
      'a.js': '',
      'b.js': `$t('B'); $t('Unbundled')`,
      [imports]: catalog(entry('B')),
    })
    await settle(project, ['a.js'])
    expect(withoutHeader(project.read(imports))).toBe(entry('B', 'b.js:1'))
    expect(idsIn(project, 'locales/messages.pot')).toEqual(['B'])
  })
})

describe('catalogs shared with a back end', () => {
  test.each([
    ['line', 'a.js:2 app/Mail.php:12'],
    ['none', 'app/Mail.php:12'],
  ])("keep its reference, comment and plural (references: '%s')", async (references, line) => {
    const shared = at =>
      `#. For mails\n#: ${at}\nmsgid "File"\nmsgid_plural "Files"\nmsgstr[0] "Datei"\nmsgstr[1] "Dateien"\n`
    const project = temporaryProject({
      'a.js': `\n$t('File')`,
      [imports]: catalog(shared('a.js:1 app/Mail.php:12')),
    })
    const { shipped } = await settle(project, ['a.js'], { references })
    expect(shipped).toEqual({ File: ['Datei', 'Dateien'] })
    expect(withoutHeader(project.read(imports))).toBe(shared(line))
  })

  test('follow the template, which may be the only file with references', async () => {
    const project = temporaryProject({
      'a.js': '',
      'locales/messages.pot': catalog(
        ...['Bare', 'Back'].map(id => entry(id, 'a.php:1', '')),
        '#: a.php:2\n#, php-format\nmsgid "New %s"\nmsgstr ""\n',
      ),
      [imports]: catalog(entry('Bare'), obsolete('Back')),
    })
    expect((await settle(project, ['a.js'])).shipped).toEqual({ Bare: 'Bare-de', Back: 'Back-de' })
    expect(project.read(imports)).toContain('#: a.php:2\n#, php-format\nmsgid "New %s"')
  })
})

test('apps that share catalogs through a link keep and revive the messages of both', async () => {
  const project = temporaryProject({
    'shop/a.js': `$t('Shop'); $t('Back')`,
    'admin/a.js': `$t('Admin')`,
    [imports]: catalog(entry('Shop', 'a.js:1'), entry('Admin', 'a.js:1'), obsolete('Back')),
  })
  for (const app of ['shop', 'admin']) symlinkSync('../locales', project.path(`${app}/locales`))
  for (const root of ['shop', 'admin']) {
    const { shipped } = await settle(project, [`${root}/a.js`], { root })
    expect(Object.keys(shipped)).toEqual(['Admin', 'Back', 'Shop'])
  }
})

test("each catalog keeps its own spelling of an element's message", async () => {
  const ids = { de: 'Two\\n    lines', pl: 'Two\\n  lines' }
  const project = temporaryProject({
    'a.vue': '<template><translate>Two\n      lines</translate></template>',
    [imports]: catalog(entry(ids.de, 'old.vue:1', 'Zwei')),
    'locales/pl.po': catalog(entry(ids.pl, '', 'Dwie')),
  })
  const { shipped } = await settle(project, ['a.vue'], { locales: ['de', 'pl'] })
  expect(shipped).toEqual({ 'Two\n    lines': 'Zwei' })
  expect(withoutHeader(project.read('locales/pl.po'))).toBe(entry(ids.pl, 'a.vue:1', 'Dwie'))
})

describe('what ships', () => {
  test('has a translation that comes back, and lacks one whose plural has changed', async () => {
    const project = temporaryProject({
      'a.js': `$ngettext('File', 'Files', n)`,
      'new.js': `$t('Back')`,
      [imports]: catalog(entry('File', 'a.js:1'), obsolete('Gone'), obsolete('Back')),
    })
    expect(await settle(project, ['a.js', 'new.js'])).toMatchObject({
      shipped: expect.toSatisfy(messages => Object.keys(messages).join() === 'Back'),
      warnings: [],
    })
  })

  test.each(['line', 'none'])(
    "has a plural that comes back in a file beyond the graph (references: '%s')",
    async references => {
      const project = temporaryProject({
        'a.js': `$t('File')`,
        'b.js': `// TRANSLATORS: hint\n$ngettext('File', 'Files', n)`,
        [imports]: catalog(
          '#~ msgid "File"\n#~ msgid_plural "Files"\n#~ msgstr[0] "1"\n#~ msgstr[1] "2"\n',
        ),
      })
      expect((await settle(project, ['a.js'], { references })).shipped).toEqual({
        File: ['1', '2'],
      })
    },
  )

  test('is said to be outdated where a file that no entry refers to changes a plural', async () => {
    const project = temporaryProject({
      'a.js': `$t('File')`,
      'new.js': `$ngettext('File', 'Files', n)`,
      [imports]: catalog(entry('File', 'a.js:1')),
    })
    const run = () => build(project, ['a.js', 'new.js'], {}, { imports })
    expect((await run()).warnings).toEqual([
      expect.stringContaining('outdated translation of "File"'),
    ])
    expect((await run()).warnings).toEqual([])
  })

  test('under a dev server has every entry that is not obsolete', async () => {
    const project = temporaryProject({ 'a.js': '', [imports]: catalog(entry('Gone', 'a.js:1')) })
    const { shipped } = await build(project, ['a.js'], {}, { imports, complete: false })
    expect(shipped).toEqual({ Gone: 'Gone-de' })
  })

  const monorepo = more => ({
    'app/a.js': '',
    'ui/b.js': `$t('Moved')`,
    [`app/${imports}`]: catalog(entry('Moved', 'a.js:1')),
    ...more,
  })
  const buildApp = project =>
    build(project, ['app/a.js', 'ui/b.js'], { root: 'app' }, { imports: `app/${imports}` })

  test('has a message that has moved to another package of the workspace', async () => {
    const project = temporaryProject(monorepo({ 'pnpm-workspace.yaml': '' }))
    expect(await buildApp(project)).toMatchObject({ shipped: { Moved: 'Moved-de' }, warnings: [] })
  })

  test('is said to lack a message that has moved where only the bundler can find it', async () => {
    const project = temporaryProject(monorepo({ 'app/package.json': '{}' }))
    expect((await buildApp(project)).warnings).toEqual([
      expect.stringContaining('this bundle lacks the translation of "Moved"'),
    ])
    expect(await buildApp(project)).toMatchObject({ shipped: { Moved: 'Moved-de' }, warnings: [] })
  })
})

describe('the index of messages', () => {
  /** Files count as settled, and so are trusted to the index, only once they are a little old. */
  const later = () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 })
  const shipped = async (project, options) =>
    (await build(project, [], options, { imports })).shipped

  test('notices an edit that keeps size and mtime, a new file and new keywords', async () => {
    const project = temporaryProject({
      'x/a.js': `$t('Aa')`,
      'x/c.js': `mine('Cc')`,
      [imports]: catalog(...['Bb', 'Cc', 'Dd'].map(obsolete)),
    })
    utimesSync(project.path('x/a.js'), 1000, 1000)
    later()
    expect(await shipped(project)).toEqual({})
    const { ctimeMs } = statSync(project.path('x/a.js'))
    while (statSync(project.path('x/a.js')).ctimeMs === ctimeMs) {
      project.write('x/a.js', `$t('Bb')`)
      utimesSync(project.path('x/a.js'), 1000, 1000)
    }
    project.write('x/b.js', `$t('Dd')`)
    expect(Object.keys(await shipped(project))).toEqual(['Bb', 'Dd'])
    rmSync(project.path('x/a.js'))
    expect(Object.keys(await shipped(project))).toEqual(['Dd'])
    expect(Object.keys(await shipped(project, { keywords: ['mine'] }))).toEqual(['Cc', 'Dd'])
  })

  test('is not needed: a cache folder that cannot be made is no error', async () => {
    const project = temporaryProject({
      'node_modules/.cache': 'a file',
      'a.js': `$t('A')`,
      [imports]: catalog(obsolete('A')),
    })
    expect(await shipped(project)).toEqual({ A: 'A-de' })
  })

  test('is asked anew by each rebuild', async () => {
    const project = temporaryProject({ 'a.js': '', [imports]: catalog(obsolete('A')) })
    const rebuild = session(project)
    expect((await rebuild(['a.js'], { imports })).shipped).toEqual({})
    project.write('a.js', `$t('A')`)
    expect((await rebuild(['a.js'], { imports })).shipped).toEqual({ A: 'A-de' })
  })
})

describe('a template of version 0.1', () => {
  const records = `# Our own words.
# Messages of the client build of a.js
#   a.js
# Messages of the server build of b.js
#   b.js
`
  test.each([
    ['in the root', '.', 'line'],
    ['with no references', '.', 'none'],
    ['above the root', 'app', 'line'],
  ])('%s passes a check, and loses its records at the next change', async (_, root, references) => {
    const up = root === '.' ? '' : '../'
    const options = {
      root,
      references,
      template: `${up}locales/messages.pot`,
      catalog: `${up}locales/{locale}.po`,
    }
    const entries = text =>
      ['a', 'b'].map(id => entry(id, references === 'line' && `${id}.js:1`, text))
    const project = temporaryProject({
      [`${root}/a.js`]: `$t('a')`,
      [`${root}/b.js`]: `$t('b')`,
      'locales/messages.pot': records + catalog(...entries('')),
      [imports]: catalog(...entries(undefined)),
    })
    const before = snapshot(project)
    for (const check of [true, false]) await build(project, [`${root}/a.js`], { ...options, check })
    expect(snapshot(project)).toEqual(before)

    project.write(`${root}/a.js`, `$t('a'); $t('new')`)
    await settle(project, [`${root}/a.js`], options)
    expect(project.read('locales/messages.pot')).toMatch(/^# Our own words\.\nmsgid ""/)
    expect(idsIn(project)).toEqual(['a', 'new', 'b'])
  })
})

describe('a template with a merge conflict', () => {
  const blank = (id, references) => entry(id, references, '')
  const conflict = (ours, theirs, base = '') =>
    `<<<<<<< HEAD\n${ours}${base && `||||||| base\n${base}`}=======\n${theirs}>>>>>>> theirs\n`
  const sources = { 'a.js': `$t('A')\n$t('B')`, [imports]: catalog(entry('A'), entry('B')) }

  test.each([
    ['whole entries', header() + conflict(blank('B', 'a.js:1'), blank('Gone', 'a.js:1'))],
    [
      'references',
      `${header()}${conflict('#: a.js:5\n', '#: a.js:6\n', '#: a.js:4\n')}${blank('A')}`,
    ],
    ['half of its markers', `${header()}${blank('A')}=======\n`],
  ])('in %s is written anew', async (_, text) => {
    const project = temporaryProject({ ...sources, 'locales/messages.pot': text })
    await expect(build(project, ['a.js'], { check: true })).rejects.toThrow(
      'it holds a merge conflict',
    )
    expect((await settle(project, ['a.js'])).shipped).toEqual({ A: 'A-de', B: 'B-de' })
    expect(withoutHeader(project.read('locales/messages.pot'))).toBe(
      `${blank('A', 'a.js:1')}\n${blank('B', 'a.js:2')}`,
    )
  })

  test.each([true, false])(
    "keeps both sides' entries of a back end (complete: %s)",
    async complete => {
      const text = header() + conflict(blank('Ours', 'a.php:1'), blank('Theirs', 'b.php:1'))
      const project = temporaryProject({
        ...sources,
        'locales/messages.pot': text.replaceAll('\n', '\r\n'),
      })
      await build(project, ['a.js'], {}, { complete })
      expect(idsIn(project, 'locales/messages.pot')).toEqual(['A', 'B', 'Ours', 'Theirs'])
    },
  )
})
