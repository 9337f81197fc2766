// Most code calls `collect()` on a result before anything else can see it. Then the `ref`
// attributes need never exist, and nothing needs to search for them.
import type { Node } from 'oxc-parser'
import { staticName } from './origin.ts'

/** The expressions in this node whose `collect()` is the very next thing to run after them. */
export function collectedAtOnce(node: Node): Node[] {
  const collected = receiverOfCollect(node)
  if (collected) return [collected]
  if (node.type !== 'Program' && node.type !== 'BlockStatement') return []
  const statements: Node[] = node.body
  return statements.flatMap((statement, index) => {
    const declarator = statement.type === 'VariableDeclaration' && statement.declarations.at(-1)
    if (!declarator || !declarator.init || declarator.id.type !== 'Identifier') return []
    const receiver = receiverOfCollect(firstToRun(statements[index + 1]))
    const isNext = receiver?.type === 'Identifier' && receiver.name === declarator.id.name
    return isNext ? [declarator.init] : []
  })
}

/** `x` in `x.collect()` and in `x.collect({ to: target })`. */
function receiverOfCollect(node: Node | null | undefined): Node | undefined {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const { object, property, computed } = node.callee
  const isCollect = staticName(property, computed) === 'collect'
  return isCollect && node.arguments.every(setsOnlyTarget) ? object : undefined
}

function setsOnlyTarget(options: Node): boolean {
  if (options.type !== 'ObjectExpression') return false
  return options.properties.every(
    option =>
      option.type === 'Property' &&
      staticName(option.key, option.computed) === 'to' &&
      isName(option.value),
  )
}

function firstToRun(node: Node | undefined): Node | null | undefined {
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations[0].init
    case 'ReturnStatement':
      return node.argument
    case 'ExpressionStatement':
      return firstToRun(node.expression)
    case 'AssignmentExpression': {
      const isQuiet = node.left.type === 'ObjectPattern' || isName(node.left)
      return node.operator === '=' && isQuiet ? node.right : undefined
    }
    default:
      return node
  }
}

/** A variable, `this`, or a property of one. */
function isName(node: Node): boolean {
  if (node.type === 'MemberExpression') return !node.computed && isName(node.object)
  return node.type === 'Identifier' || node.type === 'ThisExpression'
}
