// What can be told of an expression without running it. Extraction looks through more, such as the
// comma in `(log(), 'Save')`, because it only reads a call. What is constant here may be deleted.
import type { Node } from 'oxc-parser'

/** The value of string literals, and of what `+` and template literals make of them. */
export function constantText(expression: Node): string | undefined {
  const node = withoutTypes(expression)
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  const parts =
    node.type === 'BinaryExpression' && node.operator === '+'
      ? [node.left, node.right].map(constantText)
      : node.type === 'TemplateLiteral'
        ? node.quasis.flatMap(({ value, tail }, index) => [
            value.cooked!,
            tail ? '' : constantText(node.expressions[index]),
          ])
        : [undefined]
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** The name of a property, where it is written out. */
export function keyName(key: Node, isComputed: boolean): string | undefined {
  return key.type === 'Identifier' && !isComputed ? key.name : constantText(key)
}

export function withoutTypes(node: Node): Node {
  return isTypeWrapper(node) ? withoutTypes(node.expression) : node
}

/** `x as T`, `x!` and the like, which leave a value as it is. */
export function isTypeWrapper(node: Node): node is Node & { expression: Node } {
  return /^TS(?:(?:As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion)$/.test(node.type)
}
