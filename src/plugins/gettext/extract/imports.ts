import type { CallExpression, ImportDeclaration, Node, Program } from 'oxc-parser'
import { ScopeTracker, walk } from 'oxc-walker'
import { startOf } from './comments.ts'
import { constantText, keyName, pathOf, unwrap } from './expressions.ts'
import { RUNTIME_MODULE, type Keywords } from './keywords.ts'

/** Stands for an object that has the runtime's functions: its namespace, or `createGettext()`. */
const ALL_EXPORTS = '*'

type Assignment = [target: Node, value: Node]

/** Knows which expressions of a program are exports of our runtime, whatever they are called. */
export class RuntimeImports {
  /** Every name that the program gives to an export: name → export. */
  readonly names: Map<string, string> = new Map()
  /** The variable that each identifier refers to: its declaration, or its name where it has none. */
  readonly #variables = new Map<Node, object | string>()
  /** The export that each variable holds. */
  readonly #exports: Map<object | string, string>

  /**
   * Reads only the statements that name the runtime or a variable that holds a part of it, since
   * a walk with scopes is slow. Each round may find more such variables, and so more statements.
   */
  static ofScript(program: Program, text: string, outer: Keywords['imports']): RuntimeImports {
    const statementsWith = (names: Iterable<string>): Program['body'] => {
      const words = [RUNTIME_MODULE, ...outer.keys(), ...names]
      return program.body.filter(statement => {
        const code = text.slice(startOf(statement), statement.end)
        return words.some(word => code.includes(word))
      })
    }
    for (let body = statementsWith([]); ;) {
      const imports = new RuntimeImports({ ...program, body }, outer)
      const more = statementsWith(imports.names.keys())
      if (more.length <= body.length) return imports
      body = more
    }
  }

  /** @param outer The names that the program can use without declaring them. */
  constructor(program: Program, outer: Keywords['imports']) {
    this.#exports = new Map(outer)
    const assignments = this.#findVariables(program)
    // A function may copy a variable that is assigned further down, so one pass is not enough.
    for (let known = -1; known < this.#exports.size;) {
      known = this.#exports.size
      for (const [target, value] of assignments) this.#bind(target, this.exportOf(value))
    }
  }

  /** The name of the export that an expression gives, if any. */
  exportOf(expression: Node): string | undefined {
    const node = unwrap(expression)
    switch (node.type) {
      case 'Identifier':
        return this.#exports.get(this.#variables.get(node)!)
      case 'MemberExpression': {
        const name = pathOf(node).at(-1)?.name
        // A Vue component with `methods: { gettext }` calls it as `this.gettext`.
        if (node.object.type === 'ThisExpression') return this.names.get(name ?? '')
        if (this.exportOf(node.object) !== ALL_EXPORTS) return undefined
        // Vue's refs hold their content in `value`.
        return name === 'value' ? ALL_EXPORTS : name
      }
      case 'AwaitExpression':
        return this.exportOf(node.argument)
      case 'ImportExpression':
        return constantText(node.source) === RUNTIME_MODULE ? ALL_EXPORTS : undefined
      case 'CallExpression':
        return this.#resultOf(node)
      default:
        return undefined
    }
  }

  #resultOf({ callee, arguments: [first] }: CallExpression): string | undefined {
    if (this.exportOf(callee) === 'createGettext') return ALL_EXPORTS
    if (!first) return undefined
    const name = pathOf(callee)[0]?.name
    if (name === 'require') return constantText(first) === RUNTIME_MODULE ? ALL_EXPORTS : undefined
    // Wrappers such as `$derived(…)` and `useMemo(() => …)` give back what they are given.
    const held = this.exportOf(first.type === 'ArrowFunctionExpression' ? first.body : first)
    return held === ALL_EXPORTS || name === '$derived' ? held : undefined
  }

  /** Links identifiers to their variables, binds the imports, and lists the assignments. */
  #findVariables(program: Program): Assignment[] {
    // Hoisting lets a later declaration hide a name, so a first walk gathers all declarations.
    const scopeTracker = new ScopeTracker({ preserveExitedScopes: true })
    walk(program, { scopeTracker })
    scopeTracker.freeze()
    const assignments: Assignment[] = []
    walk(program, {
      scopeTracker,
      leave: node => {
        if (node.type === 'Identifier') {
          this.#variables.set(node, scopeTracker.getDeclaration(node.name) ?? node.name)
        } else if (node.type === 'ImportDeclaration') this.#bindImports(node)
        else {
          const assignment = assignmentAt(node)
          if (assignment) assignments.push(assignment)
        }
      },
    })
    return assignments
  }

  #bindImports({ source, specifiers }: ImportDeclaration): void {
    if (source.value !== RUNTIME_MODULE) return
    for (const specifier of specifiers) {
      const isNamed = specifier.type === 'ImportSpecifier'
      const name = isNamed ? keyName({ key: specifier.imported, computed: false }) : ALL_EXPORTS
      this.#bind(specifier.local, name)
    }
  }

  #bind(target: Node, exported: string | undefined): void {
    if (exported === undefined) return
    if (target.type === 'Identifier') {
      this.#exports.set(this.#variables.get(target)!, exported)
      this.names.set(target.name, exported)
    } else if (target.type === 'AssignmentPattern') {
      this.#bind(target.left, exported)
    } else if (target.type === 'ObjectPattern' && exported === ALL_EXPORTS) {
      for (const property of target.properties) {
        if (property.type === 'Property') this.#bind(property.value, keyName(property))
        else this.#bind(property.argument, ALL_EXPORTS)
      }
    }
  }
}

/** A declaration, an assignment, or the parameter that `promise.then(…)` gives its value to. */
function assignmentAt(node: Node): Assignment | undefined {
  if (node.type === 'AssignmentExpression') return [node.left, node.right]
  if (node.type === 'VariableDeclarator') return node.init ? [node.id, node.init] : undefined
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const [callback] = node.arguments
  const parameter = callback && 'params' in callback ? callback.params[0] : undefined
  const isThen = parameter && pathOf(node.callee).at(-1)?.name === 'then'
  return isThen ? [parameter, node.callee.object] : undefined
}
