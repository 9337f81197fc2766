import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  evaluate,
  parseExpression,
  toJavaScript,
} from '../../../../../src/plugins/gettext/catalog/plural/expression.ts'
import {
  PLURAL_FORMS_BY_LOCALE,
  pluralFormsOf,
} from '../../../../../src/plugins/gettext/catalog/plural/locales.ts'
import { pluralRuleOf } from '../../../../../src/plugins/gettext/catalog/plural/rule.ts'
import { parsePo } from '../../../../../src/plugins/gettext/catalog/po/parse.ts'
import { header } from '../../../../support/catalogs.js'

const compile = expression => new Function('n', `return ${toJavaScript(expression)}`)
const ruleOf = (text, locale = 'de') => pluralRuleOf(parsePo({ path: 'a.po', text }), locale)
const COUNTS = Array.from({ length: 1001 }, (_, n) => n)

/** Where GNU's rule is not the CLDR's: the forms that msginit's rule gives for these counts. */
const SAMPLES = [0, 1, 2, 3, 7, 11, 21, 101]
const GNU_FORMS = { he: '10111111', pt: '10111111', ga: '20122222', lv: '20111100', ro: '10111121' }

test.each([...PLURAL_FORMS_BY_LOCALE.keys()])(
  'the rule of %s groups the counts as it should',
  locale => {
    const { expression, forms } = ruleOf('', locale)
    const plural = compile(expression)
    expect(forms).not.toContain(0)
    if (GNU_FORMS[locale]) return expect(SAMPLES.map(plural).join('')).toBe(GNU_FORMS[locale])
    const cldr = new Intl.PluralRules(locale.replace('_', '-'))
    const pairs = new Set(COUNTS.map(n => `${plural(n)} ${cldr.select(n)}`))
    expect(pairs.size).toBe(forms.length)
    expect(new Set(COUNTS.map(n => cldr.select(n))).size).toBe(forms.length)
  },
)

test.each([
  ['pt_BR', 'n > 1'],
  ['pt-br', 'n > 1'],
  ['pt_PT', 'n != 1'],
  ['zh_Hans', 'nplurals=1'],
  ['zh-Hant-TW', 'nplurals=1'],
  ['sr@latin', 'nplurals=3'],
  ['de_DE.UTF-8', 'n != 1'],
])('%s has a rule with %s', (locale, part) => expect(pluralFormsOf(locale)).toContain(part))

test.each([
  ['1 + 2 * 3 % 4', 3],
  ['n / 2', 3],
  ['n - 3 - 2', 2],
  ['n - 8 > 100', 1],
  ['(n && 5) + (0 || n)', 2],
  ['!n + !!n', 1],
  ['n > 1 == 1', 1],
  ['0 ? 1 : n ? 2 : 3', 2],
  ['n ? 0 ? 1 : 2 : 3', 2],
  ['010', 10],
])('%s is %d for n = 7, as in C', (text, value) => {
  expect(evaluate(parseExpression(text), 7)).toBe(value)
  expect(compile(parseExpression(text))(7)).toBe(value)
})

test('the compiled rule agrees with the evaluated one', () => {
  const operator = fc.constantFrom(...'|| && == != < <= > >= + - *'.split(' '))
  const { text } = fc.letrec(tie => ({
    text: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('n', '0', '1', '10'),
      fc.tuple(tie('text'), operator, tie('text')).map(parts => parts.join(' ')),
      fc
        .tuple(fc.constantFrom('', '!'), tie('text'), fc.constantFrom('', '/3', '%7'))
        .map(([a, b, c]) => `${a}(${b})${c}`),
      fc.tuple(tie('text'), tie('text'), tie('text')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
    ),
  }))
  fc.assert(
    fc.property(
      text.map(parseExpression),
      fc.nat(200),
      (expression, n) => compile(expression)(n) === evaluate(expression, n),
    ),
    { seed: 1, numRuns: 500 },
  )
})

test.each([
  ['nplurals=2; plural=process.exit();', '"process" is out of place'],
  ['nplurals=2; plural=(n != 1;', 'it ends too soon'],
  ['nplurals=2; plural=n = 1;', '"=" is out of place'],
  ['nplurals=2; plural=n;', 'it gives form 2 for n = 2, but nplurals is 2'],
  ['nplurals=2; plural=1/n;', 'it divides by zero for n = 0'],
  ['nplurals=0; plural=0;', 'expected "nplurals='],
  ['plural=0;', 'expected "nplurals='],
  [`nplurals=1; plural=${'('.repeat(5000)}`, 'it is too long'],
])('refuses the rule %# at its line', (rule, cause) => {
  expect(() => ruleOf(header('de', rule))).toThrow(
    `a.po:5:2: the plural rule is not valid: ${cause}`,
  )
})

test("a catalog's own rule wins, and the template's placeholder is no rule", () => {
  expect(ruleOf(header('pl', 'nplurals = 1 ; plural = 0'), 'pl').forms).toHaveLength(1)
  expect(ruleOf(header('pl', 'nplurals=INTEGER; plural=EXPRESSION;'), 'pl').forms).toHaveLength(3)
})
