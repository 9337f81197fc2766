import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { mergeMessages } from '../../../../src/plugins/gettext/merge/msgmerge/merge.ts'
import { similarityTo } from '../../../../src/plugins/gettext/merge/msgmerge/similarity.ts'
import { createSuggester } from '../../../../src/plugins/gettext/merge/msgmerge/suggest.ts'
import { keyOf } from '../../../../src/plugins/gettext/catalog/message.ts'
import { createEntry, liveEntries } from '../../../../src/plugins/gettext/catalog/po/entry.ts'
import { formatPo } from '../../../../src/plugins/gettext/catalog/po/format.ts'
import { parsePo } from '../../../../src/plugins/gettext/catalog/po/parse.ts'
import { header } from '../../../support/catalogs.js'

const parse = text => parsePo({ path: 'pl.po', text })
const toMessage = message => ({
  notes: [],
  references: [],
  ...(typeof message === 'string' ? { id: message } : message),
})
const mergeFile = (file, messages) =>
  mergeMessages(file, messages.map(toMessage), { formCount: 3, retire: true, suggest: true })
const merge = (body, messages) =>
  formatPo(mergeFile(parse(header() + body), messages)).slice(header().length)
const entry = (id, text) => `msgid "${id}"\nmsgstr "${text}"\n`

describe('merging', () => {
  test('a new message goes after the one before it, and the others keep their places', () => {
    expect(
      merge([entry('d', '4'), entry('2', '2')].join('\n'), [
        'a',
        '2',
        { id: 'c', plural: 'cs' },
        'd',
      ]),
    ).toBe(
      [
        entry('d', '4'),
        entry('a', ''),
        entry('2', '2'),
        'msgid "c"\nmsgid_plural "cs"\nmsgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""\n',
      ].join('\n'),
    )
  })

  test('a moved call changes the references, and not a byte of the rest', () => {
    const body = '#   mine \n#: a.js:1\n#,no-wrap\nmsgid   "a"\nmsgstr ""\n"\\x41" "b"\n'
    expect(merge(body, [{ id: 'a', references: ['a.js:2'] }])).toBe(
      body.replace('a.js:1', 'a.js:2'),
    )
  })

  test('references that another tool has laid out its own way are left alone', () => {
    const file = parse(`#: a.js:1\n#: b.js:1\n${entry('a', 'b')}`)
    expect(mergeFile(file, [{ id: 'a', references: ['a.js:1', 'b.js:1'] }])).toBe(file)
  })

  test('an unused entry retires with its comments and flags, and comes back as it was', () => {
    const message = { id: 'a', notes: ['note'], references: ['a.js:1'] }
    const body = `# mine\n#. note\n#: a.js:1\n#, no-wrap\nmsgid "a"\nmsgstr ""\n"1"\n\n${entry('b', '2')}`
    const retired = merge(body, ['b'])
    expect(retired).toBe(
      `${entry('b', '2')}\n# mine\n#, no-wrap\n#~ msgid "a"\n#~ msgstr ""\n#~ "1"\n`,
    )
    expect(merge(retired, [message, 'b'])).toBe(body)
  })

  test('an unused entry with no translation goes, unless a translator has commented on it', () => {
    expect(merge(`${entry('a', '')}\n# hard\n${entry('b', '')}`, [])).toBe(
      '# hard\n#~ msgid "b"\n#~ msgstr ""\n',
    )
  })

  test('an edited message gets a fuzzy suggestion, and undoing the edit restores the file', () => {
    const body = `# mine\n${entry('Save the file', 'Zapisz plik')}`
    const edited = merge(body, ['Save this file'])
    expect(edited).toBe(`# mine
#, fuzzy
#| msgid "Save the file"
msgid "Save this file"
msgstr "Zapisz plik"

# mine
#~ msgid "Save the file"
#~ msgstr "Zapisz plik"
`)
    expect(merge(edited, ['Save the file'])).toBe(body)
  })

  test('a suggestion from a fuzzy entry records the message that was really translated', () => {
    const body = `#, fuzzy\n#| msgid "first"\n${entry('Save the file', 'x')}`
    expect(merge(body, ['Save this file'])).toMatch(
      /^#, fuzzy\n#\| msgid "first"\nmsgid "Save this file"/,
    )
  })

  test('a suggestion that a translator has worked on is kept when it retires', () => {
    const edited = merge(entry('Save the file', 'Zapisz plik'), ['Save this file']).replace(
      'Zapisz',
      'Zapisz ten',
    )
    expect(merge(edited, [])).toContain(
      '#, fuzzy\n#~| msgid "Save the file"\n#~ msgid "Save this file"\n#~ msgstr "Zapisz ten plik"',
    )
  })

  test('a message that gains a context or a plural becomes fuzzy', () => {
    expect(merge(entry('File', 'Plik'), [{ id: 'File', context: 'c' }])).toMatch(
      /^#, fuzzy\n#\| msgid "File"\nmsgctxt "c"/,
    )
    expect(merge(entry('File', 'Plik'), [{ id: 'File', plural: 'Files' }])).toBe(
      '#, fuzzy\n#| msgid "File"\nmsgid "File"\nmsgid_plural "Files"\nmsgstr[0] "Plik"\nmsgstr[1] "Plik"\nmsgstr[2] "Plik"\n',
    )
  })

  test("an untranslated entry gets the language's number of forms, and a translated one is left", () => {
    const body = text => `msgid "a"\nmsgid_plural "b"\nmsgstr[0] "${text}"\nmsgstr[1] ""\n`
    expect(merge(body(''), [{ id: 'a', plural: 'b' }])).toBe(`${body('')}msgstr[2] ""\n`)
    expect(merge(body('c'), [{ id: 'a', plural: 'b' }])).toBe(body('c'))
  })

  test('a message that loses its plural keeps the other forms in comments', () => {
    const body =
      'msgid "File"\nmsgid_plural "Files"\nmsgstr[0] "Plik"\nmsgstr[1] "Pliki"\nmsgstr[2] "Plików"\n'
    expect(merge(body, ['File'])).toBe(
      `# msgstr[1] "Pliki"\n# msgstr[2] "Plików"\n#, fuzzy\n#| msgid "File"\n#| msgid_plural "Files"\n${entry('File', 'Plik')}`,
    )
  })

  test('through any history of edits, no translation is lost and a second merge changes nothing', () => {
    const message = fc.record({
      id: fc.constantFrom(
        'Open a file',
        'Open the file',
        'Open files',
        'Close',
        'Closed',
        '__proto__',
        '7',
      ),
      context: fc.constantFrom(undefined, undefined, '', 'menu'),
      plural: fc.constantFrom(undefined, undefined, 'many', 'lots'),
      references: fc.subarray(['a.js:1', 'b.js:2']),
    })
    const step = fc.tuple(fc.uniqueArray(message, { selector: keyOf, maxLength: 6 }), fc.nat(2))
    fc.assert(
      fc.property(fc.array(step, { maxLength: 6 }), steps => {
        let text = header()
        const written = []
        for (const [messages, diligence] of steps) {
          const merged = parse(formatPo(mergeFile(parse(text), messages)))
          expect(liveEntries(merged).map(keyOf).sort()).toEqual(messages.map(keyOf).sort())
          expect(mergeFile(merged, messages)).toBe(merged)
          for (const translation of written) expect(merged.source.text).toContain(translation)

          const translate = each => {
            if (
              !liveEntries(merged).includes(each) ||
              diligence === 0 ||
              written.includes(each.translations[0])
            )
              return each
            const translations = each.translations.map(
              () => `<${written.push(`<${written.length + 1}>`)}>`,
            )
            return { ...each, translations, flags: diligence === 1 ? ['fuzzy'] : [] }
          }
          text = formatPo({ ...merged, entries: merged.entries.map(translate) })
        }
      }),
      { seed: 1, numRuns: 500 },
    )
  })
})

