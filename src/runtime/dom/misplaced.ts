import { attributeKind } from './attribute-kind.ts'
import { hasMarker, isHole, spreadHoleIn, type Part } from './markers.ts'

/** Where `html` takes no value. The compiler fails the build with these words; the tag throws. */
export const MISPLACED = {
  tagName: 'a value cannot be a tag name',
  attributeName: 'a value cannot be an attribute name',
  is: 'a value cannot be the is attribute',
  script: 'a value cannot go in a <script>',
  handler: 'a value cannot be part of the code in an event attribute',
  boolean: 'a value cannot be part of a ?boolean attribute',
} as const

export type Misplacement = keyof typeof MISPLACED

export function misplacedInAttribute(
  element: string,
  name: string,
  value: Part[],
): Misplacement | undefined {
  const isSpread = spreadHoleIn(name) !== undefined && value.length === 0
  if (hasMarker(name) && !isSpread) return 'attributeName'
  if (!isSpread && !value.some(isHole)) return undefined
  if (element === 'script') return 'script'
  if (/^\??is$/.test(name)) return 'is'
  if (/^\?./.test(name) && value.length > 1) return 'boolean'
  return value.length > 1 && attributeKind(element, name) === 'listener' ? 'handler' : undefined
}

/** A parser drops an end tag that closes nothing, so only the text before a hole shows one. */
export function opensEndTag(textBefore: string): boolean {
  return /<\/[\w-]*$/.test(textBefore)
}

export function refuse(misplacement: Misplacement): never {
  throw new TypeError(MISPLACED[misplacement])
}
