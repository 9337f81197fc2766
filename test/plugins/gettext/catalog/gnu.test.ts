// Holds the reader, the writer and the review to GNU gettext's own tools.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { withLanguage } from '../../../../src/plugins/gettext/catalog/catalog.ts'
import { mergeMessages } from '../../../../src/plugins/gettext/merge/msgmerge/merge.ts'
import { keyOf } from '../../../../src/plugins/gettext/catalog/message.ts'
import { moToPo } from '../../../../src/plugins/gettext/catalog/mo/read.ts'
import { liveEntries } from '../../../../src/plugins/gettext/catalog/po/entry.ts'
import { poFromBytes, poToBytes } from '../../../../src/plugins/gettext/catalog/po/file.ts'
import { reviewCatalog } from '../../../../src/plugins/gettext/merge/review.ts'
import { shippingEntries } from '../../../../src/plugins/gettext/merge/files.ts'
import { gnu, header } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const read = content => poFromBytes('de.po', Buffer.from(content))
const table = entries => Object.fromEntries(entries.map(each => [keyOf(each), each.translations]))
const ours = content => table(shippingEntries(withLanguage(read(content))))
const msgfmt = content =>
  table(
    liveEntries(
      moToPo('de.mo', gnu('msgfmt', ['--check-format', '--check-header', '-o', '-', '-'], content)),
    ),
  )

const message = (id, more) => ({ id, notes: [], references: [], ...more })
const merge = (content, messages) =>
  poToBytes(mergeMessages(read(content), messages, { formCount: 2, retire: true, suggest: true }))

describe('what ships is what msgfmt compiles', () => {
  const entry = 'msgid "a"\nmsgstr "b"\n'
  test.each([
    ['flags parted by a space', `#, fuzzy c-format\n${entry}`, {}],
    ['fuzzy last', `#,c-format\tfuzzy\n${entry}`, {}],
    ['fuzzy after a range', `#, range: 1..2 fuzzy\n${entry}`, {}],
    ['fuzzy on a second line', `#, c-format\n#, fuzzy\n${entry}`, {}],
    ['a flag that only holds the word', `#, not-fuzzy\n${entry}`, { a: ['b'] }],
    [
      'domains',
      `domain "x"\n${entry}\n domain\t"y" # why\n\nmsgid "c"\nmsgstr "d"\n`,
      { a: ['b'], c: ['d'] },
    ],
    ['a flag above a domain', `#, fuzzy\ndomain "x"\n${entry}`, { a: ['b'] }],
    ['a continued string', 'msgid "a\\\nb"\nmsgstr "c \\\n\\\n d"\n', { ab: ['c  d'] }],
    ['a continued keyword', 'ms\\\ngid \\\n"a"\nmsgstr\\\n "b"\n', { a: ['b'] }],
    ['a continued escape', 'msgid "a"\nmsgstr "b\\\\\ntc"\n', { a: ['b\tc'] }],
    ['a continued comment', `# one\\\ntwo\n${entry}`, { a: ['b'] }],
    ['a split character', 'msgid "a"\nmsgstr "\\303" "\\251"\n', { a: ['é'] }],
    ['one split over lines', 'msgid "a"\nmsgstr "x\\xe2"\n""\n"\\202"\n"\\254y"\n', { a: ['x€y'] }],
    ['digits after an escape', 'msgid "a"\nmsgstr "\\11" "1"\n', { a: ['\t1'] }],
  ])('%s', (_, body, expected) => {
    const content = `${header()}msgid "z"\nmsgstr "Z"\n\n${body}`
    const all = { z: ['Z'], ...expected }
    expect(msgfmt(content)).toEqual(all)
    expect(ours(content)).toEqual(all)
    expect(ours(content.replaceAll('\n', '\r\n'))).toEqual(all)
    expect(poToBytes(read(content)).toString()).toBe(content)

    const ids = liveEntries(read(content)).map(({ id }) => id)
    const moved = merge(
      content,
      ids.map(id => message(id, { references: ['a.js:1'] })),
    )
    expect(msgfmt(moved)).toEqual(all)
    const retired = merge(content, [message('z')])
    expect(msgfmt(retired)).toEqual({ z: ['Z'] })
    expect(
      msgfmt(
        merge(
          retired,
          ids.map(id => message(id)),
        ),
      ),
    ).toEqual(all)
  })

  // Older versions of msgfmt take this mark for a comment, so they are no oracle here.
  test('#= marks flags, and a row of equals signs is a comment', () => {
    expect(ours(`#= fuzzy\n${entry}`)).toEqual({})
    expect(read(`#=== fuzzy\n${entry}`).entries[0]).toMatchObject({
      flags: [],
      comments: ['=== fuzzy'],
    })
  })

  test('a comment that ends in a backslash does not swallow its entry', () => {
    expect(ours(`#. C:\\\n${entry}`)).toEqual({ a: ['b'] })
    expect(msgfmt(merge(header() + entry, [message('a', { notes: ['C:\\'] })]))).toEqual({
      a: ['b'],
    })
  })

  test('a string may be continued or split at any byte', () => {
    const cuts = fc.array(fc.constantFrom('', '', '\\\n', '" "', '"\n"'), {
      minLength: 9,
      maxLength: 9,
    })
    const bytes = [...Buffer.from('é€😀')].map(byte => `\\${byte.toString(8)}`)
    const entries = fc.sample(cuts, { seed: 1, numRuns: 100 }).map((each, id) => {
      return `msgid "${id}"\nmsgstr "${bytes.map((byte, at) => byte + each[at]).join('')}"\n`
    })
    const content = header() + entries.join('\n')
    expect(ours(content)).toEqual(msgfmt(content))
    expect(new Set(Object.values(ours(content)).flat())).toEqual(new Set(['é€😀']))
  })
})

