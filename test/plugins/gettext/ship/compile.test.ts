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

test.each([
  ['ar he fa_IR ur ckb ps yi dv ug pa_PK ku@arabic', 'rtl'],
  ['de ku pa ar-Latn sd@devanagari und', 'ltr'],
])('%s are written %s', (locales, dir) => {
  for (const locale of locales.split(' ')) {
    expect(new Function(compile(locale))()).toMatchObject({ locale, dir })
  }
})

test("a catalog's rule ignores a count's sign", () => {
  expect([-1, -2].map(new Function(compile('fr'))().plural)).toEqual([0, 1])
})

test('a catalog may stand inside a script element', () => {
  const text = '</SCRIPT><!-- \u2028'
  const code = compile('de', new Map([[text, new Map([['', text]])]]))
  expect(code).not.toMatch(/<\/script|<!--|\u2028/i)
  expect(new Function(code)().messages).toEqual({ [text]: text })
})
