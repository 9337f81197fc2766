import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { gettext } from '../../../../src/plugins/gettext/index.ts'
import { withLanguage } from '../../../../src/plugins/gettext/catalog/catalog.ts'
import { keyOf } from '../../../../src/plugins/gettext/catalog/message.ts'
import { moToPo } from '../../../../src/plugins/gettext/catalog/mo/read.ts'
import { compileMo } from '../../../../src/plugins/gettext/catalog/mo/write.ts'
import { createEntry, liveEntries } from '../../../../src/plugins/gettext/catalog/po/entry.ts'
import { poToBytes } from '../../../../src/plugins/gettext/catalog/po/file.ts'
import { createPo } from '../../../../src/plugins/gettext/catalog/po/header.ts'
import { build, snapshot } from '../../../support/catalog-session.js'
import { anyText, gnu, header, withoutHeader } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const msgfmt = (content, ...flags) => gnu('msgfmt', [...flags, '-o', '-', '-'], content)
const msgunfmt = bytes => gnu('msgunfmt', ['-'], bytes).toString()

const BODY = `msgid "Size"\nmsgstr "Größe"\n
msgctxt "verb"\nmsgid "File"\nmsgstr "Ablegen"\n
msgid "Page"\nmsgid_plural "Pages"\nmsgstr[0] "Seite"\nmsgstr[1] "Seiten"\n
#, fuzzy\nmsgid "Unsure"\nmsgstr "no"\n
msgid "Empty"\nmsgstr ""\n`
const MESSAGES = { Size: 'Größe', File: { verb: 'Ablegen' }, Page: ['Seite', 'Seiten'] }

test('any entries are written as msgfmt writes them, and read back', () => {
  // msgfmt wants a message and its translation to agree on a line feed at either end.
  const text = anyText.filter(each => !/^\n|\n$/.test(each) && each !== '__proto__')
  const anyEntry = fc.record({
    context: fc.option(fc.oneof(text, fc.constant('')), { nil: undefined }),
    id: text,
    plural: fc.option(text, { nil: undefined }),
    translations: fc.tuple(text, text),
  })
  const entries = fc
    .sample(anyEntry, { seed: 1, numRuns: 400 })
    .map(each =>
      createEntry(each.plural ? each : { ...each, translations: [each.translations[0]] }),
    )
    .filter((each, index, all) => all.findIndex(other => keyOf(other) === keyOf(each)) === index)
  const start = createPo('de.po', { locale: 'de' })
  const file = { ...start, entries: [...start.entries, ...entries] }
  const [ours, theirs] = [compileMo(withLanguage(file), entries), msgfmt(poToBytes(file))]
  expect(withoutHeader(msgunfmt(ours))).toBe(withoutHeader(msgunfmt(theirs)))

  const summary = list =>
    new Map(
      list
        .filter(each => each.context !== '')
        .map(each => [keyOf(each), [each.plural, each.translations]]),
    )
  const plain = entries.filter(each => each.context !== '')
  const bytes = msgfmt(poToBytes({ ...start, entries: [...start.entries, ...plain] }))
  expect(summary(liveEntries(moToPo('de.mo', bytes)))).toEqual(summary(plain))
})

