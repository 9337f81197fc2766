// What can be known of an expression without running it.
import type { BindingProperty, Node, ObjectProperty } from 'oxc-parser'

/** The value of string literals, and of what `+` and template literals make of them. */
export function constantText(expression: Node): string | undefined {
  const node = unwrap(expression)
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  let parts: (string | undefined)[]
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    parts = [constantText(node.left), constantText(node.right)]
  } else if (node.type === 'TemplateLiteral') {
    parts = node.quasis.flatMap(({ value, tail }, index) => [
      value.cooked!,
      tail ? '' : constantText(node.expressions[index]),
    ])
  } else {
    return undefined
  }
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** The names that end a callee: `this.i18n?.['t']` gives `i18n` and `t`. */
export function pathOf(callee: Node): { name: string; offset: number }[] {
  const node = unwrap(callee)
  if (node.type === 'Identifier') return [{ name: node.name, offset: node.start }]
  if (node.type !== 'MemberExpression') return []
  const name = node.computed ? constantText(node.property) : node.property.name
  const offset = node.property.start + (node.computed ? 1 : 0)
  return name === undefined ? [] : [...pathOf(node.object), { name, offset }]
}

/** The name of a property in an object or a pattern, unless it is computed at run time. */
export function keyName({
  key,
  computed,
}: Pick<ObjectProperty | BindingProperty, 'key' | 'computed'>): string | undefined {
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !computed ? key.name : constantText(key)
}

/** Looks through what leaves a value as it is. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ChainExpression':
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression)
    case 'SequenceExpression':
      return unwrap(node.expressions.at(-1)!)
    default:
      return node
  }
}
