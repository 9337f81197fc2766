import type { CallExpression } from 'oxc-parser'
import { isShorthand } from '../../../runtime/dom/elements.ts'
import type { Compilation } from '../compilation.ts'
import { quote } from '../emit/literal.ts'
import type { Replacement } from './replacement.ts'

/** Calls what `factory[method]` would call, so that the bundle needs no Proxy. */
export function compileFactoryCall(
  site: CallExpression,
  method: string,
  { module }: Compilation,
): Replacement | undefined {
  const common = { kept: site.arguments, isTemplate: false }
  if (method === 'build' || method === 'text') {
    const callee = module.dom(method === 'build' ? 'buildElement' : 'buildText')
    return { ...common, callee, type: original => original }
  }
  if (!isShorthand(method)) return undefined
  return {
    ...common,
    callee: module.dom('buildElement'),
    leading: [quote(method)],
    type: original => `(tag: string, ...rest: Parameters<${original}>) => ReturnType<${original}>`,
  }
}
