import { expect, test } from 'vitest'
import { gettext } from '../../../src/plugins/gettext/index.ts'

test('with no options, catalogs are compiled and none is written', () => {
  expect(Object.keys(gettext())).toEqual(['loader'])
})

test.each([
  [{ locale: ['de'] }, 'unknown option gettext.locale. Did you mean gettext.locales?'],
  [{ locales: 'de' }, 'gettext.locales must be an array of strings'],
  [{ locales: ['../de'] }, 'gettext.locales has "../de", which is not a locale'],
  [{ locales: ['de', 'pl'], catalog: 'all.po' }, 'gettext.catalog must contain {locale}'],
  [
    { locales: ['de'], template: 'locales/de.po' },
    'gettext.template must not be one of the catalogs',
  ],
  [{ references: 'lines' }, "gettext.references must be one of 'line', 'file', 'none'"],
  [{ keywords: { __: 0 } }, 'in gettext.keywords, the keyword "__" has the arguments 0'],
])('refuses %j', (options, message) => {
  expect(() => gettext(options)).toThrow(message)
})
