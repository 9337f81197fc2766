import { diagnosticAt, type Diagnostic } from '../source/diagnostic.ts'
import type { LocaleFile } from './catalog.ts'
import { describeMessage } from './message.ts'
import type { PluralRule } from './plural/rule.ts'
import { liveEntries, ships, type Entry } from './po/entry.ts'

/** Warnings about translations that would ship, and that disagree with their messages. */
export function reviewCatalog({ file, locale, rule }: LocaleFile): Diagnostic[] {
  const entries = liveEntries(file)
  const warnings = entries.filter(ships).flatMap(entry =>
    problemsOf(entry, rule).map(({ form, problem }) => {
      const message = `the translation of ${describeMessage(entry)} ${problem}`
      const { offset, laterForms } = entry.origin!
      return diagnosticAt(file.source, laterForms?.[form] ?? offset, message)
    }),
  )
  if (rule.assumed && entries.some(entry => entry.plural !== undefined)) {
    warnings.push({
      path: file.source.path,
      message: `no plural rule is known for ${locale}, so that of English is used`,
      hint: 'Add a line such as "Plural-Forms: nplurals=2; plural=(n != 1);\\n" to the header.',
    })
  }
  return warnings
}

/** A form for no more counts than this may spell out its number: "one file", "a pair of files". */
const FEW_COUNTS = 2

interface Problem {
  form: number
  problem: string
}

function problemsOf({ id, plural, translations }: Entry, { forms }: PluralRule): Problem[] {
  const problems: Problem[] = []
  const report = (form: number, problem: string): void => void problems.push({ form, problem })
  if (plural !== undefined && translations.length !== forms.length) {
    report(0, `has ${translations.length} plural forms, but the language has ${forms.length}`)
  }
  const expected = placeholdersOf(plural ?? id)
  const allowed = [...expected, ...placeholdersOf(id)]
  translations.forEach((text, form) => {
    const where = plural === undefined ? '' : ` in msgstr[${form}]`
    if (text === '') return report(form, `has no text${where}`)
    const used = placeholdersOf(text)
    const unknown = used.filter(name => !allowed.includes(name))
    const missing = expected.filter(name => !used.includes(name))
    const spared = plural !== undefined && forms[form] <= FEW_COUNTS ? 1 : 0
    if (unknown.length > 0) {
      const instead =
        missing.length > 0 ? `but the message has ${list(missing)}` : 'which the message lacks'
      report(form, `has ${list(unknown)}${where}, ${instead}`)
    } else if (missing.length > spared) {
      report(form, `lacks ${list(missing)}${where}`)
    }
  })
  return problems
}

function placeholdersOf(text: string): string[] {
  if (!text.includes('%{')) return []
  return [...new Set(Array.from(text.matchAll(/%\{([^{}]+)\}/g), ([, name]) => name.trim()))]
}

function list(names: string[]): string {
  return names.map(name => `%{${name}}`).join(', ')
}
