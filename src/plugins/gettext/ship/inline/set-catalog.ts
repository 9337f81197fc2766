import type { Node } from 'oxc-parser'
import type { Script } from '../../../source/analysis/script.ts'
import { diagnosticAt } from '../../../source/diagnostic.ts'
import { argumentList, type Editor } from '../../../source/editor.ts'
import type { InlineTarget } from './target.ts'
import type { RuntimeUse } from './uses.ts'

/** Takes out a call of `setCatalog`. The locale is fixed, so a catalog that is only handed to it need not ship. */
export function dropSetCatalog(
  editor: Editor,
  { kind, node }: RuntimeUse,
  target: InlineTarget,
): void {
  const { script, source } = editor
  if (kind !== 'call' && kind !== 'value') return
  if (kind === 'call') {
    const call = script.callOf(node)!
    const effects = call.arguments.filter(each => !script.variableOf(each)?.declaration)
    editor.replace(
      call,
      effects.length > 0 ? ['(void [', ...argumentList(effects), '])'] : ['(void 0)'],
    )
    const specifier = call.arguments[0] && defaultImportOf(call.arguments[0], script)
    if (specifier && target.isOwnCatalog(specifier)) return
  }
  const message = `setCatalog has no effect, because gettext.inline fixes this build to ${target.locale}`
  const hint =
    "To change the language, load another locale's build. Where requests differ in language, use createGettext."
  target.warn(diagnosticAt(source, node.start, message, hint))
}

/** The module whose default export an expression names. */
function defaultImportOf(node: Node, script: Script): string | undefined {
  const declaration = script.variableOf(node)?.declaration
  const [specifier, statement] = declaration ? script.ancestorsOf(declaration) : []
  const isDefault = specifier?.type === 'ImportDefaultSpecifier'
  return isDefault && statement.type === 'ImportDeclaration' ? statement.source.value : undefined
}
