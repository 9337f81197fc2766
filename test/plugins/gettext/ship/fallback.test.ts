import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createGettext as createVueGettext } from 'vue3-gettext'
import { pluralFormsOf } from '../../../../src/plugins/gettext/catalog/plural/locales.ts'
import { createGettext } from '../../../../src/runtime/gettext/index.ts'
import { temporaryProject } from '../../../support/temporary.js'
import { catalogText, featureFor } from './inline/support.js'

const text = (id, form, context) => ({ context, id, forms: [form] })
const files = (...forms) => ({ id: 'file', plural: 'files', forms })

/** Imports the first of the catalogs (locale → entries). */
function importFirst(catalogs, fallback, project = temporaryProject()) {
  for (const [locale, entries] of Object.entries(catalogs)) {
    project.write(`locales/${locale}.po`, catalogText(locale, pluralFormsOf(locale), entries))
  }
  return featureFor(project, { fallback }).importCatalog(`locales/${Object.keys(catalogs)[0]}.po`)
}

test('a catalog takes what it lacks from its fallbacks in order, and then from theirs', async () => {
  const { messages, locale } = await importFirst(
    {
      pt_BR: [text('a', 'br'), text('b', ''), text('a', '', 'verb')],
      pt: [text('a', 'pt'), text('b', 'pt'), text('a', 'pt', 'verb')],
      gl: [text('b', 'gl'), text('c', 'gl')],
      es: [text('c', 'es'), text('d', 'es')],
    },
    { 'pt-br': ['pt', 'gl', 'en'], pt: ['es', 'pt_BR'] },
  )
  expect(locale).toBe('pt_BR')
  expect(messages).toEqual({ a: { '': 'br', verb: 'pt' }, b: 'pt', c: 'gl', d: 'es' })
})

test('a plural follows the rule of the language that it is written in', async () => {
  const catalog = await importFirst({ pt_BR: [], pt: [files('um', 'muitos')] }, { pt_BR: ['pt'] })
  const { $ngettext } = createGettext(catalog)
  expect([0, 1, 2].map(n => $ngettext('file', 'files', n))).toEqual(['muitos', 'um', 'muitos'])
  expect([0, 1, 2].map(catalog.plural)).toEqual([0, 0, 1])
})

test("vue3-gettext finds a fallback's forms in the catalog's own order", async () => {
  const { messages } = await importFirst(
    { pl: [], de: [files('Datei', 'Dateien')] },
    { pl: ['de'] },
  )
  expect(messages.file).toEqual(['Datei', 'Dateien', 'Dateien'])
  const { $ngettext } = createVueGettext({ defaultLanguage: 'pl', translations: { pl: messages } })
  expect([1, 5].map(n => $ngettext('file', 'files', n))).toEqual(['Datei', 'Dateien'])
})

test('for any languages and gaps, a count gets the text of the first catalog that has one', async () => {
  const project = temporaryProject()
  const locales = fc.shuffledSubarray('ja de fr pl ru cs ar sl lv'.split(' '), {
    minLength: 2,
    maxLength: 3,
  })
  const gaps = fc.infiniteStream(fc.boolean())
  const counts = [...Array(125).keys(), 1001, 1e6, 1.5, -2]
  await fc.assert(
    fc.asyncProperty(locales, gaps, async (chain, isEmpty) => {
      const catalogs = chain.map(locale => {
        const length = Number(/\d/.exec(pluralFormsOf(locale)))
        const forms = Array.from({ length }, (_, i) => (isEmpty.next().value ? '' : locale + i))
        return [locale, [files(...forms)]]
      })
      const fallback = { [chain[0]]: chain.slice(1) }
      const combined = await importFirst(Object.fromEntries(catalogs), fallback, project)
      const alone = await Promise.all(
        chain.map(locale => featureFor(project, {}).importCatalog(`locales/${locale}.po`)),
      )
      const say = (catalog, n) => createGettext(catalog).$ngettext('file', 'files', n)
      const expected = n => alone.map(each => say(each, n)).find(said => !said.startsWith('file'))
      expect(counts.map(n => say(combined, n))).toEqual(
        counts.map(n => expected(n) ?? say(undefined, n)),
      )
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('a fallback with no catalog stops the build', async () => {
  await expect(importFirst({ pt_BR: [] }, { pt_BR: ['tp'] })).rejects.toThrow(
    /tp\.po: gettext.fallback makes pt_BR fall back on tp, but this catalog does not exist/,
  )
})

test.each([
  [{ fallback: { pt_BR: 'pt' } }, "gettext.fallback must be an object such as { pt_BR: ['pt'] }"],
  [{ fallback: { pt_BR: ['../pt'] } }, 'gettext.fallback has "../pt", which is not a locale'],
  [{ inline: '' }, 'gettext.inline has "", which is not a locale'],
  [{ inline: true }, 'gettext.inline must be a string'],
])('the options %j are refused', (options, message) => {
  expect(() => featureFor({}, options)).toThrow(message)
})
