// Compares each translation that ships with its message: its plural forms, its placeholders, its
// printf directives and its tags. Also checks the language that the catalog's header names.
import { parseLocale } from '../../../runtime/gettext/language-tag.ts'
import { languageOf } from '../../../runtime/gettext/match-locale.ts'
import { PLACEHOLDER } from '../../../runtime/gettext/syntax.ts'
import { counted } from '../../source/counted.ts'
import { diagnosticAt, type Diagnostic } from '../../source/diagnostic.ts'
import type { LocaleFile } from '../catalog/catalog.ts'
import { isPicked } from '../catalog/forms.ts'
import { describeMessage, keyOf } from '../catalog/message.ts'
import { pluralFormsOf } from '../catalog/plural/locales.ts'
import type { PluralRule } from '../catalog/plural/rule.ts'
import { liveEntries, sameList, ships, type Entry } from '../catalog/po/entry.ts'
import { offsetOfField } from '../catalog/po/header.ts'
import { ANY_TYPE, formatLanguagesOf, parseFormat, type FormatLanguage } from '../catalog/printf.ts'
import { isPseudoLocale } from '../catalog/pseudo.ts'
import { firstUnbalanced, tagsIn } from '../catalog/tags.ts'
import { indexEntries } from './msgmerge/merge.ts'

/**
 * As in `{count, plural, one {…} other {…}}`. A catalog with such messages is another library's, whose
 * placeholders and tags follow other rules than ours.
 */
const ICU_CHOICE = /\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,/

export function reviewCatalog(catalog: LocaleFile): Diagnostic[] {
  const { file, locale, rule } = catalog
  if (isPseudoLocale(locale)) return []
  const entries = liveEntries(file)
  const warnings = reviewLanguage(catalog)
  const chosen = indexEntries(entries)
  const isIcu = entries.some(({ id, translations }) => ICU_CHOICE.test(id + translations[0]))
  for (const entry of entries.filter(ships)) {
    const { offset, laterForms } = entry.origin!
    const report = (form: number, problem: string): void => {
      const message = `the translation of ${describeMessage(entry)} ${problem}`
      warnings.push(diagnosticAt(file.source, laterForms?.[form] ?? offset, message))
    }
    if (!sameList(chosen.get(keyOf(entry))!.translations, entry.translations)) {
      report(0, 'does not ship, because an earlier domain has the same message')
    }
    if (!isIcu || entry.id.includes('%{')) reviewEntry(entry, rule, report)
  }
  warnings.sort((first, second) => first.position!.line - second.position!.line)
  if (rule.assumed && entries.some(entry => entry.plural !== undefined)) {
    warnings.push({
      path: file.source.path,
      message: `no plural rule is known for ${locale}, so that of English is used`,
      hint: 'Add a line such as "Plural-Forms: nplurals=2; plural=(n != 1);\\n" to the header.',
    })
  }
  return warnings
}

/** A catalog that began as a copy of another often keeps that one's header. */
function reviewLanguage({ file, locale, listedAs }: LocaleFile): Diagnostic[] {
  // A name such as `german` in the options says nothing that the header could contradict.
  if (listedAs === undefined || !pluralFormsOf(listedAs)) return []
  const [declared, listed] = [locale, listedAs].map(parseLocale)
  if (!listed || (declared && languageOf(declared) === languageOf(listed))) return []
  const message = `the header says "Language: ${locale}", but this is the catalog of ${listedAs}`
  const hint = `Write "Language: ${listedAs}", and check Plural-Forms. The catalog's locale and tag come from this line.`
  return [diagnosticAt(file.source, offsetOfField(file, 'Language'), message, hint)]
}

/** One form of a translation. */
interface Form {
  entry: Entry
  text: string
  /** Words that name the form in a warning, if the entry has several. */
  where: string
  /** How many of the counts from 0 to 1000 take this form. */
  counts: number
}

