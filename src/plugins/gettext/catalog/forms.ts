// Which plural forms a translation needs. Some services give a language a form that its rule never
// picks, and translators rightly leave that one empty.
import { evaluate } from './plural/expression.ts'
import { SAMPLE_FRACTIONS } from './plural/fractions.ts'
import type { PluralRule } from './plural/rule.ts'
import { ships, type Entry } from './po/entry.ts'

/** Besides the counts up to 1000, a rule may single out round numbers and fractions. */
const RARE_COUNTS = [1e4, 1e5, 1e6, ...SAMPLE_FRACTIONS]

export function isPicked(form: number, { forms, expression }: PluralRule): boolean {
  return forms[form] > 0 || RARE_COUNTS.some(count => evaluate(expression, count) === form)
}

/** Whether an entry ships with a text for every count. */
export function isTranslated(entry: Entry, rule: PluralRule): boolean {
  if (!ships(entry)) return false
  if (entry.plural === undefined) return true
  return rule.forms.every((_, form) => entry.translations[form] || !isPicked(form, rule))
}
