/** `JSON.stringify`, but for the numbers that it would change: `-0`, and those like `1e999`. */
export function toJson(value: unknown): string {
  return hasOddNumber(value) ? spellOut(value) : JSON.stringify(value)
}

function hasOddNumber(value: unknown): boolean {
  if (typeof value === 'number') return Object.is(value, -0) || !Number.isFinite(value)
  return typeof value === 'object' && value !== null && Object.values(value).some(hasOddNumber)
}

function spellOut(value: unknown): string {
  if (typeof value === 'number') return value === 0 ? '-0' : `${value < 0 ? '-' : ''}1e999`
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`
  const members = Object.entries(value as object).map(
    ([key, inner]) => `${toJson(key)}:${toJson(inner)}`,
  )
  return `{${members.join(',')}}`
}
