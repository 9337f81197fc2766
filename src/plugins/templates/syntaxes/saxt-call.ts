import type { Argument, CallExpression } from 'oxc-parser'
import { PrebakeError, diagnosticAt } from '../../source/diagnostic.ts'
import { SAXT_OPTIONS, type SaxtOptions } from '../options.ts'
import { emitStream } from '../saxt/emit-output.ts'
import { readTemplate } from '../saxt/reader.ts'
import { argumentSpans, templateOfLiteral } from '../sites/literal.ts'
import { staticName } from '../sites/origin.ts'
import type { Compilation, Replacement } from './syntax.ts'
import { withoutFirstParameter } from './tagged.ts'

/** Reads the template now, where it and the options are written out in the call. */
export function compileSaxtCall(
  site: CallExpression,
  { source, module }: Compilation,
): Replacement | undefined {
  const [literal, view, optionsArgument, ...extra] = site.arguments
  const isStatic =
    (literal?.type === 'Literal' && typeof literal.value === 'string') ||
    (literal?.type === 'TemplateLiteral' && literal.expressions.length === 0)
  const options = staticOptions(optionsArgument)
  if (!isStatic || !options || view?.type === 'SpreadElement' || extra.length > 0) return undefined

  const { strings, locate } = templateOfLiteral(literal, source)
  const segments = readTemplate(strings[0], options, ({ offset, message, hint }) => {
    return new PrebakeError(diagnosticAt(source, locate(0, offset), message, hint))
  })
  return {
    callee: emitStream(segments, module),
    kept: argumentSpans(view ? [view] : []),
    type: withoutFirstParameter,
    isPure: true,
    isTemplate: true,
  }
}

/** Absent unless each is a known option with a literal value. */
function staticOptions(argument: Argument | undefined): SaxtOptions | undefined {
  if (!argument) return {}
  if (argument.type !== 'ObjectExpression') return undefined
  const options: Record<string, boolean> = {}
  for (const property of argument.properties) {
    if (property.type !== 'Property' || property.value.type !== 'Literal') return undefined
    const name = staticName(property.key, property.computed) ?? ''
    const { value } = property.value
    if (!Object.hasOwn(SAXT_OPTIONS, name) || typeof value !== 'boolean') return undefined
    options[name] = value
  }
  return options
}
