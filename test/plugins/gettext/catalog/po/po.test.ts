import fc from 'fast-check'
import { po as gettextParser } from 'gettext-parser'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { keyOf } from '../../../../../src/plugins/gettext/catalog/message.ts'
import { createEntry, liveEntries } from '../../../../../src/plugins/gettext/catalog/po/entry.ts'
import { poFromBytes, poToBytes } from '../../../../../src/plugins/gettext/catalog/po/file.ts'
import { createPo } from '../../../../../src/plugins/gettext/catalog/po/header.ts'
import { formatReference } from '../../../../../src/plugins/gettext/catalog/po/references.ts'
import { anyText, header } from '../../../../support/catalogs.js'

const read = content => poFromBytes('de.po', Buffer.from(content))
const fields = entries => entries.map(entry => ({ ...entry, origin: undefined }))

describe('reading', () => {
  test('reads every part of an entry', () => {
    const { entries } = read(`# mine
#
#. theirs
#: a.js:1 \u2068b c.js\u2069:2
#: d.js
#, fuzzy,  max-length:20
#| msgid "old"
msgctxt "c"
msgid "a" "b"
  "c"
msgid_plural "d" # aside
msgstr[1] "f"
msgstr [0] "e"
#, fuzzy
#~| msgid "older"
#~ msgid "g"
#~ msgstr ""
#~ "h"`)
    expect(entries).toMatchObject([
      {
        comments: ['mine', ''],
        notes: ['theirs'],
        references: ['a.js:1', '\u2068b c.js\u2069:2', 'd.js'],
        flags: ['fuzzy', 'max-length:20'],
        previous: ['msgid "old"'],
        context: 'c',
        id: 'abc',
        plural: 'd',
        translations: ['e', 'f'],
        obsolete: false,
      },
      {
        flags: ['fuzzy'],
        previous: ['msgid "older"'],
        id: 'g',
        translations: ['h'],
        obsolete: true,
      },
    ])
  })

  test("reads all of C's escapes, with bytes in the file's charset", () => {
    const entry = String.raw`msgid "a"
msgstr "\x41\101\a\b\f\v\t\"\\n\303\xa4"`
    expect(read(entry).entries[0].translations).toEqual(['AA\x07\b\f\v\t"\\nä'])
    expect(read(header('de', undefined, 'ISO-8859-1') + entry).entries[1].translations[0]).toMatch(
      /Ã¤$/,
    )
  })

  test('tells an empty context from none, and lets an obsolete entry repeat a live one', () => {
    const text =
      'msgid "a"\nmsgstr "1"\n\nmsgctxt ""\nmsgid "a"\nmsgstr "2"\n\n#~ msgid "a"\n#~ msgstr "3"\n'
    expect(read(text).entries.map(({ context }) => context)).toEqual([undefined, '', undefined])
  })

  test.each([
    ['msgid "a"\n<<<<<<< HEAD\nmsgstr "b"', '2:1: the catalog holds a merge-conflict marker'],
    ['msgid "a"\nmsgstr "b"\n=======\n', '3:1: the catalog holds a merge-conflict marker'],
    ['msgid "a"\nmsgstr "b', '2:8: the string is not closed'],
    ['msgid "a\\"\nmsgstr "b"', '1:7: the string is not closed'],
    ['msgid "a"\nmsgstr "b"\njunk', '3:1: expected a keyword'],
    ['msgid "a"\nmsgstr "say "hi""', '2:14: expected a keyword'],
    ['msgid "a"\nmsgstr "\\q"', '2:9: \\q is not an escape sequence'],
    ['msgid "a"\nmsgstr "\\xff"', '2:9: \\xff is not a character'],
    ['msgid "a"\n', '1:1: expected msgstr after this msgid'],
    ['msgid "a"\n\nmsgid "b"\nmsgstr ""', '3:1: expected msgstr, not msgid'],
    ['msgid "a"\nmsgstr', '2:1: msgstr has no quoted string'],
    ['msgstr "a"', '1:1: expected msgid, not msgstr'],
    ['"a"', '1:1: expected msgid before this string'],
    ['msgid "a"\nmsgstr[0] "b"', '2:1: expected msgstr, not msgstr[n]'],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr "c"', '3:1: expected msgstr[n], not msgstr'],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\nmsgstr[0] "d"', '4:1: msgstr[0] is given twice'],
    ['#~ msgid "a"\nmsgstr "b"', '2:1: only some lines of this entry start with #~'],
    ['msgid "a"\nmsgstr "b"\n\nmsgid "a"\nmsgstr "c"', '5:1: "a" is already translated at line 2'],
    ['msgid "a"\nmsgstr "b"\n\n# why\nmsgid "a"\nmsgstr ""', '6:1: "a" is already translated'],
    [Buffer.from('msgid "a"\nmsgstr "ä"', 'latin1'), '2:9: the file is not valid UTF-8'],
    [header('de', undefined, 'KLINGON'), '4:36: the charset KLINGON is not known'],
    [
      `${header('de', undefined, 'CP1252')}msgid "a"\nmsgstr "ä"`,
      '4:36: the file is UTF-8, but its header says CP1252',
    ],
    [
      Buffer.from(`${header('de', undefined, 'CP1252')}msgid "a"\nmsgstr "\x81"`, 'latin1'),
      '8:9: the file is not valid CP1252',
    ],
  ])('refuses %j', (content, message) => {
    expect(() => read(content)).toThrow(`de.po:${message}`)
  })

  test('refuses the quotes of a word processor, and says which to use', () => {
    expect(() => read('msgid "a"\nmsgstr “b”')).toThrow(
      /de\.po:2:8: expected a keyword.*straight double quotes/s,
    )
  })
})

