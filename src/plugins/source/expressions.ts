// What can be known of an expression without running it.
import type { Node } from 'oxc-parser'

/**
 * The value of string literals, and of what `+` and template literals make of them.
 * @param follow Gives the expression that stands for each part.
 */
export function constantText(
  expression: Node,
  follow: (part: Node) => Node = unwrap,
): string | undefined {
  const node = follow(expression)
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  let parts: (string | undefined)[]
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    parts = [constantText(node.left, follow), constantText(node.right, follow)]
  } else if (node.type === 'TemplateLiteral') {
    parts = node.quasis.flatMap(({ value, tail }, index) => [
      value.cooked ?? value.raw,
      tail ? '' : constantText(node.expressions[index], follow),
    ])
  } else {
    return undefined
  }
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** The name that a property defines or that a member expression reads, where it is written out. */
export function keyName(node: Node): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node && node.key
  if (!key) return undefined
  if (key.type === 'Literal') return String(key.value)
  if ('computed' in node && node.computed) return constantText(key)
  return key.type === 'PrivateIdentifier' ? `#${key.name}` : nameOf(key)
}

/** What an object literal says of itself. */
export interface Properties {
  /** The names that are written out, with their values, in order. */
  entries: [name: string, value: Node][]
  /** Whether those are all, and each is just a value: no spread, computed key, getter or prototype. */
  isPlain: boolean
}

/** Any other expression has no known entries, and is not plain. */
export function propertiesOf(expression: Node): Properties {
  const object = unwrap(expression)
  if (object.type !== 'ObjectExpression') return { entries: [], isPlain: false }
  const entries: Properties['entries'] = []
  for (const property of object.properties) {
    const name = keyName(property)
    if (name === undefined || name === '__proto__' || property.type !== 'Property') continue
    if (property.kind === 'init') entries.push([name, property.value])
  }
  return { entries, isPlain: entries.length === object.properties.length }
}

/** The text of a name in an import or an export, which may be written as a string. */
export function nameOf(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : constantText(node)
}

/** The name that an expression ends in: `t` for `t` and for `i18n.t`. */
export function lastName(expression: Node): string | undefined {
  const node = unwrap(expression)
  return node.type === 'Identifier' ? node.name : keyName(node)
}

/** The last name in the callee, where the node is a call. */
export function calleeName(node: Node): string | undefined {
  return node.type === 'CallExpression' ? lastName(node.callee) : undefined
}

/** The expression inside all that leaves its value as it is, and does nothing else. */
export function unwrap(node: Node): Node {
  const inner = wrappedBy(node)
  return inner ? unwrap(inner) : node
}

/** `x` in `x as T`, `x!`, `(0, x)` and the like. */
export function wrappedBy(node: Node): Node | undefined {
  switch (node.type) {
    case 'ChainExpression':
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return node.expression
    case 'SequenceExpression': {
      // Compilers to CommonJS write `(0, module.name)`, so that the call gets no `this`.
      const [first, last, ...more] = node.expressions
      return first.type === 'Literal' && more.length === 0 ? last : undefined
    }
    default:
      return undefined
  }
}

/** The expressions whose value this one may have: both sides of `a ? b : c`, `a ?? b` and the like. */
export function outcomesOf(expression: Node): Node[] {
  const node = unwrap(expression)
  if (node.type === 'ConditionalExpression') {
    return [node.consequent, node.alternate].flatMap(outcomesOf)
  }
  return node.type === 'LogicalExpression' ? [node.left, node.right].flatMap(outcomesOf) : [node]
}
