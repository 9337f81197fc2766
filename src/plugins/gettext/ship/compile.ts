import { parseLocale } from '../../../runtime/gettext/language-tag.ts'
import { stringLiteral } from './literal.ts'
import { toJavaScript, type Expression } from '../catalog/plural/expression.ts'
import type { Translation, Translations } from './translations.ts'

/** The module that an import of a catalog stands for. `declaration` stands before the object. */
export function compileCatalog(
  { locale, rule, messages }: Translations,
  declaration = 'export default',
): string {
  /** The name of each function that a translation with its own rule needs, by its code. */
  const ownRules = new Map<string, string>()

  function compileTranslation(translation: Translation): string {
    if (typeof translation === 'string') return stringLiteral(translation)
    const forms = `[${translation.forms.map(stringLiteral).join(',')}]`
    if (translation.rule === undefined) return forms
    const code = compileRule(translation.rule)
    if (!ownRules.has(code)) ownRules.set(code, `plural${ownRules.size}`)
    return `/* @__PURE__ */ Object.assign(${forms}, { plural: ${ownRules.get(code)} })`
  }

  const properties = Array.from(messages, ([id, byContext]) => {
    if (byContext.size === 1 && byContext.has('')) {
      return property(id, compileTranslation(byContext.get('')!))
    }
    const contexts = Array.from(byContext, ([context, translation]) =>
      property(context, compileTranslation(translation)),
    )
    return property(id, `{ ${contexts.join(', ')} }`)
  })

  const declarations = Array.from(ownRules, ([code, name]) => `const ${name} = ${code}\n`)
  // `und` is BCP 47's tag for an unknown language, and `Intl` takes it.
  const tag = parseLocale(locale)?.baseName ?? 'und'
  return `${declarations.join('')}${declaration} {
  locale: ${stringLiteral(locale)},
  tag: ${stringLiteral(tag)},
  plural: ${compileRule(rule)},
  messages: {
${properties.map(each => `    ${each},\n`).join('')}  },
}
`
}

/** Apps call `catalog.plural` themselves too, so it takes any count, as `$ngettext` does. */
function compileRule(rule: Expression): string {
  return `n => (n = Math.trunc(Math.abs(n)), ${toJavaScript(rule)})`
}

/** Only a computed `__proto__` is a property like any other. */
function property(name: string, value: string): string {
  const key = stringLiteral(name)
  return `${name === '__proto__' ? `[${key}]` : key}: ${value}`
}