describe('files as other tools save them', () => {
  const body = 'msgid "Size"\nmsgstr "Größe"\n'
  const clean = header() + body
  const variants = {
    'a byte-order mark': `\ufeff${clean}`,
    'a byte-order mark and a stale charset': `\ufeff${header('de', undefined, 'ISO-8859-1')}${body}`,
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'UTF-16LE': iconv.encode(clean, 'utf-16le', { addBOM: true }),
    'UTF-16BE with no mark': iconv.encode(clean, 'utf-16be'),
    'ISO-8859-1': iconv.encode(header('de', undefined, 'ISO-8859-1') + body, 'latin1'),
    'windows-1250': iconv.encode(header('de', undefined, 'windows-1250') + body, 'cp1250'),
    'a charset on a wrapped line': iconv.encode(
      clean.replace('charset=UTF-8', '"\n"charset=latin1'),
      'latin1',
    ),
    'a legacy charset after the word msgid': iconv.encode(
      clean.replace('Language: de', 'Report-Msgid-Bugs-To: ').replace('UTF-8', 'ISO-8859-15'),
      'iso-8859-15',
    ),
    'the CHARSET placeholder': header('de', undefined, 'CHARSET') + body,
    'no header': body,
    'no final newline': clean.trimEnd(),
    'stray white space': `\n\n${clean.replaceAll('\n', ' \t\n')}\n# end\n\n`,
  }

  test.each(Object.entries(variants))(
    '%s reads alike, and keeps its bytes when it grows',
    (_, content) => {
      const file = read(content)
      expect(liveEntries(file)).toMatchObject([{ id: 'Size', translations: ['Größe'] }])
      expect(poToBytes(file)).toEqual(Buffer.from(content))

      const grown = read(
        poToBytes({
          ...file,
          entries: [...file.entries, createEntry({ id: 'ü', translations: [''] })],
        }),
      )
      expect(liveEntries(grown).map(({ id }) => id)).toEqual(['Size', 'ü'])
      expect(grown.encoding).toEqual(file.encoding)
      expect(new Set(grown.source.text.match(/\r\n?|\n/g)).size).toBe(1)
    },
  )

  test('a message that looks like a header declares nothing', () => {
    const text =
      'msgid ""\nmsgstr ""\n\nmsgid "Content-Type: text/html; charset=latin1"\nmsgstr "ä"\n'
    expect(read(text).entries[1].translations).toEqual(['ä'])
  })

  test('a trailing byte of Shift_JIS is not taken for a backslash', () => {
    const bytes = iconv.encode(
      `${header('ja', undefined, 'Shift_JIS')}msgid "a"\nmsgstr "表"\n`,
      'shift_jis',
    )
    expect(read(bytes).entries[1].translations).toEqual(['表'])
  })

  test('a catalog becomes UTF-8 when its charset cannot hold a new message', () => {
    const file = read(
      iconv.encode(
        `${header('de', undefined, 'latin1')}${body}\nmsgid "b"\nmsgstr "\\344"\n`,
        'latin1',
      ),
    )
    const bytes = poToBytes({
      ...file,
      entries: [...file.entries, createEntry({ id: '→', translations: [''] })],
    })
    expect(bytes.toString()).toBe(`${clean}\nmsgid "b"\nmsgstr "ä"\n\nmsgid "→"\nmsgstr ""\n`)
  })
})

