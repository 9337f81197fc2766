// Reads the arguments of a call of a translating function.
import type { CallExpression, Node } from 'oxc-parser'
import { constantText, keyName, withoutTypes } from './constants.ts'
import type { Signature } from './imports.ts'

/** A call whose message is known at build time. */
export interface MessageCall {
  context: string
  id: string
  /** The plural's source text. A call without one is the same as one with the count 1. */
  plural?: string
  count?: Node
  /** The value of each property, where the object is written out. Otherwise the object itself. */
  params: Map<string, Node> | Node
  /** All the expressions that the call evaluates after its message, in order. */
  operands: Node[]
}

/** Gives the reason instead, where the call cannot be inlined. */
export function readCall(call: CallExpression, signature: Signature): MessageCall | string {
  const rest: Node[] = [...call.arguments]
  if (rest.some(({ type }) => type === 'SpreadElement')) return 'has spread arguments'
  const takeText = (): string | undefined => rest[0] && constantText(rest.shift()!)

  const context = signature.hasContext ? takeText() : ''
  if (context === undefined) return 'has a context that is not a constant string'
  const id = takeText()
  if (id === undefined) return 'has a message that is not a constant string'
  const plural = signature.hasPlural ? takeText() : undefined
  if (signature.hasPlural && plural === undefined)
    return 'has a plural that is not a constant string'
  const count = signature.hasPlural ? rest.shift() : undefined
  if (signature.hasPlural && !count) return 'has no count'

  const object = rest.shift()
  const properties = object ? plainProperties(withoutTypes(object)) : []
  const values = properties?.map(([, value]) => value) ?? [object!]
  return {
    context,
    id,
    plural,
    count,
    params: properties ? new Map(properties) : object!,
    operands: [...(count ? [count] : []), ...values, ...rest],
  }
}

/** The names and values of an object literal that has only those: no spread, getter or prototype. */
function plainProperties(object: Node): [string, Node][] | undefined {
  if (object.type !== 'ObjectExpression') return undefined
  const properties: [string, Node][] = []
  for (const property of object.properties) {
    if (property.type !== 'Property' || property.kind !== 'init' || property.method)
      return undefined
    const name = keyName(property.key, property.computed)
    if (name === undefined || name === '__proto__') return undefined
    properties.push([name, property.value])
  }
  return properties
}
