import { editDistanceTo } from '../text/typos.ts'

/** The place of `name` among the `known` options or fields. An error names the nearest, and all. */
export function placeAmong<Name>(what: string, known: readonly Name[], name: Name): number {
  const place = known.indexOf(name)
  if (place >= 0) return place
  const measure = editDistanceTo(`${name}`, Infinity)
  const [nearest] = [...known].sort((a, b) => measure(`${a}`).whole - measure(`${b}`).whole)
  const hint = known.length > 0 ? `. Did you mean "${nearest}"? They are: ${known.join(', ')}` : ''
  throw new TypeError(`${JSON.stringify(name)} is not among the ${what}${hint}`)
}
