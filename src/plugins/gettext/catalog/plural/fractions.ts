// gettext's rules are written for whole numbers. A fraction takes the form of the whole numbers in
// its category of the Unicode CLDR: French says "1,5 heure" as it says "1 heure". Where the category
// has no whole numbers, as in Czech, it takes the form for 2.
import { evaluate, parseExpression, type Expression } from './expression.ts'

/**
 * From a fraction to a whole number of its category, and the languages for which that holds. In all
 * others the number is 2. `f` is the digits after the point, and `v` is how many there are.
 */
const STAND_INS: Record<string, string> = {
  'n<1 ? 1 : 2': 'am as bn doi fa gu hi kn kok pcm zu',
  'n<1 ? 1 : 3': 'he',
  'n<1 ? 1 : 11': 'shi',
  'n<2 ? 1 : 2': 'da ff fr hy kab lag pt',
  'n<1 && f==1 ? 1 : 2': 'si',
  'f%10==1 && f%100!=11 ? 1 : 2': 'is mk',
  'f%10==1 && f%100!=11 ? 1 : f%10>=2 && f%10<=4 && (f%100<10 || f%100>=20) ? 2 : 5': 'bs hr sr',
  'f%100==1 ? 1 : f%100==2 ? 2 : f%100==3 || f%100==4 ? 3 : 5': 'dsb hsb',
  'v==2 && f>=11 && f<=19 ? 10 : f%10==1 ? 1 : 2': 'lv prg',
  'f%10==4 || f%10==6 || f%10==9 ? 4 : 1': 'ceb fil',
  '3': 'iu naq sat se sl sma smj smn sms',
  '4': 'cy kw',
  '5': 'br',
  '11': 'ga',
  '20': 'gd mt',
  '100': 'ar',
}

/** Between them, these reach every branch above. */
export const SAMPLE_FRACTIONS: number[] = [0.1, 0.5, 1.5, 2.1, 2.2, 2.3, 2.4, 2.5, 2.12]

/** Extends a catalog's rule to fractions. Its values for whole numbers stay as they are. */
export function withFractions(rule: Expression, locale: Intl.Locale | undefined): Expression {
  // Such a rule, as Weblate and Transifex write for Czech, has a form for fractions already.
  if (contains(rule, testsForFraction)) return rule
  const forFractions = formOf(standInFor(locale), rule)
  // A rule that only compares for equality, such as `n != 1`, treats all fractions alike.
  if (!contains(rule, needsWholeNumber) && evaluate(rule, 0.5) === forFractions) return rule
  return { operator: '?', operands: [{ operator: '%', operands: ['n', 1] }, forFractions, rule] }
}

function standInFor(locale: Intl.Locale | undefined): Expression {
  // Of the Portuguese, only Brazil's counts 1.5 as one.
  if (!locale || (locale.language === 'pt' && locale.maximize().region !== 'BR')) return 2
  const [text = '2'] =
    Object.entries(STAND_INS).find(([, names]) => names.split(' ').includes(locale.language)) ?? []
  return parseExpression(text, ['n', 'f', 'v'])
}

/** Turns a choice among whole numbers into a choice among their forms. */
function formOf(standIn: Expression, rule: Expression): Expression {
  if (typeof standIn !== 'object' || standIn.operator !== '?')
    return evaluate(rule, Number(standIn))
  const [test, ...branches] = standIn.operands
  const [whenTrue, whenFalse] = branches.map(branch => formOf(branch, rule))
  return whenTrue === whenFalse
    ? whenTrue
    : { operator: '?', operands: [test, whenTrue, whenFalse] }
}

type Operation = Extract<Expression, object>

function contains(expression: Expression, test: (operation: Operation) => boolean): boolean {
  if (typeof expression !== 'object') return false
  return test(expression) || expression.operands.some(operand => contains(operand, test))
}

function testsForFraction({ operator, operands }: Operation): boolean {
  return operator === '%' && operands[0] === 'n' && operands[1] === 1
}

function needsWholeNumber({ operator }: Operation): boolean {
  return !['==', '!=', '&&', '||', '!', '?', '%'].includes(operator)
}
