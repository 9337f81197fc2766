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
export function compileCatalog(translations: Translations, declaration = 'export default'): string {
  const ownRules: OwnRules = new Map()
  const messages = objectLiteral(translations.messages, entry => compileEntry(entry, ownRules))
  return `${declare(ownRules)}${declaration} ${catalogLiteral(translations, messages)}\n`
}

/** The fields of a part of a split catalog, as runtime/gettext/switch/parts.ts describes them. */
export interface PartContent {
  byKey: Translations['messages']
  empty?: Language
  all?: Translations['messages']
}

/** The code is compact, because it passes through no minifier. */
export function compilePart({ byKey, empty, all }: PartContent): string {
  const ownRules: OwnRules = new Map()
  const compile = (entry: Map<string, Translation>): string => compileEntry(entry, ownRules)
  const fields = [
    `keys:${quote([...byKey.keys()].join(''))}`,
    `entries:[${Array.from(byKey.values(), compile)}]`,
  ]
  if (empty) fields.push(`empty:${catalogLiteral(empty, '{}')}`)
  if (all) fields.push(`all:${objectLiteral(all, compile)}`)
  return `${declare(ownRules)}export default{${fields}}`
}

type Language = Pick<Translations, 'locale' | 'rule'>

/** The name of each function that a translation with a rule of its own needs, by its code. */
type OwnRules = Map<string, string>

function catalogLiteral({ locale, rule }: Language, messages: string): string {
  const { tag, dir } = describeLocale(locale)
  const language = `locale:${quote(locale)},tag:${quote(tag)},dir:${quote(dir)}`
  return `{${language},plural:${compileRule(rule)},messages:${messages}}`
}

function compileEntry(byContext: Map<string, Translation>, ownRules: OwnRules): string {
  return byContext.size === 1 && byContext.has('')
    ? compileTranslation(byContext.get('')!, ownRules)
    : objectLiteral(byContext, translation => compileTranslation(translation, ownRules))
}

function compileTranslation(translation: Translation, ownRules: OwnRules): string {
  if (typeof translation === 'string') return quote(translation)
  const forms = `[${translation.forms.map(quote).join(',')}]`
  if (translation.rule === undefined) return forms
  const code = compileRule(translation.rule)
  if (!ownRules.has(code)) ownRules.set(code, `plural${ownRules.size}`)
  return `/* @__PURE__ */ Object.assign(${forms},{plural:${ownRules.get(code)}})`
}

function declare(ownRules: OwnRules): string {
  return Array.from(ownRules, ([code, name]) => `const ${name} = ${code}\n`).join('')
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
