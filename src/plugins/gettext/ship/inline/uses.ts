// Finds where a script imports the runtime, and what it does with each thing that it imports.
import type { CallExpression, IdentifierReference, Node, Program } from 'oxc-parser'
import { isReferenceIdentifier, ScopeTracker, walk } from 'oxc-walker'
import { isTypeWrapper, keyName } from './constants.ts'
import {
  dependsOnCatalog,
  NAMESPACE,
  runtimeImportAt,
  type Binding,
  type RuntimeImport,
} from './imports.ts'

interface BaseUse {
  binding: Binding
  /** The runtime's own name for what is used, or `NAMESPACE`. */
  name: string
  /** The expression that gives it. */
  node: Node
}

export interface CallUse extends BaseUse {
  kind: 'call'
  call: CallExpression
  /** Whether the call starts a statement that may follow another. */
  startsListedStatement: boolean
  /** Whether a name that inlined code needs, such as `String`, is the script's own here. */
  hidesGlobals: boolean
}

/**
 * - `value`: a function is passed on, so its calls cannot be seen.
 * - `exposed`: Vue hands a function to a template that it has compiled apart from the script.
 * - `unread`: it is named but nothing comes of that, as in the dependency lists that Svelte writes.
 * - `unaffected`: it does the same in every locale, as `rich` does.
 */
export interface OtherUse extends BaseUse {
  kind: 'value' | 'exposed' | 'unread' | 'unaffected'
}

export type Use = CallUse | OtherUse

export interface ScriptUses {
  imports: RuntimeImport[]
  uses: Use[]
  /** Whether the script holds a Vue render function, which reaches the imports through `$setup`. */
  hasVueRender: boolean
  /** Whether an expression is a variable that may be read at any time, with the same result. */
  isStable(this: void, node: Node): node is IdentifierReference
}

const GLOBALS = ['Math', 'Object', 'String']

export function findUses(program: Program, text: string): ScriptUses {
  const scopes = new ScopeTracker({ preserveExitedScopes: true })
  const imports: RuntimeImport[] = []
  const reassigned = new Set<string>()
  const exported = new Set<Node>()
  // Hoisting lets a later declaration hide a name, so a first walk gathers all of them.
  walk(program, {
    scopeTracker: scopes,
    enter(node, parent) {
      if (
        node.type === 'ExportNamedDeclaration' &&
        node.declaration?.type === 'VariableDeclaration'
      ) {
        for (const declarator of node.declaration.declarations) exported.add(declarator)
      }
      const found = runtimeImportAt(node, parent && !exported.has(parent) ? parent : undefined)
      if (found) imports.push(found)
      for (const name of namesAssignedBy(node, text)) reassigned.add(name)
    },
  })
  scopes.freeze()

  const bindings = new Map(
    imports.flatMap(each => each.bindings).map(each => [each.declaration, each]),
  )
  const exposedToVue = new Map<string, Binding>()
  const variables = new Set<Node>()
  const listedStatementStarts = new Set<number>()
  const ancestors: Node[] = []
  const uses: Use[] = []
  let hasVueRender = false

  /** `path` runs from the program to an expression that gives `binding`. */
  function addUse(binding: Binding, path: Node[]): void {
    const { name, path: outer } = followUp(binding.name, path)
    const [parent, node] = outer.slice(-2)
    const use = { binding, name, node }
    if (!dependsOnCatalog(name)) {
      uses.push({ ...use, kind: 'unaffected' })
    } else if (parent.type === 'CallExpression' && parent.callee === node && name !== NAMESPACE) {
      uses.push({
        ...use,
        kind: 'call',
        call: parent,
        startsListedStatement: listedStatementStarts.has(parent.start),
        hidesGlobals: GLOBALS.some(global => scopes.isDeclared(global)),
      })
    } else if (isReturnedFromVueSetup(path)) {
      exposedToVue.set(binding.local, binding)
      uses.push({ ...use, kind: 'exposed' })
    } else {
      uses.push({ ...use, kind: isUnread(outer) ? 'unread' : 'value' })
    }
  }

  walk(program, {
    scopeTracker: scopes,
    enter(node, parent, { index }) {
      ancestors.push(node)
      const isListedStatement = node.type === 'ExpressionStatement' && index !== null
      if (isListedStatement) listedStatementStarts.add(node.start)
      if (node.type !== 'Identifier') return
      const declaration = scopes.getDeclaration(node.name)
      const isVueSetup = node.name === '$setup' && declaration?.type === 'FunctionParam'
      hasVueRender ||= isVueSetup
      if (!declaration || !readsVariable(ancestors) || declaration.node === node) return
      variables.add(node)

      const binding = bindings.get(declaration.node)
      if (binding) return addUse(binding, ancestors)
      if (isVueSetup && parent?.type === 'MemberExpression') {
        const exposed = exposedToVue.get(keyName(parent.property, parent.computed) ?? '')
        if (exposed) addUse(exposed, ancestors.slice(0, -1))
      }
    },
    leave: () => void ancestors.pop(),
  })

  // What `require` gave is in a variable, which may be given something else later.
  const settled = uses.map(use =>
    use.kind === 'call' &&
    use.binding.declaration.type === 'Identifier' &&
    reassigned.has(use.binding.local)
      ? { ...use, kind: 'value' as const }
      : use,
  )
  return {
    imports,
    uses: settled,
    hasVueRender,
    isStable: (node): node is IdentifierReference =>
      node.type === 'Identifier' && variables.has(node) && !reassigned.has(node.name),
  }
}

