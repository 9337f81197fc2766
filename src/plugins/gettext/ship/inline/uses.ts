// Sorts out what a script does with each thing that it gets from the runtime.
import type { Node } from 'oxc-parser'
import type { Use } from '../../../source/analysis/flow.ts'
import type { Import } from '../../../source/analysis/imports.ts'
import type { Script } from '../../../source/analysis/script.ts'
import { calleeName, keyName, lastName } from '../../../source/expressions.ts'
import { RUNTIME_FUNCTIONS } from '../../extract/keywords.ts'
import { findRuntimeImports, isUnread } from '../../extract/runtime.ts'

/**
 * - `call`: it is sure to be the callee of a call.
 * - `value`: it is passed on, or may be something else, so its calls cannot be replaced.
 * - `exposed`: Vue hands it to a template that it has compiled apart from the script.
 * - `unread`: it is named, but nothing comes of that.
 */
export interface RuntimeUse {
  kind: 'call' | 'value' | 'exposed' | 'unread'
  /** The export. Absent for the whole module, and for the whole result of `useGettext()`. */
  name?: string
  node: Node
}

export interface RuntimeImport extends Import {
  /** Without those of exports that do the same in every locale, as `rich` does. */
  uses: RuntimeUse[]
}

/** `subscribe` makes Svelte's result of `useGettext()` a store. */
const OTHERS_THAT_DEPEND = /^(?:setCatalog|getLocale|getDirection|useGettext|subscribe)$/

export function dependsOnLocale(name?: string): boolean {
  return name === undefined || RUNTIME_FUNCTIONS.has(name) || OTHERS_THAT_DEPEND.test(name)
}

export function findUses(script: Script): RuntimeImport[] {
  return findRuntimeImports(script).map(found => {
    const { flow } = found
    const uses: RuntimeUse[] = []
    for (const use of flow.uses) {
      if (!dependsOnLocale(use.path[0])) continue
      const onwards = readsInVueRender(use.node, script) ?? readsOfSvelteStore(use.node, script)
      for (const read of onwards?.reads ?? []) flow.follow(read, use)
      uses.push({ kind: onwards?.kind ?? kindOf(use, script), name: use.path[0], node: use.node })
    }
    return { ...found, uses }
  })
}

function kindOf({ node, path, isCertain }: Use, script: Script): RuntimeUse['kind'] {
  if (isCertain && path.length === 1 && script.callOf(node)) return 'call'
  return isUnread(node, script) ? 'unread' : 'value'
}

/** Where a framework's compiler has put a value away: what that use is, and what takes the value out. */
interface Detour {
  kind: RuntimeUse['kind']
  reads: Node[]
}

/** Vue ends such a `setup()` with `const __returned__ = { get $t() { return $t } }`, and reads `$setup.$t`. */
function readsInVueRender(use: Node, script: Script): Detour | undefined {
  const ancestors = script.ancestorsOf(use)
  const index = ancestors.findIndex(
    node => node.type === 'VariableDeclarator' && lastName(node.id) === '__returned__',
  )
  if (index < 2) return undefined
  const reads = script
    .variablesNamed('$setup')
    .flatMap(setup => setup.reads.map(read => script.parentOf(read)))
    .filter(member => keyName(member) === keyName(ancestors[index - 2]))
  return { kind: 'exposed', reads }
}

/** Svelte reads a store with `$.store_get(…)`, in the browser by way of `const $i18n = () => …`. */
function readsOfSvelteStore(use: Node, script: Script): Detour | undefined {
  const [call, getter, declarator] = script.ancestorsOf(use)
  if (calleeName(call) !== 'store_get') return undefined
  const isGetter =
    getter.type === 'ArrowFunctionExpression' && declarator.type === 'VariableDeclarator'
  const calls =
    isGetter && script.variableOf(declarator.id)?.reads.map(read => script.callOf(read) ?? read)
  return { kind: 'unread', reads: calls || [call] }
}

export function hasVueRender(script: Script): boolean {
  return script.variablesNamed('$setup').length > 0
}
