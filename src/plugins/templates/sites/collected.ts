// Most code calls `collect()` on a result before anything else can see it. Then the `ref`
// attributes need never exist, and nothing needs to search for them.
import type { Node } from 'oxc-parser'
import type { Script } from '../../source/analysis/script.ts'
import { keyName, propertiesOf } from '../../source/expressions.ts'

/** Whether the `collect()` of a template's result is the very next thing to run after it. */
export function isCollectedAtOnce(site: Node, script: Script): boolean {
  const [parent, outer, block] = script.ancestorsOf(site)
  if (receiverOfCollect(outer) === site) return true
  const declarator = outer.type === 'VariableDeclaration' && outer.declarations.at(-1)
  if (declarator !== parent || declarator.id.type !== 'Identifier') return false
  if (block.type !== 'Program' && block.type !== 'BlockStatement') return false
  const statements: Node[] = block.body
  const receiver = receiverOfCollect(firstToRun(statements[statements.indexOf(outer) + 1]))
  return receiver?.type === 'Identifier' && receiver.name === declarator.id.name
}

/** `x` in `x.collect()` and in `x.collect({ to: target })`. */
function receiverOfCollect(node: Node | null | undefined): Node | undefined {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const isCollect = keyName(node.callee) === 'collect'
  return isCollect && node.arguments.every(setsOnlyTarget) ? node.callee.object : undefined
}

function setsOnlyTarget(options: Node): boolean {
  const { entries, isPlain } = propertiesOf(options)
  return isPlain && entries.every(([name, value]) => name === 'to' && isName(value))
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
