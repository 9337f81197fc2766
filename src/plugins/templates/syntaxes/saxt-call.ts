import type { Argument, Node, StringLiteral, TemplateLiteral } from 'oxc-parser'
import { errorAt } from '../../source/diagnostic.ts'
import { propertiesOf } from '../../source/expressions.ts'
import { report, type Compilation } from '../compilation.ts'
import { SAXT_OPTIONS, type SaxtOptions } from '../options.ts'
import { emitStream } from '../saxt/emit-output.ts'
import { readTemplate } from '../saxt/reader.ts'
import type { Site } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { withoutFirstParameter } from './tagged.ts'

/** Reads the template now, where it and the options are written out in the source. */
export function compileSaxtCall(
  { node, script }: Site & { syntax: 'saxt' },
  compilation: Compilation,
): Replacement | undefined {
  const { source, module } = compilation
  const [template, view, optionsArgument, ...extra] = node.arguments
  const literal = template && script.valueOf(template)
  const options = staticOptions(optionsArgument)
  if (!isText(literal) || !options || view?.type === 'SpreadElement' || extra.length > 0)
    return undefined

  const { strings, locate } = templateOfLiteral(literal, source)
  const text = strings[0].replace(/^\ufeff/, '')
  const inSource = (offset: number): number => locate(0, offset + strings[0].length - text.length)
  const segments = readTemplate(text, options, {
    error: ({ offset, message, hint }) => errorAt(source, inSource(offset), message, hint),
    warn: problem => report(compilation, { ...problem, offset: inSource(problem.offset) }),
  })
  return {
    callee: emitStream(segments, module),
    kept: view ? [view] : [],
    type: withoutFirstParameter,
    isTemplate: true,
  }
}

function isText(node: Node | undefined): node is StringLiteral | TemplateLiteral {
  if (node?.type === 'TemplateLiteral') return node.expressions.length === 0
  return node?.type === 'Literal' && typeof node.value === 'string'
}

/** Absent unless each is a known option with a literal value. */
function staticOptions(argument: Argument | undefined): SaxtOptions | undefined {
  const { entries, isPlain } = argument ? propertiesOf(argument) : { entries: [], isPlain: true }
  const options: Record<string, boolean> = {}
  for (const [name, node] of entries) {
    const value = node.type === 'Literal' && Object.hasOwn(SAXT_OPTIONS, name) ? node.value : null
    if (typeof value !== 'boolean') return undefined
    options[name] = value
  }
  return isPlain ? options : undefined
}