describe('an import', () => {
  const load = async bytes => {
    const project = temporaryProject({ 'de/app.mo': bytes })
    return (await build(project, [], {}, { imports: 'de/app.mo' })).shipped
  }
  const latin1 = Buffer.from(header('de', undefined, 'ISO-8859-1') + BODY, 'latin1')

  test.each([
    ['little-endian', () => msgfmt(header() + BODY)],
    ['big-endian', () => msgfmt(header() + BODY, '--endianness=big', '--no-hash')],
    ['Latin-1', () => msgfmt(latin1)],
    ['headless', () => msgfmt(BODY)],
  ])('of a %s file has the messages of its catalog', async (_, bytes) => {
    expect(await load(bytes())).toEqual(MESSAGES)
  })

  test.each(['little', 'big'])(
    'has the %s-endian entries whose directives differ between systems',
    async order => {
      const body = `#, c-format\nmsgid "%<PRIu64> of %<PRId32>"\nmsgstr "%<PRIu64> von %<PRId32> Stück"\n
#, c-format\nmsgctxt "disk"\nmsgid "%d byte"\nmsgid_plural "%d bytes"\nmsgstr[0] "%Id Byte"\nmsgstr[1] "%Id Bytes"\n`
      expect(await load(msgfmt(`${header()}${BODY}\n${body}`, `--endianness=${order}`))).toEqual({
        ...MESSAGES,
        '%<PRIu64> of %<PRId32>': '%<PRIu64> von %<PRId32> Stück',
        '%d byte': { disk: ['%Id Byte', '%Id Bytes'] },
      })
    },
  )

  test('refuses a small file whose rows all share one long text', async () => {
    const [rows, length, table] = [20_000, 500_000, 28]
    const text = table + rows * 8
    const bytes = Buffer.alloc(text + length + 1, 'a')
    const numbers = [0x950412de, 0, rows, table, table, 0, 0]
    for (let row = 0; row < rows; row++) numbers.push(length, text)
    numbers.forEach((number, index) => bytes.writeUInt32LE(number, index * 4))
    await expect(load(bytes)).rejects.toThrow('its texts add up to more than the limit of 32 MB')
  })

  test.each([
    ['is not a binary gettext catalog', () => header() + BODY],
    ['is not a binary gettext catalog', () => ''],
    ['is cut short or damaged', () => msgfmt(header() + BODY).subarray(0, -9)],
    ['is cut short or damaged', () => msgfmt(header() + BODY).fill(0xff, 8, 12)],
    ['is not valid UTF-8', () => msgfmt(Buffer.from(BODY, 'latin1'))],
  ])('fails where the file %s', async (cause, bytes) => {
    await expect(load(bytes())).rejects.toThrow(`app.mo: the file ${cause}`)
  })
})

describe('the mo option', () => {
  const options = { mo: 'locales/{locale}.mo' }
  const files = {
    'a.js': `$t('Size'); $pgettext('verb', 'File'); $ngettext('Page', 'Pages', n); $t('Unsure'); $t('Empty')`,
    'locales/de.po': `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n${BODY}\n#~ msgid "Old"\n#~ msgstr "no"\n`,
  }

  test('writes what msgfmt would, with a plural rule, and only when that changes', async () => {
    const project = temporaryProject(files)
    const { shipped } = await build(project, ['a.js'], options, { imports: 'locales/de.mo' })
    expect(shipped).toEqual(MESSAGES)
    const text = msgunfmt(readFileSync(project.path('locales/de.mo')))
    expect(withoutHeader(text)).toBe(withoutHeader(msgunfmt(msgfmt(project.read('locales/de.po')))))
    expect(text).toContain('"Plural-Forms: nplurals=2; plural=(n != 1);\\n"')

    const before = snapshot(project)
    for (const check of [false, true]) await build(project, ['a.js'], { ...options, check })
    expect(snapshot(project)).toEqual(before)
  })

  test('under check writes nothing, and fails where a file is missing or stale', async () => {
    const project = temporaryProject(files)
    const check = () => build(project, ['a.js'], { ...options, check: true })
    await build(project, ['a.js'])
    await expect(check()).rejects.toThrow('de.mo: the file is out of date\n  it does not exist')
    expect(existsSync(project.path('locales/de.mo'))).toBe(false)
    await build(project, ['a.js'], options)
    project.write('locales/de.po', project.read('locales/de.po').replace('Größe', 'Maß'))
    await expect(check()).rejects.toThrow('it is not what the build would write')
  })

  test.each([
    ['locales/{locale}.po', 'must end in .mo'],
    ['locales/app.mo', 'must contain {locale}'],
  ])('refuses %s', (mo, message) => {
    expect(() => gettext({ locales: ['de', 'pl'], mo })).toThrow(message)
  })
})
