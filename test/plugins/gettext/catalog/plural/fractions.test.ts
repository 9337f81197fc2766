import { expect, test } from 'vitest'
import {
  evaluate,
  toJavaScript,
} from '../../../../../src/plugins/gettext/catalog/plural/expression.ts'
import { PLURAL_FORMS_BY_LOCALE } from '../../../../../src/plugins/gettext/catalog/plural/locales.ts'
import { pluralRuleOf } from '../../../../../src/plugins/gettext/catalog/plural/rule.ts'
import { parsePo } from '../../../../../src/plugins/gettext/catalog/po/parse.ts'
import { header } from '../../../../support/catalogs.js'

const ruleOf = (locale, text = '') =>
  pluralRuleOf(parsePo({ path: 'a.po', text }), locale).expression

const WHOLE_NUMBERS = Array.from({ length: 100 }, (_, n) => n + 1)
const FRACTIONS = [0, 1, 2, 5, 11, 21].flatMap(whole =>
  '1 2 3 4 5 6 9 01 02 04 11 12 19 21 22 011 111'.split(' ').map(digits => +`${whole}.${digits}`),
)

test.each([...PLURAL_FORMS_BY_LOCALE.keys(), 'pt_PT', 'pt_AO', 'sr@latin'])(
  'in %s, a fraction takes the form of the whole numbers in its CLDR category, else that for 2',
  locale => {
    const rule = ruleOf(locale)
    const compiled = new Function('n', `return ${toJavaScript(rule)}`)
    // Angola follows Portugal, which `Intl.PluralRules` does not know.
    const cldr = new Intl.PluralRules(locale.replace('_', '-').replace('AO', 'PT').split('@')[0])
    const categories = WHOLE_NUMBERS.map(n => cldr.select(n))
    const expected = FRACTIONS.map(n =>
      compiled(WHOLE_NUMBERS[categories.indexOf(cldr.select(n))] ?? 2),
    )
    expect(FRACTIONS.map(n => compiled(n))).toEqual(expected)
    expect(FRACTIONS.map(n => evaluate(rule, n))).toEqual(expected)
  },
)

test.each([
  ['en', 'nplurals=2; plural=(n != 1);', [1, 1, 1]],
  ['fr', 'nplurals=2; plural=(n > 1);', [0, 0, 1]],
  ['tr', 'nplurals=2; plural=(n > 1);', [1, 1, 1]],
  ['cs', 'nplurals=3; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2;', [1, 1, 1]],
  [
    'cs',
    'nplurals=4; plural=(n==1 && n%1==0) ? 0 : (n>=2 && n<=4 && n%1==0) ? 1 : (n % 1 != 0) ? 2 : 3;',
    [2, 2, 2],
  ],
  ['my strings', 'nplurals=3; plural=n%3;', [2, 2, 2]],
])('in %s with "%s", 0.5, 1.5 and 2.5 take the forms %j', (locale, rule, forms) => {
  expect([0.5, 1.5, 2.5].map(n => evaluate(ruleOf(locale, header(locale, rule)), n))).toEqual(forms)
})

test("a catalog's own rule may name no variable but n", () => {
  expect(() => ruleOf('de', header('de', 'nplurals=2; plural=f>1;'))).toThrow('"f" is out of place')
})
