// Decides what becomes of a script's imports of the runtime, once its calls are inlined. An import
// goes where nothing needs it, and is pointed at the locale's catalog where something still translates.
import type MagicString from 'magic-string'
import type { ScriptFault } from '../../../source/script.ts'
import { quote } from '../../../source/literal.ts'
import { dropBindings, replaceNode } from './edit.ts'
import { dependsOnCatalog, NAMESPACE, RUNTIME } from './imports.ts'
import type { Bailout, InlineTarget } from './inline-script.ts'
import type { ScriptUses, Use } from './uses.ts'

/** `uses` are those that were not inlined. Gives the ways in which functions leave the script. */
export function redirectImports(
  code: MagicString,
  { imports, uses, hasVueRender }: ScriptUses,
  { runtimeSpecifier, serving }: InlineTarget,
): Bailout[] {
  // Where the render function is in this script, its calls are among the uses already.
  const isIdle = ({ kind }: Use): boolean =>
    kind === 'unread' || (kind === 'exposed' && hasVueRender && !serving)

  return imports.flatMap(found => {
    const own = uses.filter(use => found.bindings.includes(use.binding))
    const needed = own.filter(use => !isIdle(use))
    const unused = found.bindings.filter(
      binding => dependsOnCatalog(binding.name) && !needed.some(use => use.binding === binding),
    )
    for (const use of own) if (unused.includes(use.binding)) replaceNode(code, use.node, 'void 0')
    if (dropBindings(code, found, unused)) return []
    if (!found.passesOn && needed.every(use => use.kind === 'unaffected')) return []

    replaceNode(code, found.specifier, quote(runtimeSpecifier))
    if (!found.passesOn) return needed.flatMap(use => bailoutFor(use, serving) ?? [])
    const reason = 'calls of the functions that are passed on from here are not inlined'
    return { offset: found.node.start, reason }
  })
}

/** A call that stays, and any use of `setCatalog`, has had its warning already. */
function bailoutFor({ kind, name, node }: Use, serving: boolean): Bailout | undefined {
  if (name === 'setCatalog') return undefined
  const subject = name === NAMESPACE ? 'the module' : name
  if (kind === 'value') {
    return {
      offset: node.start,
      reason: `${subject} is passed on here, and its calls are not inlined`,
    }
  }
  if (kind !== 'exposed' || serving) return undefined
  const reason = `${subject} is not inlined in a template that Vue compiles apart from its script`
  return { offset: node.start, reason }
}

/** A later loader may know syntax that oxc does not. The script's calls must be translated even so. */
export function redirectUnparsed(
  code: MagicString,
  fault: ScriptFault,
  target: InlineTarget,
): Bailout {
  const specifier = new RegExp(`(?<=\\b(?:from|import|require)[\\s(]*)(["'])${RUNTIME}\\1`, 'g')
  code.replace(specifier, () => quote(target.runtimeSpecifier))
  return {
    offset: fault.offset,
    reason: `this file cannot be parsed (${fault.message}) and is not inlined`,
  }
}
