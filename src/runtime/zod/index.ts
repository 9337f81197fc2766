import type { $ZodType } from 'zod/v4/core'
import { childOf, type Field } from './field.ts'
import type { FieldPath } from './field-path.ts'
import { accepts, emptyFormsOf } from './probe.ts'

export type { FieldPath }

/**
 * Whether a form must have a field filled in: the Zod 4 schema rejects both its absence and its
 * empty form (`''`, `[]`, `{}`), and none of its parents may be left out. A path that leads
 * nowhere gives `false`.
 *
 * @example
 * const user = z.object({ name: z.string().min(1), bio: z.string(), tags: z.array(z.email()) })
 * isRequiredField(user, 'name') // true
 * isRequiredField(user, 'bio') // false: it may be ''
 * isRequiredField(user, 'tags.*') // true
 */
export function isRequiredField<T extends $ZodType>(schema: T, path: FieldPath<T>): boolean {
  if (!schema?._zod) throw new TypeError('isRequiredField takes a schema of Zod 4 or Zod Mini')
  const segments = segmentsOf(path)
  if (segments.length === 0 || segments.includes('')) return false

  let field: Field = schema
  for (const segment of segments) {
    field = childOf(field, segment)
    if (accepts(field, undefined)) return false
  }
  return !emptyFormsOf(field).some(empty => accepts(field, empty))
}

function segmentsOf(path: unknown): string[] {
  if (typeof path === 'string') return path.split('.')
  return Array.isArray(path) ? path.map(String) : []
}
