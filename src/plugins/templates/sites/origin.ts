// Follows an expression back to the import that it came from.
import type { Node, Program, StringLiteral, TemplateLiteral } from 'oxc-parser'
import { ScopeTracker, ScopeTrackerImport, ScopeTrackerVariable, walk } from 'oxc-walker'

/** A module, and the properties that lead from its namespace to a value. */
export interface Origin {
  specifier: string
  path: string[]
}

/** The helpers that TypeScript and Babel put around a `require` that was an `import`. */
const INTEROP = /^(?:__import(?:Default|Star)|_interopRequire(?:Default|Wildcard))$/

export type TextLiteral = StringLiteral | TemplateLiteral

/** Knows what names stand for, in whichever scope a walk with its `scopes` has reached. */
export class Origins {
  readonly program: Program
  /** Freeze it after each walk, which makes it ready for the next. */
  readonly scopes: ScopeTracker = new ScopeTracker({ preserveExitedScopes: true })
  /** By the declaration of a variable. */
  readonly #origins = new Map<object, Origin>()

  constructor(program: Program, text: string) {
    this.program = program
    // Hoisting lets a later declaration hide a name, so all of them are gathered first.
    walk(program, { scopeTracker: this.scopes })
    this.scopes.freeze()
    if (mayCopyImport(program, text)) this.#followVariables(program)
  }

  #followVariables(program: Program): void {
    const assigned = new Set<object>()
    walk(program, {
      scopeTracker: this.scopes,
      enter: node => {
        for (const [name, origin] of this.#assignmentsIn(node)) {
          const variable = this.scopes.getDeclaration(name)
          if (!variable) continue
          // Only a variable that is given a value once is sure to hold it.
          if (origin && !assigned.has(variable)) this.#origins.set(variable, origin)
          else this.#origins.delete(variable)
          assigned.add(variable)
        }
      },
    })
    this.scopes.freeze()
  }

  of(node: Node): Origin | undefined {
    switch (node.type) {
      case 'Identifier': {
        const variable = this.scopes.getDeclaration(node.name)
        if (variable instanceof ScopeTrackerImport) return importOrigin(variable)
        return variable ? this.#origins.get(variable) : undefined
      }
      case 'MemberExpression':
        return node.optional
          ? undefined
          : member(this.of(node.object), node.property, node.computed)
      case 'CallExpression': {
        const { callee, arguments: given } = node
        if (callee.type === 'Identifier' && INTEROP.test(callee.name))
          return given[0] && this.of(given[0])
        const specifier = this.requiredBy(node)
        return specifier === undefined ? undefined : { specifier, path: [] }
      }
      case 'TSNonNullExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.of(node.expression)
      case 'SequenceExpression': {
        // Compilers to CommonJS write `(0, module.name)`, so that the call gets no `this`.
        const [first, last, ...more] = node.expressions
        return first.type === 'Literal' && more.length === 0 ? this.of(last) : undefined
      }
      default:
        return undefined
    }
  }

  /** The literal that an expression is, or that the constant which it names was given. */
  literalOf(node: Node | undefined): TextLiteral | undefined {
    const value = this.valueOf(node)
    return value && staticName(value, true) !== undefined ? (value as TextLiteral) : undefined
  }

  /** What the constant that an expression names was given, or else the expression. */
  valueOf(node: Node | undefined): Node | undefined {
    const variable = node?.type === 'Identifier' && this.scopes.getDeclaration(node.name)
    const declaration = variable instanceof ScopeTrackerVariable ? variable : undefined
    const value =
      declaration?.variableNode.kind === 'const'
        ? declaration.variableNode.declarations.find(({ id }) => id === declaration.node)?.init
        : node
    return value ?? node
  }

  /** The specifier, where the node is a call of CommonJS's own `require`. */
  requiredBy(node: Node): string | undefined {
    if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined
    const { callee } = node
    const isRequire = callee.type === 'Identifier' && callee.name === 'require'
    return isRequire && !this.scopes.isDeclared('require')
      ? staticName(node.arguments[0], true)
      : undefined
  }

  #assignmentsIn(node: Node): [name: string, origin: Origin | undefined][] {
    switch (node.type) {
      case 'VariableDeclarator':
        return node.init ? bind(node.id, this.of(node.init)) : []
      case 'TSImportEqualsDeclaration': {
        const { moduleReference: reference, id } = node
        if (reference.type !== 'TSExternalModuleReference') return []
        return [[id.name, { specifier: reference.expression.value, path: [] }]]
      }
      case 'AssignmentExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        return bind(node.left, undefined)
      default:
        return []
    }
  }
}

/** Spares most scripts a walk. A copy that this misses only leaves its templates uncompiled. */
export function mayCopyImport({ body }: Program, text: string): boolean {
  const imported = new Set(
    body.flatMap(statement =>
      statement.type === 'ImportDeclaration'
        ? statement.specifiers.map(({ local }) => local.name)
        : [],
    ),
  )
  const assignedNames = text.matchAll(/=[\s(]*([\w$]+)(?![\w$`(])/g)
  return text.includes('require') || [...assignedNames].some(([, name]) => imported.has(name))
}

/** The name of a property, where it is written out. */
export function staticName(key: Node, isComputed: boolean): string | undefined {
  if (key.type === 'Identifier' && !isComputed) return key.name
  if (key.type === 'Literal' && typeof key.value === 'string') return key.value
  const isPlainTemplate = key.type === 'TemplateLiteral' && key.expressions.length === 0
  return isPlainTemplate ? (key.quasis[0].value.cooked ?? undefined) : undefined
}

function importOrigin({ node, importNode }: ScopeTrackerImport): Origin {
  const specifier = importNode.source.value
  if (node.type === 'ImportNamespaceSpecifier') return { specifier, path: [] }
  const name = node.type === 'ImportSpecifier' ? staticName(node.imported, false)! : 'default'
  return { specifier, path: [name] }
}

function member(object: Origin | undefined, key: Node, isComputed: boolean): Origin | undefined {
  const name = object && staticName(key, isComputed)
  return object && name ? { ...object, path: [...object.path, name] } : undefined
}

/** The names that a pattern assigns to, each with the part of `origin` that it gets. */
function bind(pattern: Node | null, origin: Origin | undefined): [string, Origin | undefined][] {
  switch (pattern?.type) {
    case 'Identifier':
      return [[pattern.name, origin]]
    case 'ObjectPattern':
      return pattern.properties.flatMap(property =>
        property.type === 'Property'
          ? bind(property.value, member(origin, property.key, property.computed))
          : bind(property, undefined),
      )
    case 'ArrayPattern':
      return pattern.elements.flatMap(element => bind(element, undefined))
    case 'AssignmentPattern':
      return bind(pattern.left, undefined)
    case 'RestElement':
      return bind(pattern.argument, undefined)
    default:
      return []
  }
}
