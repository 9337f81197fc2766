import { parseLocale } from '../../../../runtime/gettext/language-tag.ts'
import { errorAt } from '../../../source/diagnostic.ts'
import type { PoFile } from '../po/entry.ts'
import { headerField, offsetOfField } from '../po/header.ts'
import { evaluate, parseExpression, type Expression } from './expression.ts'
import { withFractions } from './fractions.ts'
import { DEFAULT_PLURAL_FORMS, pluralFormsOf } from './locales.ts'

export interface PluralRule {
  /** Gives the form for any count that is not negative, fractions included. */
  expression: Expression
  /** For each plural form, how many of the counts from 0 to 1000 take it. */
  forms: number[]
  /** True where neither the catalog nor its locale gave a rule, and this is that of English. */
  assumed: boolean
}

const LAST_COUNT_TRIED = 1000

/** A catalog's own rule, else that of its locale. A bad rule is an error at its line. */
export function pluralRuleOf(file: PoFile, locale: string): PluralRule {
  const field = headerField(file, 'Plural-Forms')
  // A catalog that is a copy of a template has placeholders there.
  const declared = field?.includes('INTEGER') ? undefined : field
  const usual = pluralFormsOf(locale)
  try {
    const rule = parsePluralForms(declared ?? usual ?? DEFAULT_PLURAL_FORMS)
    const expression = withFractions(rule.expression, parseLocale(locale))
    return { ...rule, expression, assumed: !declared && !usual }
  } catch (error) {
    const message = `the plural rule is not valid: ${(error as Error).message}`
    const hint = usual && `The usual rule for ${locale} is: ${usual}`
    throw errorAt(file.source, offsetOfField(file, 'Plural-Forms'), message, hint)
  }
}

function parsePluralForms(field: string): Omit<PluralRule, 'assumed'> {
  const count = /\bnplurals\s*=\s*([1-9]\d?)\b/.exec(field)?.[1]
  const text = /\bplural\s*=([^;]*)/.exec(field)?.[1]
  if (!count || text === undefined) {
    throw new SyntaxError('expected "nplurals=<number>; plural=<expression>;"')
  }
  const expression = parseExpression(text)
  const forms = Array.from({ length: Number(count) }, () => 0)
  for (let n = 0; n <= LAST_COUNT_TRIED; n++) {
    const form = evaluate(expression, n)
    if (form >= forms.length) {
      throw new RangeError(`it gives form ${form} for n = ${n}, but nplurals is ${count}`)
    }
    forms[form]++
  }
  return { expression, forms }
}
