import type { $ZodPipeDef, $ZodTupleDef, $ZodType, $ZodTypeDef, $ZodTypes } from 'zod/v4/core'

/**
 * All that a schema asks of the value at one path. Below a union, an intersection or a pipe,
 * several schemas have a say in the same value.
 */
export type Field = $ZodType | Combination

export interface Combination {
  /** The value must suit some of the parts, or every one, or each as the one before leaves it. */
  needs: 'some' | 'every' | 'inTurn'
  parts: Field[]
}

/** The field at a path of which the schema says nothing. */
const ANYTHING: Combination = { needs: 'every', parts: [] }

export function isCombination(field: Field): field is Combination {
  return !('_zod' in field)
}

export function definitionOf(schema: $ZodType): $ZodTypes['_zod']['def'] {
  return (schema as $ZodTypes)._zod.def
}

export function hasType(field: Field, types: $ZodTypeDef['type'][]): boolean {
  return !isCombination(field) && types.includes(definitionOf(field).type)
}

/** Opens a schema that is made of other schemas for the same value. */
export function unwrap(schema: $ZodType): Field | undefined {
  const definition = definitionOf(schema)
  switch (definition.type) {
    case 'union':
      return combine('some', definition.options)
    case 'intersection':
      return combine('every', [definition.left, definition.right])
    case 'pipe':
      return combine('inTurn', [definition.in, definition.out])
    case 'lazy':
      return definition.getter()
    default:
      return 'innerType' in definition ? definition.innerType : undefined
  }
}

/** The field one segment further along a path. */
export function childOf(field: Field, segment: string): Field {
  if (isCombination(field)) {
    const children = field.parts
      .filter(part => !isNullish(part))
      .map(part => childOf(part, segment))
    return combine(field.needs, children)
  }
  const definition = definitionOf(field)
  switch (definition.type) {
    case 'object':
      return Object.hasOwn(definition.shape, segment) ? definition.shape[segment] : ANYTHING
    case 'array':
      return isWildcard(segment) || isIndex(segment) ? definition.element : ANYTHING
    case 'tuple':
      return itemOf(definition, segment)
    case 'pipe':
      return childOfPipe(definition, segment)
    default: {
      const inner = unwrap(field)
      return inner ? childOf(inner, segment) : ANYTHING
    }
  }
}

/** Beside an object in a union, these say no more about its fields than `.nullish()` does. */
function isNullish(field: Field): boolean {
  return hasType(field, ['null', 'undefined', 'never'])
}

function itemOf({ items, rest }: $ZodTupleDef, segment: string): Field {
  if (isWildcard(segment)) return combine('some', rest ? [...items, rest] : items)
  return isIndex(segment) ? (items[Number(segment)] ?? rest ?? ANYTHING) : ANYTHING
}

function childOfPipe(pipe: $ZodPipeDef, segment: string): Field {
  const input = childOf(pipe.in, segment)
  // A function in between may fill the field in, so what follows it counts only where nothing
  // before it describes the field, as in `z.preprocess`.
  if (input !== ANYTHING && (pipe.transform || hasTransform(pipe.in))) return input
  const sides = [input, childOf(pipe.out, segment)].filter(side => side !== ANYTHING)
  return combine('inTurn', sides)
}

function hasTransform(field: Field): boolean {
  if (isCombination(field)) return field.parts.some(hasTransform)
  const inner = unwrap(field)
  return 'transform' in definitionOf(field) || (inner !== undefined && hasTransform(inner))
}

/** Repeats are dropped: each level of a recursive union would otherwise multiply the parts. */
function combine(needs: Combination['needs'], fields: readonly Field[]): Field {
  const flat = fields.flatMap(field =>
    isCombination(field) && field.needs === needs ? field.parts : [field],
  )
  const parts = needs === 'inTurn' ? flat : [...new Set(flat)]
  return parts.length > 1 ? { needs, parts } : (parts[0] ?? ANYTHING)
}

function isWildcard(segment: string): boolean {
  return segment === '*' || segment === '[]'
}

function isIndex(segment: string): boolean {
  return /^\d+$/.test(segment)
}
