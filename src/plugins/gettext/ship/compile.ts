import { parseLocale } from '../../../runtime/gettext/language-tag.ts'
import type { Direction } from '../../../runtime/gettext/types.ts'
import { quote } from '../../source/literal.ts'
import { toJavaScript, type Expression } from '../catalog/plural/expression.ts'
import type { Translation, Translations } from './translations.ts'

const RIGHT_TO_LEFT_SCRIPTS = new Set(
  'Adlm Arab Aran Gara Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi'.split(' '),
)

/** What a catalog says of its language. */
export function describeLocale(locale: string): { locale: string; tag: string; dir: Direction } {
  const parsed = parseLocale(locale)
  const dir = RIGHT_TO_LEFT_SCRIPTS.has(parsed?.maximize().script ?? '') ? 'rtl' : 'ltr'
  // `und` is BCP 47's tag for an unknown language, and `Intl` takes it.
  return { locale, tag: parsed?.baseName ?? 'und', dir }
}

/** The module that an import of a catalog stands for. `declaration` stands before the object. */
export function compileCatalog(
  { locale, rule, messages }: Translations,
  declaration = 'export default',
): string {
  const { tag, dir } = describeLocale(locale)
  const { helpers, table } = compileTable(messages)
  const language = `locale:${quote(locale)},tag:${quote(tag)},dir:${quote(dir)}`
  return `${helpers}${declaration} {${language},plural:${compileRule(rule)},messages:${table}}\n`
}

/** A module whose default export is a catalog's `messages` alone. */
export function compileMessages(messages: Translations['messages']): string {
  const { helpers, table } = compileTable(messages)
  return `${helpers}export default ${table}\n`
}

/**
 * An object literal, and the statements that must come before it. It is compact, because the parts
 * of a split catalog pass through no minifier.
 */
function compileTable(messages: Translations['messages']): { helpers: string; table: string } {
  /** The name of each function that a translation with its own rule needs, by its code. */
  const ownRules = new Map<string, string>()

  function compileTranslation(translation: Translation): string {
    if (typeof translation === 'string') return quote(translation)
    const forms = `[${translation.forms.map(quote).join(',')}]`
    if (translation.rule === undefined) return forms
    const code = compileRule(translation.rule)
    if (!ownRules.has(code)) ownRules.set(code, `plural${ownRules.size}`)
    return `/* @__PURE__ */ Object.assign(${forms},{plural:${ownRules.get(code)}})`
  }

  const table = objectLiteral(messages, byContext =>
    byContext.size === 1 && byContext.has('')
      ? compileTranslation(byContext.get('')!)
      : objectLiteral(byContext, compileTranslation),
  )
  const helpers = Array.from(ownRules, ([code, name]) => `const ${name} = ${code}\n`).join('')
  return { helpers, table }
}

/** Apps call `catalog.plural` themselves too, so it takes any count, as `$ngettext` does. */
function compileRule(rule: Expression): string {
  return `n=>(n=Math.abs(n),${toJavaScript(rule)})`
}

function objectLiteral<Value>(
  entries: Map<string, Value>,
  compile: (value: Value) => string,
): string {
  // Only a computed `__proto__` is a property like any other.
  const keyOf = (name: string): string => (name === '__proto__' ? `[${quote(name)}]` : quote(name))
  return `{${Array.from(entries, ([name, value]) => `${keyOf(name)}:${compile(value)}`).join(',')}}`
}