describe('domains', () => {
  const content = `${header()}msgid "a"\nmsgstr "A"\n\ndomain "x"\n\nmsgid "gone"\nmsgstr ""\n\nmsgid "b"\nmsgstr "B"\n\nmsgid "a"\nmsgstr "Other"\n`

  test('each entry stays in its own through a merge', () => {
    const project = temporaryProject({ 'de.po': merge(content, [message('a'), message('b')]) })
    expect(spawnSync('msgfmt', ['de.po'], { cwd: project.root }).status).toBe(0)
    const compiled = name => table(liveEntries(moToPo(name, readFileSync(project.path(name)))))
    expect(compiled('messages.mo')).toEqual({ a: ['A'] })
    expect(compiled('x.mo')).toEqual({ a: ['Other'], b: ['B'] })
  })

  test('the first translation of a message ships, with a warning about the other', () => {
    expect(ours(content)).toEqual({ a: ['A'], b: ['B'] })
    expect(reviewCatalog(withLanguage(read(content)))).toMatchObject([
      { position: { line: 19 }, message: expect.stringContaining('an earlier domain') },
    ])
  })
})

describe("a header's language", () => {
  const review = (declared, listedAs) => {
    const content = `msgid ""\nmsgstr ""\n"X-Source-Language: en\\n"\n"Language: ${declared}\\n"\n`
    return reviewCatalog(withLanguage(read(content), listedAs))
  }

  test.for(['en', 'German', 'de de'])('gets a warning where it is %j in de.po', declared => {
    const message = `the header says "Language: ${declared}", but this is the catalog of de`
    expect(review(declared, 'de')).toMatchObject([{ position: { line: 4, column: 2 }, message }])
  })

  test.for([
    ['pt', 'pt_BR'],
    ['de_DE.UTF-8', 'de'],
    ['nb', 'no'],
    ['iw', 'he'],
    ['', 'de'],
    ['de', 'german'],
  ])('may be %j in the catalog of %s', ([declared, listedAs]) => {
    expect(review(declared, listedAs)).toEqual([])
  })
})

