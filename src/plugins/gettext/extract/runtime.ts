// What a script does with our runtime. Extraction and inlining both start from here.
import type { Node } from 'oxc-parser'
import { Flow, type Use } from '../../source/analysis/flow.ts'
import { findImports, type Import } from '../../source/analysis/imports.ts'
import type { Script, Variable } from '../../source/analysis/script.ts'
import { calleeName, keyName, unwrap } from '../../source/expressions.ts'
import type { Keywords } from './keywords.ts'

const RUNTIME_MODULES = /^unplugin-prebake\/gettext(?:\/(?:react|vue|svelte))?$/

/** The imports of the runtime and of its adapters, followed through the results of `useGettext()`. */
export function findRuntimeImports(script: Script): Import[] {
  const imports = findImports(script, RUNTIME_MODULES)
  for (const { flow } of imports) {
    for (const { node, path, isCertain } of flow.uses) {
      // Its result has the translating functions, just as the module has.
      const call = path.join() === 'useGettext' && script.callOf(node)
      if (call) flow.follow(call, { path: [], isCertain })
    }
  }
  return imports
}

/** Whether nothing comes of an expression's value, as where it is only listed as a dependency. */
export function isUnread(node: Node, script: Script): boolean {
  const [parent, outer, outermost] = script.ancestorsOf(node)
  if (parent.type === 'ExpressionStatement') return true
  // React's hooks take a list of them, as in `useMemo(() => …, [$gettext])`.
  if (parent.type === 'ArrayExpression') {
    const isHook = /^use(?:Memo|Callback|\w*Effect)$/.test(calleeName(outer) ?? '')
    return isHook && outer.type === 'CallExpression' && outer.arguments[1] === parent
  }
  // Outside runes mode, Svelte compiles `$: a = f(b)` to `$.legacy_pre_effect(() => (f, b), …)`.
  const isListed = parent.type === 'SequenceExpression'
  if (isListed && parent.expressions.at(-1) !== node) return true
  const [list, call] = isListed ? [outer, outermost] : [parent, outer]
  if (list.type === 'ArrowFunctionExpression') return calleeName(call) === 'legacy_pre_effect'
  return calleeName(parent) === 'deep_read_state'
}

/** Stands for an object that has all of the runtime's functions, such as its namespace. */
export const ALL_EXPORTS = '*'

/**
 * Knows which expressions may be exports of our runtime, whatever they are called. A message that is
 * extracted in vain does no harm, so this follows more than inlining does.
 */
export class RuntimeExports {
  /** Every name that the script gives to an export: name → export. */
  readonly names: Map<string, string>
  /** The export at each place where one is called or passed on. */
  readonly uses: Map<Node, string> = new Map()
  readonly #aliases = new Map<Variable | undefined, string>()
  readonly #script: Script

  /** @param outer The names that the script can use without declaring them. */
  constructor(script: Script, outer: Keywords['imports']) {
    this.#script = script
    this.names = new Map(outer)
    const imported = findRuntimeImports(script).map(({ flow }) => flow)
    for (const flow of [...imported, flowOfOuter(script, outer)]) {
      for (const { variable, path } of flow.aliases) {
        // Svelte reads the store `i18n` as `$i18n`.
        const content = path.length === 0 && script.globalNamed(`$${variable.name}`)
        if (content) flow.followVariable(content, { path, isCertain: false })
      }
      for (const use of flow.uses) {
        this.uses.set(use.node, exportAt(use.path))
        followOnwards(use, flow, script)
      }
      for (const { variable, path } of flow.aliases) {
        this.#aliases.set(variable, exportAt(path))
        this.names.set(variable.name, exportAt(path))
      }
    }
  }

  /** The name of the export that a callee or a variable gives, if any. */
  exportOf(expression: Node): string | undefined {
    const node = unwrap(expression)
    // A Vue component with `methods: { gettext }` calls it as `this.gettext`.
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') {
      return this.names.get(keyName(node) ?? '')
    }
    const isAlias = node.type === 'Identifier' && this.names.has(node.name)
    return isAlias ? this.#aliases.get(this.#script.variableOf(node)) : this.uses.get(expression)
  }
}

function flowOfOuter(script: Script, outer: Keywords['imports']): Flow {
  const flow = new Flow(script)
  for (const [name, exported] of outer) {
    const variable = script.globalNamed(name) ?? { name, reads: [], isConstant: false }
    const path = exported === ALL_EXPORTS ? [] : exported.split('.')
    flow.followVariable(variable, { path, isCertain: false })
  }
  return flow
}

/** Goes on through `createGettext()`, and through wrappers such as `$derived(…)` and `useMemo(() => …)`. */
function followOnwards({ node, path }: Use, flow: Flow, script: Script): void {
  const exported = exportAt(path)
  const call = script.callOf(node)
  if (call && exported === 'createGettext') return flow.follow(call, { path: [], isCertain: false })
  const parent = script.parentOf(node)
  const given = parent.type === 'ArrowFunctionExpression' ? parent : node
  const wrapper = script.parentOf(given)
  if (wrapper.type !== 'CallExpression' || wrapper.arguments[0] !== given) return
  if (exported === ALL_EXPORTS || calleeName(wrapper) === '$derived') {
    flow.follow(wrapper, { path, isCertain: false })
  }
}

/** Vue's refs hold their content in `value`. */
function exportAt(path: string[]): string {
  return path.filter(name => name !== 'value').join('.') || ALL_EXPORTS
}
