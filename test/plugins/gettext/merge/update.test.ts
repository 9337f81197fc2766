import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { gettext } from '../../../../src/plugins/gettext/index.ts'
import { build, GERMAN, idsIn, session, snapshot } from '../../../support/catalog-session.js'
import { catalog, entry, header, withoutHeader } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const translate = (project, id, text) =>
  project.write(
    'locales/de.po',
    project.read('locales/de.po').replace(`"${id}"\nmsgstr ""`, `"${id}"\nmsgstr "${text}"`),
  )

describe('a whole graph', () => {
  test('starts the template and each catalog, and prints their state', async () => {
    const project = temporaryProject({
      'src/a.js': `// TRANSLATORS: hint\n$ngettext('File', 'Files', n)\n$t('Open it'); $t('Open it now')`,
      'locales/de.po': `${header()}msgid "Open it"\nmsgstr "Öffnen"\n`,
      'data.json': `"$t('no')"`,
    })
    const { logs, warnings } = await build(project, ['src/a.js', 'data.json'], {
      locales: ['de', 'pt-BR', 'pl'],
    })
    expect(withoutHeader(project.read('locales/messages.pot'))).toMatch(
      /^#\. TRANSLATORS: hint\n#: src\/a\.js:2\nmsgid "File"\nmsgid_plural "Files"\nmsgstr\[0\] ""\nmsgstr\[1\] ""\n\n/,
    )
    expect(project.read('locales/pt-BR.po')).toMatch(/"Language: pt-BR\\n"[^]*plural=\(n > 1\)/)
    expect(project.read('locales/pl.po')).toContain('msgstr[2] ""')
    expect(project.read('locales/de.po').startsWith(header())).toBe(true)
    expect(warnings).toEqual([])
    expect(logs).toEqual([
      `3 messages to translate
  locale  translated  fuzzy  missing
  de               1      1        1
  pt-BR            0      0        3
  pl               0      0        3`,
    ])
  })

  test('writes nothing a second time, and the same bytes in any folder and order', async () => {
    const files = { 'a.js': `$t('A')`, 'my ä/b.js': `$t('B'); $t('A')` }
    const [first, second] = [temporaryProject(files), temporaryProject(files)]
    await build(first, ['a.js', 'my ä/b.js'])
    await build(second, ['my ä/b.js', 'a.js'])
    const before = snapshot(first)
    await build(first, ['a.js', 'my ä/b.js'])
    expect(snapshot(first)).toEqual(before)
    expect(snapshot(second).map(([, text]) => text)).toEqual(before.map(([, text]) => text))
  })

  test('retires the messages of a file only when the file is gone', async () => {
    const project = temporaryProject({ 'a.js': `$t('A')`, 'b.js': `$t('B')` })
    await build(project, ['a.js', 'b.js'])
    translate(project, 'B', 'Be')
    await build(project, ['a.js'])
    expect(idsIn(project)).toEqual(['A', 'B'])
    rmSync(project.path('b.js'))
    const { logs } = await build(project, ['a.js'])
    expect(logs[0]).toMatch(/^1 message to translate, 1 message retired\n/)
    expect(idsIn(project, 'locales/messages.pot')).toEqual(['A'])
    expect(project.read('locales/de.po')).toContain('#~ msgid "B"\n#~ msgstr "Be"')
  })

  test('says how many obsolete translations are in use again', async () => {
    const project = temporaryProject({ 'a.js': `$t('A'); $t('B')` })
    await build(project, ['a.js'])
    translate(project, 'B', 'Be')
    project.write('a.js', `$t('A')`)
    await build(project, ['a.js'])
    project.write('a.js', `$t('A'); $t('B')`)
    const { logs } = await build(project, ['a.js'])
    expect(logs[0]).toMatch(/^2 messages to translate, 1 obsolete translation in use again\n/)
  })

  test.each([
    ['file', ['#: a.js']],
    ['none', null],
  ])("with references: '%s', moving calls changes no file", async (references, lines) => {
    const project = temporaryProject({ 'a.js': `$t('A'); $t('B')` })
    await build(project, ['a.js'], { references })
    const before = snapshot(project)
    project.write('a.js', `\n$t('B')\n$t('A')\n$t('A')`)
    await build(project, ['a.js'], { references })
    expect(snapshot(project)).toEqual(before)
    expect(project.read('locales/de.po').match(/^#:.*/m)?.slice() ?? null).toEqual(lines)
  })

  test('takes in scanned files, and paths written with backslashes', async () => {
    const project = temporaryProject({
      'a.js': '',
      'server/x/b.ts': `__('B')`,
      'server/node_modules/c.ts': `__('no')`,
    })
    const options = {
      locales: ['de'],
      scan: ['server\\**\\*.ts'],
      keywords: { __: [0] },
      template: 'po\\app.pot',
      catalog: 'po\\{locale}\\app.po',
    }
    await build(project, ['a.js'], options)
    expect(idsIn(project, 'po/de/app.po')).toEqual(['B'])
    expect(await gettext(options).watchFiles({ root: project.root })).toEqual(
      ['po/app.pot', 'po/de/app.po', 'server/x/b.ts'].map(project.path),
    )
  })

  test.each([
    ['Löschen', ''],
    ['', 'Löschen'],
    ['Löschen', 'Löschen'],
  ])('joins the entries %j and %j that a git merge left for one message', async (first, second) => {
    const project = temporaryProject({
      'a.js': `$t('Delete'), $t('Other')`,
      'b.js': `$t('Delete')`,
      'locales/de.po': `${header()}#: a.js:1\nmsgid "Delete"\nmsgstr "${first}"\n\n#: a.js:1\nmsgid "Other"\nmsgstr "Anderes"\n\n#: b.js:1\nmsgid "Delete"\nmsgstr "${second}"\n`,
    })
    await build(project, ['a.js', 'b.js'])
    expect(withoutHeader(project.read('locales/de.po')).trim().split('\n\n').sort()).toEqual([
      '#: a.js:1\nmsgid "Other"\nmsgstr "Anderes"',
      '#: a.js:1 b.js:1\nmsgid "Delete"\nmsgstr "Löschen"',
    ])
  })

  test('warns of a scan that matches no file, and honours exclusions', async () => {
    const project = temporaryProject({
      'a.js': '',
      'b/(c)/e.js': `$t('C')`,
      'b/(c)/d.js': `$t('D')`,
    })
    const { warnings } = await build(project, ['a.js'], {
      scan: ['b/(c)/*', '!b/(c)/d.js', 'sever/*'],
    })
    expect(warnings).toEqual([expect.stringContaining('has "sever/*", which matches no file')])
    expect(idsIn(project)).toEqual(['C'])
  })

  test.each(['line', 'none'])(
    "keeps the messages of a file that it cannot parse (references: '%s')",
    async references => {
      const project = temporaryProject({ 'a.js': `$t('A')`, 'b.js': `$t('A'); $t('B')` })
      await build(project, ['a.js', 'b.js'], { references })
      const before = snapshot(project)
      project.write('b.js', `$t('A'); $t('B') |> f`)
      const { warnings } = await build(project, ['a.js', 'b.js'], { references })
      expect(warnings).toEqual([
        expect.stringMatching(/^b\.js:1:\d+: the messages of this file are not extracted/),
      ])
      expect(snapshot(project)).toEqual(before)
    },
  )

  test.each([
    ['<<<<<<< HEAD\n', /pl\.po:1:1: .*merge-conflict/],
    [header('pl', 'nplurals=2; plural=n;'), /pl\.po:5:2: the plural rule/],
  ])('writes no file where one catalog is broken', async (text, error) => {
    const project = temporaryProject({
      'a.js': `$t('A')`,
      'locales/de.po': header(),
      'locales/pl.po': text,
    })
    const before = snapshot(project)
    await expect(build(project, ['a.js'], { locales: ['de', 'pl'] })).rejects.toThrow(error)
    expect(snapshot(project)).toEqual(before)
  })

  test('warns of a bad translation at its line in the merged file', async () => {
    const project = temporaryProject({
      'a.js': `$t('A'); $t('%{b}')`,
      'locales/de.po': `msgid "%{b}"\nmsgstr "c"\n`,
    })
    expect((await build(project, ['a.js'])).warnings).toEqual([
      expect.stringMatching(/^locales\/de\.po:7:1: .* lacks %\{b\}/),
    ])
  })

  test.each([
    ['never picks', 'n != 1', '1 +0 +0', 0],
    ['picks only for millions', 'n == 1 ? 0 : n != 0 && n % 1000000 == 0 ? 2 : 1', '0 +0 +1', 1],
  ])('judges an empty form that the rule %s', async (_, rule, counts, warningCount) => {
    const project = temporaryProject({
      'a.js': `$ngettext('File', 'Files', n)`,
      'locales/de.po': `${header('de', `nplurals=3; plural=${rule};`)}msgid "File"\nmsgid_plural "Files"\nmsgstr[0] "Datei"\nmsgstr[1] "Dateien"\nmsgstr[2] ""\n`,
    })
    const { logs, warnings } = await build(project, ['a.js'])
    expect(logs[0]).toMatch(new RegExp(`de +${counts}$`))
    expect(warnings).toHaveLength(warningCount)
  })

  test('keeps what a translator saves between rebuilds', async () => {
    const project = temporaryProject({ 'a.js': `$t('A')` })
    const rebuild = session(project)
    await rebuild(['a.js'])
    translate(project, 'A', 'Ah')
    project.write('a.js', `$t('A'); $t('B')`)
    await rebuild(['a.js'])
    expect(project.read('locales/de.po')).toMatch(/msgstr "Ah"[^]*msgid "B"/)
  })
})

describe('a partial graph', () => {
  const partial = { complete: false }

  test('adds messages, and takes away no message, reference, note or plural', async () => {
    const project = temporaryProject({
      'a.js': `$t('File'); $t('A')`,
      'b.js': `// TRANSLATORS: hint\n$ngettext('File', 'Files', n); $t('B')`,
    })
    await build(project, ['a.js', 'b.js'])
    const before = snapshot(project)
    const rebuild = session(project)
    project.write('a.js', `\n\n$t('File'); $ngettext('B', 'Half-typ', n)`)
    await rebuild(['a.js', 'deleted.js'], partial)
    expect(snapshot(project)).toEqual(before)

    project.write('a.js', `$t('File'); $t('New')`)
    await rebuild(['a.js'], partial)
    expect(project.read('locales/de.po').replace('#: a.js:1\nmsgid "New"\nmsgstr ""\n\n', '')).toBe(
      before[0][1],
    )
    expect(idsIn(project, 'locales/messages.pot')).toContain('New')
  })

  test('says each thing once', async () => {
    const rebuild = session(temporaryProject({ 'a.js': `$t(a), $t('A')` }))
    expect(await rebuild([], partial)).toEqual({ warnings: [], logs: [] })
    expect(await rebuild(['a.js'], partial)).toMatchObject({
      warnings: { length: 1 },
      logs: { length: 1 },
    })
    expect(await rebuild(['a.js'], partial)).toEqual({ warnings: [], logs: [] })
  })
})

describe('check', () => {
  test('passes on current files, and otherwise says what differs and writes nothing', async () => {
    const project = temporaryProject({ 'a.js': `$t('A')\n$t('B')\n$t('C')` })
    await build(project, ['a.js'])
    await build(project, ['a.js'], { check: true })
    const before = snapshot(project)
    project.write('a.js', `$t('B')\n$t('D')\n$ngettext('C', 'Cs', n)`)
    const differences = `  missing: "D"\n  no longer used: "A"\n  references changed: "B"\n  plural changed: "C"`
    await expect(build(project, ['a.js'], { check: true, locales: ['de', 'pl'] })).rejects.toThrow(
      `locales/messages.pot: the file is out of date\n${differences}
locales/de.po: the file is out of date\n${differences}
locales/pl.po: the file is out of date\n  it does not exist`,
    )
    expect(snapshot(project)).toEqual(before)
  })

  test('under a partial graph only warns, and only of what is missing', async () => {
    const project = temporaryProject({ 'a.js': `$t('A')`, 'b.js': `$t('B')` })
    await build(project, ['a.js', 'b.js'])
    const check = () => build(project, ['a.js'], { check: true }, { complete: false })
    expect((await check()).warnings).toEqual([])
    project.write('a.js', `$t('C')`)
    expect((await check()).warnings).toEqual([expect.stringContaining('missing: "C"')])
    expect(idsIn(project)).toEqual(['A', 'B'])
  })
})

describe('several builds of one app', () => {
  const sources = {
    'client.js': `$t('Client'); $t('Both')`,
    'server.js': `// TRANSLATORS: hint\n$ngettext('Both', 'Many', n); $t('Server')`,
    'my worker.js': `$t('Worker')`,
    'shared.js': `$t('Shared')`,
  }
  const graphs = {
    client: ['client.js', 'shared.js'],
    server: ['server.js', 'shared.js'],
    worker: ['my worker.js'],
  }
  async function round(project, names, options) {
    for (const name of names) await build(project, graphs[name], options)
  }

  test.each([
    [['client', 'server', 'worker'], 'line'],
    [['worker', 'server', 'client'], 'file'],
    [['client', 'server', 'worker'], 'none'],
    [['server', 'worker', 'client'], 'none'],
  ])('%j add up, and then neither change a file nor fail a check', async (names, references) => {
    const project = temporaryProject(sources)
    await round(project, names, { references })
    expect(idsIn(project).sort()).toEqual(['Both', 'Client', 'Server', 'Shared', 'Worker'])
    const before = snapshot(project)
    await round(project, names, { references, check: true })
    await round(project, names, { references })
    expect(snapshot(project)).toEqual(before)
  })

  test('the template keeps no trace of a build whose files are deleted', async () => {
    const project = temporaryProject(sources)
    await round(project, ['client'])
    const alone = project.read('locales/messages.pot')
    await round(project, ['server'])
    rmSync(project.path('server.js'))
    await round(project, ['client'])
    expect(project.read('locales/messages.pot')).toBe(alone)
  })
})

describe('the flag javascript-format', () => {
  const COPY = 'Copy %s to %s'
  const sources = { 'a.js': `$t('${COPY}')` }

  test('comes with a new entry, so that a wrong directive gets a warning', async () => {
    const project = temporaryProject(sources)
    await build(project, ['a.js'])
    project.write(GERMAN, project.read(GERMAN).replace(/msgstr ""\n$/, 'msgstr "Kopiere %d"\n'))
    expect((await build(project, ['a.js'])).warnings).toEqual([
      expect.stringContaining(`"${COPY}" has %d, but the message has %s`),
    ])
  })

  test('is added to an old entry, though its lack fails no check', async () => {
    const text = catalog(entry(COPY, 'a.js:1', ''))
    const project = temporaryProject({ ...sources, [GERMAN]: text, 'locales/messages.pot': text })
    await build(project, ['a.js'], { check: true })
    await build(project, ['a.js'])
    expect(project.read(GERMAN)).toBe(text.replace('a.js:1\n', '$&#, javascript-format\n'))
  })

  test.each(['c-format', 'no-javascript-format'])('gives way to %s', async flag => {
    const text = catalog(entry(COPY, `a.js:1\n#, ${flag}`, ''))
    const project = temporaryProject({ ...sources, [GERMAN]: text })
    await build(project, ['a.js'])
    expect(project.read(GERMAN)).toBe(text)
  })
})
