import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { build, GERMAN, idsIn, settle, snapshot } from '../../../support/catalog-session.js'
import { catalog, entry, withoutHeader } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

describe('the folder that references start from', () => {
  const inSibling = {
    root: 'app/web',
    template: '../../locales/messages.pot',
    catalog: '../../locales/{locale}.po',
  }
  const APP = 'app/web/src/App.tsx'

  test.each(['src', 'web/src', 'app/web/src', '../app/web/src'])(
    'stays that of %s/App.tsx, also when the file is renamed',
    async folder => {
      const project = temporaryProject({
        [APP]: `$t('A')\n$t('New')`,
        [GERMAN]: catalog(entry('A', `${folder}/App.tsx:3`)),
      })
      const expected = name =>
        catalog(entry('A', `${folder}/${name}:1`), entry('New', `${folder}/${name}:2`, ''))
      await settle(project, [APP], inSibling)
      expect(project.read(GERMAN)).toBe(expected('App.tsx'))

      project.write('app/web/src/Main.tsx', project.read(APP))
      rmSync(project.path(APP))
      await settle(project, ['app/web/src/Main.tsx'], inSibling)
      expect(project.read(GERMAN)).toBe(expected('Main.tsx'))
    },
  )

  test('may lie above the root and the catalogs', async () => {
    const text = catalog(entry('A', 'web/src/a.js:1'))
    const project = temporaryProject({ 'web/src/a.js': `$t('A')`, [`web/${GERMAN}`]: text })
    await build(project, ['web/src/a.js'], { root: 'web' })
    expect(project.read(`web/${GERMAN}`)).toBe(text)
  })

  test('is told from another that has a folder of the same name', async () => {
    const text = catalog(entry('A', 'src/App.tsx:1'))
    const project = temporaryProject({ [APP]: `$t('A')`, 'src/Mail.php': '', [GERMAN]: text })
    await settle(project, [APP], inSibling)
    expect(project.read(GERMAN)).toBe(text)
  })

  test('keeps other checkouts beside the app from having a say', async () => {
    const project = temporaryProject({
      'app/.git/HEAD': '',
      [APP]: `$t('A')`,
      'app-old/web/src/App.tsx': `$t('Gone')`,
      [GERMAN]: catalog(entry('A', 'src/App.tsx:1'), entry('Gone', 'src/App.tsx:2')),
    })
    await settle(project, [APP], inSibling)
    expect(idsIn(project)).toEqual(['A'])
  })

  test.each([
    ['apps', 'apps'],
    ['.', '..'],
  ])(
    'becomes one for all the apps in %s, once a second shares the catalogs',
    async (apps, base) => {
      const [shop, admin] = [`${apps}/shop/src/a.js`, `${apps}/admin/src/b.js`]
      const project = temporaryProject({
        [shop]: `$t('Shop')`,
        [admin]: `$t('Admin')`,
        [GERMAN]: catalog(entry('Shop', 'src/a.js:1')),
      })
      const paths = {
        template: project.path('locales/messages.pot'),
        catalog: project.path(GERMAN),
      }
      async function round() {
        await build(project, [admin], { root: `${apps}/admin`, ...paths })
        await build(project, [shop], { root: `${apps}/shop`, ...paths })
        return snapshot(project)
      }
      expect(await round()).toEqual(await round())
      expect(
        project
          .read(GERMAN)
          .match(/^#: .*/gm)
          .sort(),
      ).toEqual([`#: ${base}/admin/src/b.js:1`, `#: ${base}/shop/src/a.js:1`])
    },
  )
})

describe("an entry's references", () => {
  const sources = { 'a.js': `// TRANSLATORS: one\n$t('A')`, 'b.js': `// TRANSLATORS: two\n$t('A')` }
  const FILES = Object.keys(sources)

  test('may be in any order, as may its comments, for a check and for a build', async () => {
    const text = catalog(
      `#. TRANSLATORS: two\n#. TRANSLATORS: one\n${entry('A', 'b.js:2 a.js:2', '')}`,
    )
    const project = temporaryProject({ ...sources, [GERMAN]: text, 'locales/messages.pot': text })
    const before = snapshot(project)
    for (const check of [true, false]) await build(project, FILES, { check })
    expect(snapshot(project)).toEqual(before)
  })

  test.each([
    ['of the call', 1, 1],
    ['of the text, as xgettext has it', 4, 4],
    ['of neither', 2, 1],
  ])('with the line %s (%i) get line %i', async (_, before, after) => {
    const text = line =>
      catalog(`#. TRANSLATORS: one\n#.\n#: a.js:${line}\nmsgctxt "c"\n${entry('A')}`)
    const project = temporaryProject({
      'a.js': `$pgettext(\n'c',\n// TRANSLATORS: one\n'A')`,
      [GERMAN]: text(before),
    })
    await settle(project, ['a.js'])
    expect(project.read(GERMAN)).toBe(text(after))
  })

  test('keep their order where one moves, one goes and one is new', async () => {
    const project = temporaryProject({
      ...Object.fromEntries(['a.js', 'b.js', 'c.js', 'd.js'].map(file => [file, `$t('A')`])),
      [GERMAN]: catalog(entry('A', 'd.js:1 gone.js:1 b.js:7 a.js:1')),
    })
    await settle(project, ['a.js', 'b.js', 'c.js', 'd.js'])
    expect(project.read(GERMAN)).toBe(catalog(entry('A', 'd.js:1 b.js:1 c.js:1 a.js:1')))
  })

  test.each([
    ['one to a line', '\n#: ', '\n'],
    ['one to a line, with CRLF', '\n#: ', '\r\n'],
    ['packed', ' ', '\n'],
  ])('stay %s, in a changed entry and in a new one', async (_, separator, newline) => {
    const at = line => [`a.js:${line}`, `b.js:${line}`].join(separator)
    const project = temporaryProject({
      'a.js': `$t('A'); $t('New')`,
      'b.js': `$t('A'); $t('New')`,
      [GERMAN]: catalog(entry('A', at(9))).replaceAll('\n', newline),
    })
    await settle(project, FILES)
    expect(withoutHeader(project.read(GERMAN).replaceAll(newline, '\n'))).toBe(
      [entry('A', at(1)), entry('New', at(1), '')].join('\n'),
    )
  })
})
