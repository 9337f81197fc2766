import type { Translation } from '../../runtime/gettext/index.ts'
import type { LocaleFile } from './catalog.ts'
import { toJavaScript } from './plural/expression.ts'
import { hasTranslation, isFuzzy, liveEntries, type Entry } from './po/entry.ts'
import { isPseudoLocale, pseudoTranslate } from './pseudo.ts'

/** The module that an import of a catalog stands for. */
export function compileCatalog({ file, locale, rule }: LocaleFile): string {
  const byId = new Map<string, Map<string, Translation>>()
  for (const entry of liveEntries(isPseudoLocale(locale) ? pseudoTranslate(file) : file).filter(
    ships,
  )) {
    const byContext = byId.get(entry.id) ?? new Map<string, Translation>()
    // At run time '' stands for no context, so an entry with an empty one gives way.
    if (entry.context === '' && byContext.has('')) continue
    byId.set(entry.id, byContext.set(entry.context ?? '', translationOf(entry, rule.forms.length)))
  }
  const messages = Array.from(
    byId,
    ([id, byContext]) => `    ${property(id, compileMessage(byContext))},\n`,
  )
  return `export default {
  locale: ${JSON.stringify(locale)},
  plural: n => ${toJavaScript(rule.expression)},
  messages: {
${messages.join('')}  },
}
`
}

/** Whether an entry's translation goes into the bundle. */
export function ships(entry: Entry): boolean {
  return !entry.obsolete && !isFuzzy(entry) && hasTranslation(entry)
}

/** Forms are padded to the rule's count, because vue3-gettext throws where one is absent. */
function translationOf({ plural, translations }: Entry, formCount: number): Translation {
  if (plural === undefined) return translations[0]
  return Array.from(
    { length: Math.max(formCount, translations.length) },
    (_, form) => translations[form] ?? '',
  )
}

function compileMessage(byContext: Map<string, Translation>): string {
  if (byContext.size === 1 && byContext.has('')) return JSON.stringify(byContext.get(''))
  const properties = Array.from(byContext, ([context, text]) =>
    property(context, JSON.stringify(text)),
  )
  return `{ ${properties.join(', ')} }`
}

/** Only a computed `__proto__` is a property like any other. */
function property(name: string, value: string): string {
  const key = JSON.stringify(name)
  return `${name === '__proto__' ? `[${key}]` : key}: ${value}`
}