describe('a merge', () => {
  const msgmerge = (content, ids, ...flags) => {
    const template = header() + ids.map(id => `msgid "${id}"\nmsgstr ""\n`).join('\n')
    const project = temporaryProject({ 'de.po': content, 'a.pot': template })
    const files = ['de.po', 'a.pot'].map(project.path)
    return gnu('msgmerge', ['--quiet', '--previous', ...flags, ...files]).toString()
  }
  const entry = 'msgid "a"\nmsgstr "b"\n'

  test.each(['ASCII', 'us-ascii', 'ANSI_X3.4-1968'])(
    'turns charset=%s into UTF-8 when a message needs it, as msgmerge does',
    charset => {
      const content = header('de', undefined, charset) + entry
      const merged = ids =>
        merge(
          content,
          ids.map(id => message(id)),
        ).toString()
      expect(merged(['a', 'café'])).toBe(msgmerge(content, ['a', 'café']))
      expect(merged(['a', 'cafe'])).toContain(`charset=${charset}`)
    },
  )

  test.each([
    ['the placeholder of a template', header('de', undefined, 'CHARSET')],
    ['no Content-Type', 'msgid ""\nmsgstr "Language: de"\n\n'],
    ['no header', ''],
  ])('declares UTF-8 in a file with %s', (_, top) => {
    const merged = merge(top + entry, [message('a'), message('café')])
    expect(gnu('msgconv', ['--to-code=ISO-8859-1'], merged).toString('latin1')).toContain('"café"')
  })

  const long = ending =>
    `This sentence goes on and on, for a good deal more than the width of a page, ${ending}`
  test.each([[['--no-wrap']], [[]]])('wraps new entries as the file is wrapped (%j)', flags => {
    const written = `${header()}msgid "${long('once')}"\nmsgstr "${long('einmal')}"\n`
    const content = gnu('msgcat', [...flags, '-'], written).toString()
    const ids = [long('once'), long('twice'), `Short\\n${'Quite unlike it. '.repeat(9)}`]
    const messages = ids.map(id => message(id.replace('\\n', '\n')))
    expect(merge(content, messages).toString()).toBe(msgmerge(content, ids, ...flags))
  })
})

describe.each([
  ['c', '%s %d %i %u %x %ld %lu %zu %f %Lf %lf %c %ls %p %5.2f %-5s %*d %.*s %m %<PRIu64>'],
  ['javascript', '%s %d %x %b %f %c %j %5.2f %-5s %05d %i'],
])('%s-format', (language, directives) => {
  test('a translation gets a warning just where msgfmt -c refuses it', () => {
    const numbered = '%1$s %2$s %1$d %2$d %3$s %0$s %% % %y word'
    const piece = fc.constantFrom(...`${directives} ${numbered} %s %s %d %d`.split(' '))
    const pieces = fc.array(piece, { maxLength: 3 })
    const cases = fc.sample(fc.tuple(pieces, pieces, fc.nat(3), fc.nat(2)), {
      seed: 1,
      numRuns: 3000,
    })
    const entries = cases.map(([source, other, edit, kind], index) => {
      const edited = [other, source, source.slice(0, -1), source.toReversed()][edit]
      const [id, text] = [source, edited].map(each => `n${index} ${each.join(' ')}`)
      const forms = kind === 1 ? [text, id] : [id, text]
      const fields = kind
        ? `msgid_plural "${id}" msgstr[0] "${forms[0]}" msgstr[1] "${forms[1]}"`
        : `msgstr "${text}"`
      return `#, ${language}-format\nmsgid "${id}" ${fields}\n`
    })
    const content = header() + entries.join('\n')
    const { stderr } = spawnSync('msgfmt', ['-c', '-o', '-', '-'], {
      input: content,
      encoding: 'utf8',
    })
    const lines = content.split('\n')
    const at = numbers => [...new Set(numbers)].map(line => lines[line - 1])
    const refused = at(
      Array.from(stderr.matchAll(/^<stdin>:(\d+): (?!warning)/gm), ([, line]) => line),
    )
    const warned = at(reviewCatalog(withLanguage(read(content))).map(each => each.position.line))
    expect(refused.length).toBeGreaterThan(400)
    expect(warned).toEqual(refused)
  })
})