function reviewEntry(
  entry: Entry,
  rule: PluralRule,
  report: (form: number, problem: string) => void,
): void {
  const { plural, translations, flags } = entry
  const { forms } = rule
  if (plural !== undefined && translations.length !== forms.length) {
    report(
      0,
      `has ${counted(translations.length, 'plural form')}, but the catalog's rule has ${forms.length}`,
    )
  }
  translations.forEach((text, index) => {
    const where = plural === undefined ? '' : ` in msgstr[${index}]`
    if (plural !== undefined && !isPicked(index, rule)) return
    if (text === '') return report(index, `has no text${where}`)
    const form = { entry, text, where, counts: plural === undefined ? Infinity : forms[index] }
    const problems = [
      placeholderProblem(form),
      tagProblem(form),
      ...formatLanguagesOf(flags).map(language => directiveProblem(form, language)),
    ]
    for (const problem of problems) if (problem) report(index, problem)
  })
}

/** A form for no more counts than this may spell out its number: "one file", "a pair of files". */
const FEW_COUNTS = 2

function placeholderProblem(form: Form): string | undefined {
  const { id, plural = '' } = form.entry
  // Turkish puts the percent sign first, so another library's `{share}%` becomes `%{share}`.
  const isForeign = (name: string): boolean =>
    (id + plural).includes(`{${name}}%`) && !(id + plural).includes(`%{${name}}`)
  const placeholdersOf = (text: string): string[] =>
    text.includes('%{')
      ? Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name.trim())
          .filter(name => !isForeign(name))
          .map(name => `%{${name}}`)
      : []
  return nameProblem(form, placeholdersOf, form.counts <= FEW_COUNTS ? 1 : 0)
}

/** Compares the names in a form with those in its message, of which it may lack `spared`. */
function nameProblem(
  { entry: { id, plural }, text, where }: Form,
  namesOf: (text: string) => string[],
  spared: number,
): string | undefined {
  const expected = namesOf(plural ?? id)
  const used = namesOf(text)
  if (expected.length === 0 && used.length === 0) return undefined
  const allowed = [...expected, ...namesOf(id)]
  const unknown = [...new Set(used)].filter(name => !allowed.includes(name))
  const missing = [...new Set(expected)].filter(name => !used.includes(name))
  if (unknown.length > 0) {
    const instead =
      missing.length > 0 ? `but the message has ${missing.join(', ')}` : 'which the message lacks'
    return `has ${unknown.join(', ')}${where}, ${instead}`
  }
  return missing.length > spared ? `lacks ${missing.join(', ')}${where}` : undefined
}

function tagProblem(form: Form): string | undefined {
  const { entry, text, where, counts } = form
  const sources = [entry.id, entry.plural ?? '']
  if (![text, ...sources].some(each => each.includes('<'))) return undefined
  // A message that is not well formed, as with `<none>` or `<a href="…">…</a>`, is not one for `rich`.
  if (sources.some(each => firstUnbalanced(tagsIn(each)))) return undefined
  const tagsOf = (each: string): string[] => tagsIn(each).map(({ name }) => `<${name}>`)
  const unbalanced = firstUnbalanced(tagsIn(text))
  // Where the message has no tags, a lone `<name>` is a translator's way to write a blank.
  if (unbalanced && sources.flatMap(tagsOf).length === 0) return undefined
  // A form for one count may follow the singular, which may have other tags than the plural.
  const followsSingular =
    counts <= FEW_COUNTS &&
    !nameProblem({ ...form, entry: { ...entry, plural: undefined } }, tagsOf, 0)
  const problem = followsSingular ? undefined : nameProblem(form, tagsOf, 0)
  return problem ?? (unbalanced && `has an unbalanced ${unbalanced}${where}`)
}

/** As in msgfmt, a form for fewer counts than this may leave out arguments. */
const MANY_COUNTS = 5

function directiveProblem(
  { entry, text, where, counts }: Form,
  language: FormatLanguage,
): string | undefined {
  const expected = parseFormat(entry.plural ?? entry.id, language)
  if ('fault' in expected) return undefined
  const used = parseFormat(text, language)
  if ('fault' in used) return `is not valid ${language}-format${where}: ${used.fault}`
  const isStrict = counts >= MANY_COUNTS
  for (const [number, { type, directive }] of used) {
    const original = expected.get(number)
    if (!original) return `has ${directive}${where}, which the message lacks`
    const fits = type === original.type || (!isStrict && [type, original.type].includes(ANY_TYPE))
    if (!fits) return `has ${directive}${where}, but the message has ${original.directive}`
  }
  const missing = [...expected].filter(([number]) => !used.has(number))
  if (!isStrict || missing.length === 0) return undefined
  return `lacks ${missing.map(([, { directive }]) => directive).join(', ')}${where}`
}
