// Reads the arguments of a call of a translating function.
import type { CallExpression, IdentifierReference, Node, ObjectProperty } from 'oxc-parser'
import type { Script } from '../../../source/analysis/script.ts'
import { propertiesOf, unwrap, type Properties } from '../../../source/expressions.ts'
import { partsOf, type Signature } from '../../extract/keywords.ts'
import { forksIn, outcomesIn, readTexts, type Choice } from '../../extract/texts.ts'

export interface CalledMessage {
  context: string
  id: string
  /** The plural's source text. A call without one is the same as one with the count 1. */
  plural?: string
}

/** A call whose messages are known at build time. */
export interface MessageCall {
  /** Each of its forks is a `?:`, and the tests that are not stable are in the order of the source. */
  messages: Choice<CalledMessage>
  count?: Node
  /** The value of each property, where the object is written out. Otherwise the object itself. */
  params: Map<string, Node> | Node
  /** All the expressions that the call evaluates after its message, in order. */
  operands: Node[]
}

/** Gives the reason instead, where the call cannot be inlined. */
export function readCall(
  call: CallExpression,
  signature: Signature,
  script: Script,
): MessageCall | string {
  const rest: Node[] = [...call.arguments]
  if (rest.some(({ type }) => type === 'SpreadElement')) return 'has spread arguments'
  const messages = readMessages(rest.splice(0, partsOf(signature).length), signature, script)
  if (typeof messages === 'string') return messages
  const count = signature.plural ? rest.shift() : undefined
  if (signature.plural && !count) return 'has no count'

  const object = rest.shift()
  const properties = object ? plainEntries(object, script) : []
  const values = properties?.map(([, value]) => value) ?? [object!]
  return {
    messages,
    count,
    params: properties ? new Map(properties) : object!,
    operands: [...(count ? [count] : []), ...values, ...rest],
  }
}

function readMessages(
  given: Node[],
  signature: Signature,
  script: Script,
): Choice<CalledMessage> | string {
  const choice = readTexts(given, script, hasNoEffect)
  const unknown = partsOf(signature).find(part =>
    outcomesIn(choice).some(texts => texts[signature[part]!] === undefined),
  )
  if (unknown)
    return `has a ${unknown === 'id' ? 'message' : unknown} that is not a constant string`
  // The code of a test stays where it is, and so cannot stand in two places, or before an earlier one.
  const tests = forksIn(choice).map(fork => 'test' in fork && fork.test)
  const placed = tests.filter(test => test !== false).filter(test => !isStable(test, script))
  if (
    tests.includes(false) ||
    placed.some((test, index) => test.start <= placed[index - 1]?.start)
  ) {
    return 'has a message that depends on several conditions'
  }

  const named = (each: typeof choice): Choice<CalledMessage> => {
    if ('fork' in each) return { ...each, sides: [named(each.sides[0]), named(each.sides[1])] }
    const textAt = (index?: number): string | undefined => each.outcome[index ?? -1]
    const { context, id, plural } = signature
    return { outcome: { context: textAt(context) ?? '', id: textAt(id)!, plural: textAt(plural) } }
  }
  return named(choice)
}

/** Whether an expression is a variable that may be read at any time, with the same result. */
export function isStable(node: Node, script: Script): node is IdentifierReference {
  const { declaration, isConstant } = script.variableOf(node) ?? {}
  // The module that exports a variable may change it.
  return !!declaration && !!isConstant && !script.parentOf(declaration).type.startsWith('Import')
}

function hasNoEffect(expression: Node): boolean {
  const node = unwrap(expression)
  switch (node.type) {
    case 'MemberExpression':
      return hasNoEffect(node.object) && (!node.computed || hasNoEffect(node.property))
    case 'BinaryExpression':
    case 'LogicalExpression':
      return hasNoEffect(node.left) && hasNoEffect(node.right)
    case 'UnaryExpression':
      return node.operator !== 'delete' && hasNoEffect(node.argument)
    default:
      return node.type === 'Identifier' || node.type === 'Literal' || node.type === 'ThisExpression'
  }
}

/** The names and values of an object literal that has only those. A method's code is no expression. */
function plainEntries(object: Node, script: Script): Properties['entries'] | undefined {
  const { entries, isPlain } = propertiesOf(object)
  const isMethod = (value: Node): boolean => (script.parentOf(value) as ObjectProperty).method
  return isPlain && !entries.some(([, value]) => isMethod(value)) ? entries : undefined
}