/** Every word in the target of an assignment. Too many names only make the inlined code longer. */
function namesAssignedBy(node: Node, text: string): string[] {
  const isLoop = node.type === 'ForInStatement' || node.type === 'ForOfStatement'
  const target =
    node.type === 'UpdateExpression'
      ? node.argument
      : (node.type === 'AssignmentExpression' || isLoop) && node.left
  if (!target || ['MemberExpression', 'VariableDeclaration'].includes(target.type)) return []
  return text.slice(target.start, target.end).match(/[\p{ID_Continue}$]+/gu) ?? []
}

/** Whether the identifier at the end of `path` is read when the script runs. */
function readsVariable(path: Node[]): boolean {
  const [grandparent, parent, node] = [path.at(-3), path.at(-2)!, path.at(-1)!]
  const isReexport = grandparent?.type === 'ExportNamedDeclaration' && grandparent.source !== null
  return isReferenceIdentifier(node, parent) && parent.type !== 'TSTypeQuery' && !isReexport
}

/** Climbs from the end of `path` through what leaves a value as it is, and into a namespace. */
function followUp(name: string, path: Node[]): { name: string; path: Node[] } {
  const [parent, node] = path.slice(-2)
  if (passesOn(parent, node)) return followUp(name, path.slice(0, -1))
  if (name === NAMESPACE && parent.type === 'MemberExpression' && parent.object === node) {
    const member = keyName(parent.property, parent.computed)
    if (member !== undefined) return followUp(member, path.slice(0, -1))
  }
  return { name, path }
}

function passesOn(parent: Node, node: Node): boolean {
  // Compilers to CommonJS write `(0, module.name)`, so that the call gets no `this`.
  if (parent.type === 'SequenceExpression') {
    const [first, last, ...more] = parent.expressions
    return first.type === 'Literal' && last === node && more.length === 0
  }
  // Vue's compiler cannot know that an import is no ref.
  return isTypeWrapper(parent) || calleeName(parent) === '_unref'
}

/** Outside runes mode, Svelte names all that an expression depends on, functions included. */
function isUnread(path: Node[]): boolean {
  const [parent, node] = path.slice(-2)
  if (calleeName(parent) === '$.deep_read_state') return true
  if (parent.type === 'SequenceExpression' && parent.expressions.at(-1) !== node) return true
  // `$: a = f(b)` becomes `$.legacy_pre_effect(() => (f, b), …)`.
  const [call, list] = path.slice(0, parent.type === 'SequenceExpression' ? -2 : -1).slice(-2)
  return calleeName(call) === '$.legacy_pre_effect' && list.type === 'ArrowFunctionExpression'
}

/** Vue ends such a `setup()` with `const __returned__ = { get $t() { return $t } }`. */
function isReturnedFromVueSetup(path: Node[]): boolean {
  return path.some(
    node =>
      node.type === 'VariableDeclarator' &&
      node.id.type === 'Identifier' &&
      node.id.name === '__returned__',
  )
}

function calleeName(node: Node): string | undefined {
  if (node.type !== 'CallExpression') return undefined
  const { callee } = node
  if (callee.type === 'Identifier') return callee.name
  return callee.type === 'MemberExpression' && callee.object.type === 'Identifier'
    ? `${callee.object.name}.${keyName(callee.property, callee.computed)}`
    : undefined
}