describe('suggestions', () => {
  function plainSimilarity(first, second) {
    let row = Array(second.length + 1).fill(0)
    for (const byte of first) {
      const next = [0]
      second.forEach((other, index) =>
        next.push(byte === other ? row[index] + 1 : Math.max(row[index + 1], next[index])),
      )
      row = next
    }
    return (2 * row.at(-1)) / (first.length + second.length)
  }

  test('the similarity is that of the plain table', () => {
    const bytes = fc.uint8Array({ minLength: 1, maxLength: 130, max: 3, size: 'max' })
    fc.assert(
      fc.property(
        bytes,
        bytes,
        (first, second) => similarityTo(first)(second) === plainSimilarity(first, second),
      ),
      { seed: 1, numRuns: 500 },
    )
  })

  test('the short cuts never pass over the best candidate', () => {
    const text = fc
      .array(fc.constantFrom('file', 'files', 'the', 'a', 'größe', '大学', 'open'), {
        minLength: 1,
        maxLength: 6,
      })
      .map(words => words.join(' '))
    fc.assert(
      fc.property(fc.array(text, { maxLength: 30, size: 'max' }), text, (ids, id) => {
        const score = other => plainSimilarity(Buffer.from(id), Buffer.from(other))
        const sharesGram = other =>
          id.length < 4 ||
          [...id].some((_, at) => at + 4 <= id.length && other.includes(id.slice(at, at + 4)))
        const best = Math.max(0, ...ids.filter(sharesGram).map(score))
        const donor = createSuggester(ids.map(each => createEntry({ id: each })))({ id })
        expect(donor && score(donor.id)).toBe(best >= 0.6 ? best : undefined)
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  test('of equally similar entries, one with the same context wins', () => {
    const entries = ['noun', 'verb'].map(context => createEntry({ context, id: 'Archive' }))
    expect(createSuggester(entries)({ context: 'verb', id: 'Archive it' })).toBe(entries[1])
  })
})
