import type { $ZodType, ParsePayload } from 'zod/v4/core'
import { definitionOf, hasType, isCombination, unwrap, type Field } from './field.ts'

/** Whether a field takes `value`, where `undefined` also stands for leaving it out. */
export function accepts(field: Field, value: unknown): boolean {
  return outputsOf(field, value).length > 0
}

/** What the field holds when nothing was entered. A number, a date or a file has no such value. */
export function emptyFormsOf(field: Field): unknown[] {
  if (isCombination(field)) {
    if (field.needs !== 'inTurn') return field.parts.flatMap(emptyFormsOf)
    return emptyFormsOf(field.parts.find(part => !takesAnyType(part)) ?? field.parts[0])
  }
  switch (definitionOf(field).type) {
    case 'string':
    case 'template_literal':
    case 'literal':
    case 'enum':
      return ['']
    case 'array':
    case 'tuple':
      return [[]]
    case 'object':
    case 'record':
      return [{}]
    case 'set':
      return [new Set()]
    case 'map':
      return [new Map()]
    default: {
      const inner = unwrap(field)
      return inner ? emptyFormsOf(inner) : takesAnyType(field) ? ['', []] : []
    }
  }
}

function takesAnyType(field: Field): boolean {
  return hasType(field, ['any', 'unknown', 'custom', 'transform'])
}

/** What the field may make of `value`: nothing if it rejects it. */
function outputsOf(field: Field, value: unknown): unknown[] {
  if (!isCombination(field)) return value === undefined ? parseAbsence(field) : parse(field, value)
  switch (field.needs) {
    case 'some':
      return field.parts.flatMap(part => outputsOf(part, value))
    case 'every': {
      const outputs = field.parts.map(part => outputsOf(part, value))
      return outputs.every(output => output.length > 0) ? (outputs[0] ?? [value]) : []
    }
    case 'inTurn':
      return field.parts.reduce<unknown[]>(
        (inputs, part) => inputs.flatMap(input => outputsOf(part, input)),
        [value],
      )
  }
}

function parseAbsence(schema: $ZodType): unknown[] {
  const definition = definitionOf(schema)
  // Coercion makes the word "undefined" of a missing string, which is no value to speak of.
  if (definition.type === 'string' && definition.coerce) return []
  const outputs = parse(schema, undefined)
  // An object lets such a key be missing even if `undefined` is refused, as by `exactOptional`.
  const mayBeMissing = schema._zod.optin && schema._zod.optout
  return outputs.length === 0 && mayBeMissing ? [undefined] : outputs
}

/**
 * `safeParse` throws at the first asynchronous check. The parser beneath it goes on to the other
 * checks, and leaves their findings in the payload.
 */
function parse(schema: $ZodType, value: unknown): unknown[] {
  // Zod Mini allows an asynchronous transform only under `async`, which defers all the others too.
  for (const context of [{}, { async: true }]) {
    const payload: ParsePayload = { value, issues: [] }
    try {
      const result = schema._zod.run(payload, context)
      if (result instanceof Promise) result.catch(() => {})
      const known = result instanceof Promise ? payload : result
      return known.issues.length === 0 ? [known.value] : []
    } catch {
      // A function of the user's that throws on the value does not accept it.
    }
  }
  return []
}
