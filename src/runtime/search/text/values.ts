/**
 * The strings and numbers at a dotted path, in the order in which the build indexes them,
 * each with whether it is in an array. A key may have a dot.
 */
export function valuesAt(
  value: unknown,
  path: string,
  here: string,
  isInArray: boolean,
): [string, boolean][] {
  if (Array.isArray(value)) return value.flatMap(item => valuesAt(item, path, here, true))
  if (typeof value !== 'object')
    return here === path && typeof value !== 'boolean' ? [[`${value}`, isInArray]] : []
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    valuesAt(inner, path, here ? `${here}.${key}` : key, isInArray),
  )
}
