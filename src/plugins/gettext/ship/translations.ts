// Turns a catalog and its fallbacks into one table of what each message says in the bundle.
import type { LocaleFile } from '../catalog/catalog.ts'
import { evaluate, toChoice, type Expression } from '../catalog/plural/expression.ts'
import type { Entry } from '../catalog/po/entry.ts'
import { SAMPLE_FRACTIONS } from '../catalog/plural/fractions.ts'

export interface Translations {
  locale: string
  rule: Expression
  /** By msgid, and then by context, with `''` for none. */
  messages: Map<string, Map<string, Translation>>
}

export type Translation = string | PluralTranslation

export interface PluralTranslation {
  /** In the order of the catalog's rule. An empty one stands for the source text. */
  forms: string[]
  /** Picks the form in place of the catalog's rule, where that cannot express a fallback's. */
  rule?: Expression
}

/** One catalog's translation of a message. A text with no plural is the one form of the rule `0`. */
interface Candidate {
  forms: string[]
  rule: Expression
  isPlural: boolean
}

/** The entries of one catalog that ship. */
type Part = Pick<LocaleFile, 'locale' | 'rule'> & { entries: Entry[] }

/** Each catalog fills what those before it lack. */
export function combineCatalogs(catalogs: Part[]): Translations {
  const [{ locale, rule }] = catalogs
  const candidates = new Map<string, Map<string, Candidate[]>>()
  for (const catalog of catalogs) addCandidates(candidates, catalog)

  const counts = catalogs.length > 1 ? distinctCounts(catalogs) : []
  const combine = (list: Candidate[]): Translation => {
    const [first] = list
    if (!first.isPlural) return first.forms[0]
    // vue3-gettext throws where a form is absent, so there is one for each that the rule has.
    const isOwn = first.rule === rule.expression
    const length = Math.max(rule.forms.length, isOwn ? first.forms.length : 0)
    const forms = Array.from({ length }, (_, index) => (isOwn && first.forms[index]) || '')
    return isOwn && list.length === 1 ? { forms } : fillForms(forms, rule.expression, list, counts)
  }

  const messages: Translations['messages'] = new Map()
  for (const [id, byContext] of candidates) {
    messages.set(id, new Map(Array.from(byContext, ([context, list]) => [context, combine(list)])))
  }
  return { locale, rule: rule.expression, messages }
}

function addCandidates(
  candidates: Map<string, Map<string, Candidate[]>>,
  { entries, rule }: Part,
): void {
  const withoutContext = new Set(
    entries.filter(each => each.context === undefined).map(each => each.id),
  )
  for (const { id, context, plural, translations } of entries) {
    // At run time '' stands for no context, so an entry with an empty one gives way.
    if (context === '' && withoutContext.has(id)) continue
    const byContext = candidates.get(id) ?? new Map<string, Candidate[]>()
    const isPlural = plural !== undefined
    const candidate = { forms: translations, rule: isPlural ? rule.expression : 0, isPlural }
    byContext.set(context ?? '', [...(byContext.get(context ?? '') ?? []), candidate])
    candidates.set(id, byContext)
  }
}

/**
 * Fills the empty forms from the fallbacks. Two languages may group the counts differently: zero is
 * singular in Brazil and plural in Portugal. Then no one text is right for all of a form's counts,
 * and the translation gets a rule of its own.
 */
function fillForms(
  forms: string[],
  rule: Expression,
  candidates: Candidate[],
  counts: number[],
): PluralTranslation {
  const textFor = (count: number): string =>
    candidates.map(each => each.forms[evaluate(each.rule, count)]).find(Boolean) ?? ''
  for (const count of counts) forms[evaluate(rule, count)] ||= textFor(count)
  if (counts.every(count => forms[evaluate(rule, count)] === textFor(count))) return { forms }

  const indexOf = (text: string): number =>
    forms.includes(text) ? forms.indexOf(text) : forms.push(text) - 1
  const ruleFor = ([first, ...rest]: Candidate[]): Expression =>
    first === undefined
      ? indexOf('')
      : toChoice<Expression>(first.rule, first.forms.length, {
          form: index => (first.forms[index] ? indexOf(first.forms[index]) : ruleFor(rest)),
          branch: (...operands) => ({ operator: '?', operands }),
        })
  return { forms, rule: ruleFor(candidates) }
}

/** Real rules repeat every hundred counts, but for those that single out thousands or millions. */
const SAMPLE_COUNTS = [
  ...Array.from({ length: 1000 }, (_, n) => n + 1),
  1e4,
  1e5,
  1e6,
  0,
  ...SAMPLE_FRACTIONS,
]

/** One count for each combination of forms that the rules give, starting with 1. */
function distinctCounts(catalogs: Part[]): number[] {
  const counts = new Map<string, number>()
  for (const count of SAMPLE_COUNTS) {
    const forms = catalogs.map(({ rule }) => evaluate(rule.expression, count)).join()
    if (!counts.has(forms)) counts.set(forms, count)
  }
  return [...counts.values()]
}
