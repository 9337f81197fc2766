import type MagicString from 'magic-string'
import type { Node, Program } from 'oxc-parser'
import { diagnosticAt } from '../../../source/diagnostic.ts'
import type { Source } from '../../../source/source.ts'
import { replaceCall } from './edit.ts'
import { emitNothing } from './emit.ts'
import type { InlineTarget } from './inline-script.ts'
import type { ScriptUses, Use } from './uses.ts'

/**
 * Takes out the calls of `setCatalog`, and gives their uses. The locale is fixed, so a catalog that
 * is only handed to it need not ship.
 */
export function dropSetCatalog(
  code: MagicString,
  { uses, isStable }: ScriptUses,
  program: Program,
  source: Source,
  target: InlineTarget,
): Set<Use> {
  const dropped = new Set<Use>()
  for (const use of uses) {
    if (use.name !== 'setCatalog' || (use.kind !== 'call' && use.kind !== 'value')) continue
    if (use.kind === 'call') {
      const given: Node[] = use.call.arguments
      replaceCall(code, use, emitNothing(given.filter(node => !isStable(node))))
      dropped.add(use)
      const specifier = given[0] && defaultImportOf(given[0], program)
      if (specifier && target.isOwnCatalog(specifier)) continue
    }
    const message = `setCatalog has no effect, because gettext.inline fixes this build to ${target.locale}`
    const hint =
      "To change the language, load another locale's build. Where requests differ in language, use createGettext."
    target.warn(diagnosticAt(source, use.node.start, message, hint))
  }
  return dropped
}

/** The module whose default export an expression names. */
function defaultImportOf(node: Node, { body }: Program): string | undefined {
  if (node.type !== 'Identifier') return undefined
  return body
    .filter(statement => statement.type === 'ImportDeclaration')
    .find(
      ({ specifiers: [first] }) =>
        first?.type === 'ImportDefaultSpecifier' && first.local.name === node.name,
    )?.source.value
}
