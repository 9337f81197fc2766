import { isWithin } from '../../../runtime/search/engine/fields.ts'
import { isRecord } from '../../source/options.ts'

/** The values at a dotted path, which passes through arrays and through keys that have dots. */
export function valuesAt(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value.flatMap(item => valuesAt(item, path))
  if (!isRecord(value)) return []
  const found = Object.hasOwn(value, path) ? [value[path]] : []
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot)
    if (!Object.hasOwn(value, key)) continue
    for (const inner of valuesAt(value[key], path.slice(dot + 1))) found.push(inner)
  }
  return found
}

/** Calls back with each dotted path in a record, and the keys and indexes that lead to it. */
export function forEachPath(
  value: unknown,
  visit: (path: string, keys: (string | number)[]) => void,
  path = '',
  keys: (string | number)[] = [],
): void {
  if (Array.isArray(value)) {
    value.forEach((item, index) => forEachPath(item, visit, path, [...keys, index]))
  } else if (isRecord(value)) {
    for (const [key, inner] of Object.entries(value)) {
      const innerPath = path ? `${path}.${key}` : key
      visit(innerPath, [...keys, key])
      forEachPath(inner, visit, innerPath, [...keys, key])
    }
  }
}

/** A copy with only the given fields, in the order that the record has them. */
export function pick(value: unknown, fields: readonly string[], path = ''): unknown {
  if (Array.isArray(value)) return value.map(item => pick(item, fields, path))
  if (!isRecord(value)) return value
  const entries: [string, unknown][] = []
  for (const [key, inner] of Object.entries(value)) {
    const innerPath = path ? `${path}.${key}` : key
    if (fields.some(field => isWithin(innerPath, field))) entries.push([key, inner])
    else if (typeof inner === 'object' && fields.some(field => isWithin(field, innerPath))) {
      entries.push([key, pick(inner, fields, innerPath)])
    }
  }
  return Object.fromEntries(entries)
}
