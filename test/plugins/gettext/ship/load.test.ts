import { truncateSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createGettext } from 'vue3-gettext'
import { gettext } from '../../../../src/plugins/gettext/index.ts'
import { formatField } from '../../../../src/plugins/gettext/catalog/po/strings.ts'
import { anyText, header } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const POLISH = header(
  'pl',
  'nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);',
)
const plural = (...forms) =>
  `msgid "%{n} file"\nmsgid_plural "%{n} files"\n${forms.map((form, index) => `msgstr[${index}] "${form}"\n`).join('')}`

async function load(text, { file = 'a.po', options, project = temporaryProject() } = {}) {
  project.write(file, text)
  const warnings = []
  const context = {
    root: project.root,
    warn: ({ position, message }) => warnings.push(`${position?.line}: ${message}`),
  }
  const { code } = await gettext(options).loader.load(
    project.path(file),
    new URLSearchParams(),
    context,
  )
  return { ...new Function(code.replace('export default', 'return'))(), warnings }
}

describe('the module', () => {
  const catalog = `${POLISH}
msgid "Open"\nmsgstr "Otwórz"
msgid "File"\nmsgstr "Plik"
msgctxt "verb"\nmsgid "File"\nmsgstr "Złóż"
msgctxt ""\nmsgid "File"\nmsgstr "no"
${plural('%{n} plik', '%{n} pliki', '%{n} plików')}
#, fuzzy\nmsgid "fuzzy"\nmsgstr "no"
msgid "empty"\nmsgstr ""
#~ msgid "obsolete"\n#~ msgstr "no"
`

  test('has the locale, the rule and the finished translations', async () => {
    const { locale, plural: rule, messages, warnings } = await load(catalog)
    expect([locale, [1, 2, 5, 22].map(rule), warnings]).toEqual(['pl', [0, 1, 2, 1], []])
    expect(messages).toEqual({
      Open: 'Otwórz',
      File: { '': 'Plik', verb: 'Złóż' },
      '%{n} file': ['%{n} plik', '%{n} pliki', '%{n} plików'],
    })
  })

  test('has messages that vue3-gettext takes', async () => {
    const { messages } = await load(catalog)
    const { $gettext, $pgettext, $ngettext } = createGettext({
      defaultLanguage: 'pl',
      translations: { pl: messages },
    })
    expect([
      $gettext('File'),
      $pgettext('verb', 'File'),
      $ngettext('%{n} file', '%{n} files', 5, { n: 5 }),
    ]).toEqual(['Plik', 'Złóż', '5 plików'])
  })

  test('holds any text as text', async () => {
    const project = temporaryProject()
    const text = fc.oneof(
      anyText,
      fc.constantFrom('__proto__', 'constructor', '`${a}`', '*/</script>'),
    )
    await fc.assert(
      fc.asyncProperty(text, text, text, async (context, id, translation) => {
        const lines = [
          formatField('msgctxt', context),
          formatField('msgid', id),
          formatField('msgstr', translation),
        ]
        const { messages } = await load(lines.flat().join('\n'), { project })
        expect(JSON.stringify(messages)).toBe(JSON.stringify({ [id]: { [context]: translation } }))
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  test.each([
    ['pl.po', undefined],
    ['app.pl.po', undefined],
    ['pl/LC_MESSAGES/app.po', undefined],
    ['app-pl.po', { locales: ['pl'], catalog: 'app-{locale}.po' }],
  ])('with no header, %s is known to be Polish', async (file, options) => {
    const { locale, plural: rule } = await load('', { file, options })
    expect([locale, rule(5)]).toEqual(['pl', 2])
  })

  test('of en-XA disguises every message, and spares placeholders and tags', async () => {
    const { messages } = await load(`msgid "Hi <b>%{name}</b>"\nmsgstr ""\n${plural('', '')}`, {
      file: 'en-XA.po',
    })
    expect(messages).toEqual({
      'Hi <b>%{name}</b>': '[Ĥí <b>%{name}</b>······]',
      '%{n} file': ['[%{n} ƒíĺé···]', '[%{n} ƒíĺéš···]'],
    })
  })

  test('is refused over the size limit', async () => {
    const project = temporaryProject({ 'a.po': '' })
    truncateSync(project.path('a.po'), 33 * 1024 * 1024)
    await expect(gettext().loader.load(project.path('a.po'), undefined, project)).rejects.toThrow(
      'over the limit of 32 MB',
    )
  })
})

describe('warnings', () => {
  const RUSSIAN = header(
    'ru',
    'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2);',
  )

  test.each([
    [
      `${POLISH}msgid "Hi %{name}"\nmsgstr "%{imię}"`,
      '8: the translation of "Hi %{name}" has %{imię}, but the message has %{name}',
    ],
    [
      `${POLISH}msgid "Hi %{name}"\nmsgstr "Hej"`,
      '8: the translation of "Hi %{name}" lacks %{name}',
    ],
    [
      `${POLISH}msgid "Hi"\nmsgstr "%{a}"`,
      '8: the translation of "Hi" has %{a}, which the message lacks',
    ],
    [
      POLISH + plural('%{n}', '%{n}'),
      `9: the translation of "%{n} file" has 2 plural forms, but the catalog's rule has 3`,
    ],
    [
      POLISH + plural('%{n}', '%{n}', ''),
      '11: the translation of "%{n} file" has no text in msgstr[2]',
    ],
    [
      RUSSIAN + plural('one', '%{n}', '%{n}'),
      '9: the translation of "%{n} file" lacks %{n} in msgstr[0]',
    ],
    [
      plural('%{n}', '%{n}'),
      'undefined: no plural rule is known for a, so that of English is used',
    ],
  ])('%#: a translation that disagrees with its message gets one', async (text, warning) => {
    expect((await load(text)).warnings).toEqual([warning])
  })

  test.each([
    ['See <a>terms</a>', 'AGB', 'lacks <a>'],
    ['See <a>terms</a>', '<b>AGB</b>', 'has <b>, but the message has <a>'],
    ['See terms', '<b>AGB</b>', 'has <b>, which the message lacks'],
    ['See <a>terms</a>', '<a>AGB', 'has an unbalanced <a>'],
    ['See <a>terms</a>', '</a>AGB<a>', 'has an unbalanced </a>'],
    ['<a>A</a> <b>B</b>', '<a>A <b></a>B</b>', 'has an unbalanced </a>'],
    ['One<br/>two', 'Eins zwei', 'lacks <br>'],
    ['<a>A</a> <b>B</b><br/>', '<br /><b><a>A</a> B</b>', undefined],
    ['<none>', '<keine>', undefined],
    ['A name', '<Name>', undefined],
    ['%d of %s', '%s von %d', 'has %s, but the message has %d'],
    ['%d of %s', '%d', 'lacks %s'],
    ['%d of %s', '%2$s: %d', 'is not valid c-format: it mixes directives with and without numbers'],
    ['%d of %s', '%2$s: %1$d', undefined],
  ])('tags and directives: %s as %s', async (id, text, problem) => {
    const { warnings } = await load(`#, c-format\nmsgid "${id}"\nmsgstr "${text}"`)
    expect(warnings).toEqual(problem ? [`3: the translation of "${id}" ${problem}`] : [])
  })

  test("another library's ICU messages get none", async () => {
    const text = `msgid "{n, plural, one {<0>#</0> vote} other {<1>#</1> votes}}"
msgstr "{n, plural, other {<1>#</1> 票}}"\n\nmsgid "Posting on <0/>"\nmsgstr "投稿日時"`
    expect((await load(text)).warnings).toEqual([])
    expect((await load('msgid "{share}% done"\nmsgstr "%{share} bitti"')).warnings).toEqual([])
  })

  test('a message that two domains translate gets one', async () => {
    const text = 'msgid "a"\nmsgstr "1"\ndomain "x"\nmsgid "a"\nmsgstr "2"\n'
    expect(await load(text)).toMatchObject({
      messages: { a: '1' },
      warnings: [expect.stringMatching(/^5: .* an earlier domain/)],
    })
  })

  test('a form for one count may spell it out, and a fuzzy entry is not judged', async () => {
    const text = `${POLISH}${plural('jeden', '%{ n }', '%{n}')}#, fuzzy\nmsgid "%{a}"\nmsgstr "b"`
    expect((await load(text)).warnings).toEqual([])
  })
})
