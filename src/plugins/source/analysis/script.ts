import type { CallExpression, Comment, Node, Program } from 'oxc-parser'
import { isOnlyBindingIdentifier, isReferenceIdentifier, ScopeTracker, walk } from 'oxc-walker'
import { constantText, wrappedBy } from '../expressions.ts'
import type { Language, ParsedScript, ScriptFault } from '../script.ts'

export interface Variable {
  name: string
  /** Absent where the script uses the name without declaring it. */
  declaration?: Node
  reads: Node[]
  /** Whether it never holds anything but what its declaration gives it. */
  isConstant: boolean
}

/** An `import`, an `export … from`, or a call with one string, which may turn out to be a `require`. */
export interface Request {
  node: Node
  /** The string that names the module. */
  literal: Node
  specifier: string
}

const EMPTY = { type: 'Program', body: [], start: 0, end: 0 } as unknown as Program

/** A script's tree, and what one walk has noted of it. The features share it, so none may change it. */
export class Script {
  readonly text: string
  readonly language: Language
  /** The first syntax error. A script that has one is read as an empty one. */
  readonly fault: ScriptFault | undefined
  readonly program: Program
  readonly comments: Comment[]
  /** All of the tree, each node before those in it. */
  readonly nodes: Node[] = []
  readonly requests: Request[] = []
  readonly #scopes = new Scopes({ preserveExitedScopes: true })
  readonly #parents = new Map<Node, Node>()
  /** By name, with the scope that each is in. */
  readonly #identifiers = new Map<string, { node: Node; scope: string }[]>()
  /** By name, and then by identifier. A name is resolved when it is first asked for. */
  readonly #variables = new Map<string, Map<Node, Variable>>()

  constructor(text: string, language: Language, parsed: ParsedScript | ScriptFault) {
    this.text = text
    this.language = language
    this.fault = 'program' in parsed ? undefined : parsed
    this.program = 'program' in parsed ? parsed.program : EMPTY
    this.comments = 'program' in parsed ? parsed.comments : []
    walk(this.program, {
      scopeTracker: this.#scopes,
      enter: (node, parent) => this.#note(node, parent),
    })
  }

  get isTyped(): boolean {
    return this.language === 'ts' || this.language === 'tsx'
  }

  /** Whether code that is added to it has to use `require`, and not `import`. */
  get isCommonJs(): boolean {
    const globals = ['require', 'module', 'exports', 'define']
    return this.program.sourceType !== 'module' && globals.some(name => this.globalNamed(name))
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start, end)
  }

  /** For any node but the program. */
  parentOf(node: Node): Node {
    return this.#parents.get(node)!
  }

  /** The nodes around one, from its parent out to the program. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = []
    for (let at = this.#parents.get(node); at; at = this.#parents.get(at)) ancestors.push(at)
    return ancestors
  }

  /** The call whose callee this node is, if there is one. */
  callOf(callee: Node): CallExpression | undefined {
    const parent = this.parentOf(callee)
    return parent.type === 'CallExpression' && parent.callee === callee ? parent : undefined
  }

  /** The variable that an identifier declares, assigns or reads. */
  variableOf(node: Node): Variable | undefined {
    return node.type === 'Identifier' ? this.#resolve(node.name).get(node) : undefined
  }

  /** The variables of this name in all scopes. */
  variablesNamed(name: string): Variable[] {
    return [...new Set(this.#resolve(name).values())]
  }

  /** The variable of this name that the script uses without declaring it, if it does. */
  globalNamed(name: string): Variable | undefined {
    return this.variablesNamed(name).find(({ declaration }) => !declaration)
  }

  /** What a constant was given, where the expression names one. Otherwise the expression. */
  valueOf(node: Node): Node {
    const { declaration, isConstant } = this.variableOf(node) ?? {}
    const parent = declaration && isConstant ? this.parentOf(declaration) : undefined
    return (parent?.type === 'VariableDeclarator' && parent.init) || node
  }

  #note(node: Node, parent: Node | null): void {
    this.nodes.push(node)
    if (parent) this.#parents.set(node, parent)
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const identifier = { node, scope: this.#scopes.getCurrentScope() }
      const others = this.#identifiers.get(node.name)
      if (others) others.push(identifier)
      else this.#identifiers.set(node.name, [identifier])
      return
    }
    const literal = requestedBy(node)
    const specifier = literal && constantText(literal)
    if (specifier) this.requests.push({ node, literal, specifier })
  }

  #resolve(name: string): Map<Node, Variable> {
    const known = this.#variables.get(name)
    if (known) return known
    const byIdentifier = new Map<Node, Variable>()
    const byDeclaration = new Map<object | null, Variable>()
    for (const { node, scope } of this.#identifiers.get(name) ?? []) {
      const role = this.#roleOf(node)
      if (!role) continue
      const declared = this.#scopes.declarationAt(scope, name)
      const variable = byDeclaration.get(declared) ?? {
        name,
        reads: [],
        isConstant: declared !== null,
      }
      byDeclaration.set(declared, variable)
      byIdentifier.set(node, variable)
      if (role === 'read') variable.reads.push(node)
      else if (role === 'declaration' && !variable.declaration) variable.declaration = node
      else variable.isConstant = false
    }
    this.#variables.set(name, byIdentifier)
    return byIdentifier
  }

  /** Nothing for an identifier that names no variable, such as a property's key. */
  #roleOf(node: Node): 'declaration' | 'assignment' | 'read' | undefined {
    const parent = this.parentOf(node)
    let [target, holder] = [node, parent]
    while (this.#passesAssignmentOn(holder, target))
      [target, holder] = [holder, this.parentOf(holder)]
    if (isOnlyBindingIdentifier(node, holder)) return 'declaration'
    if (assignedBy(holder) === target) return 'assignment'
    const grandparent = this.#parents.get(parent)
    const isReexport = grandparent?.type === 'ExportNamedDeclaration' && grandparent.source
    const isRead = isReferenceIdentifier(node, parent) && parent.type !== 'TSTypeQuery'
    return isRead && !isReexport ? 'read' : undefined
  }

  /** Whether an assignment to `parent` is one to `child`, as it is for the parts of a pattern. */
  #passesAssignmentOn(parent: Node, child: Node): boolean {
    switch (parent.type) {
      case 'ArrayPattern':
      case 'ObjectPattern':
      case 'RestElement':
        return true
      case 'AssignmentPattern':
        return parent.left === child
      case 'Property':
        return parent.value === child && this.parentOf(parent).type === 'ObjectPattern'
      default:
        return wrappedBy(parent) === child
    }
  }
}

/** Hoisting lets a later declaration hide a name, so names are looked up only after the walk. */
class Scopes extends ScopeTracker {
  declarationAt(scope: string, name: string): object | null {
    this.scopeIndexKey = scope
    return this.getDeclaration(name)
  }
}

function assignedBy(node: Node): Node | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left
    case 'UpdateExpression':
      return node.argument
    default:
      return undefined
  }
}

function requestedBy(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ImportExpression':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return node.source
    case 'TSExternalModuleReference':
      return node.expression
    case 'CallExpression':
      return node.arguments.length === 1 ? node.arguments[0] : undefined
    default:
      return undefined
  }
}
