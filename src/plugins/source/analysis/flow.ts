// Follows a value through a script, to the places where something is done with it. From the `require`
//
//     const dom = require('…');  const { factory: make } = dom;  make.div()
//
// it passes two aliases, `dom` and `make`, and reaches one use: `make.div`, by the path `factory`, `div`.
import type { Node } from 'oxc-parser'
import { calleeName, keyName, wrappedBy } from '../expressions.ts'
import type { Script, Variable } from './script.ts'

/** What is known of a value on its way. */
export interface Trail {
  /** The properties that have been read from the value that was followed. */
  path: string[]
  /** False where it may be something else by now, as in a variable that is assigned twice. */
  isCertain: boolean
}

/** A place where the value is called, or goes where it cannot be followed. */
export interface Use extends Trail {
  node: Node
}

/** A variable that holds the value, or the part of it at `path`. */
export interface Alias {
  variable: Variable
  path: string[]
}

/** Longer than any path that a feature asks for. It ends the following of `node = node.next`. */
const MAX_PATH = 3

/** What compilers put around an import, and which gives that back. Vue's cannot know that it is no ref. */
const HELPER = /^(?:__import(?:Default|Star)|_interopRequire(?:Default|Wildcard)|__toESM|_unref)$/

export class Flow {
  readonly uses: Use[] = []
  readonly aliases: Alias[] = []
  readonly #script: Script

  constructor(script: Script) {
    this.#script = script
  }

  /** Adds the uses of an expression's value. That of a promise is what the promise gives. */
  follow(node: Node, trail: Trail): void {
    const parent = this.#script.parentOf(node)
    if (givesValueOf(parent, node)) return this.follow(parent, trail)
    switch (parent.type) {
      case 'MemberExpression':
        if (parent.object === node) return this.#intoMember(parent, node, trail)
        break
      case 'VariableDeclarator':
        return this.followPattern(parent.id, trail)
      case 'AssignmentPattern':
        return this.followPattern(parent.left, uncertain(trail))
      case 'AssignmentExpression':
        if (parent.right !== node || parent.left.type === 'MemberExpression') break
        this.followPattern(parent.left, uncertain(trail))
        if (this.#script.parentOf(parent).type === 'ExpressionStatement') return
        return this.follow(parent, uncertain(trail))
      case 'ConditionalExpression':
        if (parent.test === node) break
        return this.follow(parent, uncertain(trail))
      case 'LogicalExpression':
        return this.follow(parent, uncertain(trail))
    }
    this.uses.push({ ...trail, node })
  }

  /** Adds the uses of the value that a name or a destructuring pattern is given. */
  followPattern(pattern: Node, trail: Trail): void {
    const variable = this.#script.variableOf(pattern)
    if (variable) {
      // Other scripts can read a global or an export.
      if (!variable.declaration || this.#isExported(variable.declaration)) {
        this.uses.push({ ...trail, node: pattern })
      }
      this.followVariable(variable, variable.isConstant ? trail : uncertain(trail))
    } else if (pattern.type === 'AssignmentPattern') {
      this.followPattern(pattern.left, uncertain(trail))
    } else if (pattern.type === 'ObjectPattern') {
      for (const property of pattern.properties) this.#intoProperty(property, trail)
    } else {
      this.uses.push({ ...trail, node: pattern })
    }
  }

  followVariable(variable: Variable, trail: Trail): void {
    const { path } = trail
    // Variables may be assigned to each other in a circle.
    const isThis = (alias: Alias): boolean =>
      alias.variable === variable && alias.path.join() === path.join()
    if (this.aliases.some(isThis)) return
    this.aliases.push({ variable, path })
    for (const read of variable.reads) this.follow(read, trail)
  }

  #intoMember(member: Node, object: Node, trail: Trail): void {
    const name = keyName(member)
    const callback = name === 'then' && this.#script.callOf(member)?.arguments[0]
    if (callback && 'params' in callback) {
      if (callback.params.length > 0) this.followPattern(callback.params[0], trail)
      return
    }
    // A promise's other methods hand its value to code that we do not see.
    const next = /^(?:then|catch|finally)$/.test(name ?? '') ? undefined : step(trail, name)
    if (next) this.follow(member, next)
    else this.uses.push({ ...trail, node: object })
  }

  #intoProperty(property: Node, trail: Trail): void {
    if (property.type === 'RestElement') {
      return this.followPattern(property.argument, uncertain(trail))
    }
    const next = step(trail, keyName(property))
    if (next && property.type === 'Property') this.followPattern(property.value, next)
    else this.uses.push({ ...trail, node: property })
  }

  /** Whether an identifier is declared by an `export const`. */
  #isExported(declaration: Node): boolean {
    const [, outer] = this.#script
      .ancestorsOf(declaration)
      .filter(({ type }) => !/Pattern$|^Property$|^RestElement$|Declarator$/.test(type))
    return (
      outer?.type === 'ExportNamedDeclaration' && outer.declaration?.type === 'VariableDeclaration'
    )
  }
}

function givesValueOf(parent: Node, node: Node): boolean {
  if (parent.type === 'AwaitExpression' || wrappedBy(parent) === node) return true
  const isArgument = parent.type === 'CallExpression' && parent.arguments[0] === node
  return isArgument && HELPER.test(calleeName(parent) ?? '')
}

function step({ path, isCertain }: Trail, name: string | undefined): Trail | undefined {
  if (name === undefined || path.length === MAX_PATH) return undefined
  return { path: [...path, name], isCertain }
}

function uncertain({ path }: Trail): Trail {
  return { path, isCertain: false }
}
