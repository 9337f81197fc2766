import { expect, test } from 'vitest'
import { compileCatalog } from '../../../../src/plugins/gettext/ship/compile.ts'
import { parseExpression } from '../../../../src/plugins/gettext/catalog/plural/expression.ts'

const compile = (locale, messages = new Map()) =>
  compileCatalog({ locale, rule: parseExpression('n > 1'), messages }, 'return')

test.each([
  ['de', 'de'],
  ['pt_BR', 'pt-BR'],
  ['pt-br', 'pt-BR'],
  ['zh_Hant_TW', 'zh-Hant-TW'],
  ['es_419', 'es-419'],
  ['de_DE.UTF-8@euro', 'de-DE'],
  ['sr@latin', 'sr-Latn'],
  ['sr@Latn', 'sr-Latn'],
  ['sr@ijekavianlatin', 'sr-Latn'],
  ['uz_UZ@cyrillic', 'uz-Cyrl-UZ'],
  ['ca_ES@valencia', 'ca-ES-valencia'],
  ['en@quot', 'en'],
  ['en-XA', 'en-XA'],
  ['my strings', 'und'],
  ['', 'und'],
])('the locale %j has the tag %s, which Intl takes', (locale, tag) => {
  expect(new Function(compile(locale))()).toMatchObject({ locale, tag })
  expect(() => new Intl.NumberFormat(tag)).not.toThrow()
})

test("a catalog's rule cuts a count to a whole number", () => {
  const { plural } = new Function(compile('fr'))()
  expect([0.5, 1.5, -1.5, 2, -2].map(plural)).toEqual([0, 0, 0, 1, 1])
})

test('a catalog may stand inside a script element', () => {
  const text = '</SCRIPT><!-- \u2028'
  const code = compile('de', new Map([[text, new Map([['', text]])]]))
  expect(code).not.toMatch(/<\/script|<!--|\u2028/i)
  expect(new Function(code)().messages).toEqual({ [text]: text })
})