describe('writing', () => {
  const word = fc.stringMatching(/^[a-z#:~|"]{1,8}$/)
  const words = fc.array(word, { maxLength: 2 })
  const anyEntry = fc
    .record({
      context: fc.option(anyText, { nil: undefined }),
      id: anyText,
      plural: fc.option(anyText, { nil: undefined }),
      translations: fc.array(anyText, { minLength: 1, maxLength: 3 }),
      comments: words,
      notes: words,
      flags: words,
      references: fc.array(
        fc
          .constantFrom('a.js', 'my folder/ä.vue', 'x'.repeat(80))
          .map(path => formatReference(path, 1)),
      ),
      obsolete: fc.boolean(),
    })
    .map(entry =>
      createEntry(entry.plural ? entry : { ...entry, translations: [entry.translations[0]] }),
    )
  const anyEntries = fc.uniqueArray(anyEntry, { selector: keyOf, maxLength: 5 })
  const write = entries =>
    poToBytes({ ...createPo(''), entries: [...createPo('').entries, ...entries] })

  test('what is written reads back the same, and is then written byte for byte', () => {
    fc.assert(
      fc.property(anyEntries, entries => {
        const bytes = write(entries)
        expect(fields(read(bytes).entries.slice(1))).toEqual(entries)
        expect(poToBytes(read(bytes)).equals(bytes)).toBe(true)
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  test('gettext-parser reads the same texts', () => {
    const withoutBell = anyText.filter(text => !text.includes('\x07') && text !== '__proto__')
    fc.assert(
      fc.property(withoutBell, withoutBell, (id, text) => {
        const { translations } = gettextParser.parse(
          write([createEntry({ id, translations: [text] })]),
        )
        expect(translations[''][id].msgstr).toEqual([text])
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  test('a damaged file is either read and written back whole, or refused with a line', () => {
    const damage = fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.constantFrom('', '"', '\n', '\\', '#', ' ', 'msgid', '\r'),
    )
    fc.assert(
      fc.property(anyEntries, damage, (entries, [place, removed, added]) => {
        const characters = [...write(entries).toString()]
        characters.splice(place % characters.length, removed, added)
        const text = characters.join('')
        let file
        try {
          file = read(text)
        } catch (error) {
          return expect(error.message).toMatch(/^de\.po:\d+:\d+: /) && true
        }
        expect(poToBytes(file).toString()).toBe(text)
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  test('breaks long lines as GNU gettext does', () => {
    const id = `This site uses a wildcard server name, which more often than not means an IP-based certificate.\nOK`
    expect(write([createEntry({ id, translations: ['a\n'] })]).toString()).toContain(`msgid ""
"This site uses a wildcard server name, which more often than not means an IP-"
"based certificate.\\n"
"OK"
msgstr "a\\n"
`)
  })
})
