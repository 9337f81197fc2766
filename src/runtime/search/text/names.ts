import { editDistanceTo } from './typos.ts'

/** Refuses a name that is not `known`, with the nearest that is. It returns the name's place. */
export function checkAmong<Name>(what: string, known: readonly Name[], name: Name): number {
  const place = known.indexOf(name)
  if (place >= 0) return place
  const measure = editDistanceTo(`${name}`, Infinity)
  const [nearest] = [...known].sort((a, b) => measure(`${a}`).whole - measure(`${b}`).whole)
  const hint = known.length > 0 ? `. Did you mean "${nearest}"? They are: ${known.join(', ')}` : ''
  throw new TypeError(`${JSON.stringify(name)} is not among the ${what}${hint}`)
}
