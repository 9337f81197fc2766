// What the two template tags have in common.
import type { TaggedTemplateExpression } from 'oxc-parser'
import { valueName } from '../emit/literal.ts'
import { DOM_HELPERS, type GeneratedModule } from '../emit/module.ts'
import { textSpans } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'

export function valueNames({ quasi }: TaggedTemplateExpression): string[] {
  return quasi.expressions.map((_, hole) => valueName(hole))
}

/** Makes the site a call of a function with this body. Its values stay in place, and so in order. */
export function replaceTagged(
  site: TaggedTemplateExpression,
  body: string,
  module: GeneratedModule,
): Replacement {
  const texts = textSpans(site.quasi)
  return {
    callee: module.declare('template', valueNames(site), body),
    // All that lies between `${` and `}` is kept, comments to translators included.
    kept: site.quasi.expressions.map((expression, hole) => ({
      start: texts[hole].end + '${'.length,
      end: texts[hole + 1].start - '}'.length,
      type: expression.type,
    })),
    type: withoutFirstParameter,
    isTemplate: true,
  }
}

export function withoutFirstParameter(original: string): string {
  return `import("${DOM_HELPERS}").Compiled<${original}>`
}
