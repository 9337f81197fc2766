import { editDistanceTo } from './typos.ts'

/** Refuses a name that is not `known`, with the nearest that is. It returns the name's place. */
export function checkAmong<Name>(what: string, known: readonly Name[], name: Name): number {
  const place = known.indexOf(name)
  if (place < 0) throw new TypeError(notAmong(what, known, name))
  return place
}

/** For cry-search's functions, whose callers may count on an unknown option doing no harm. */
export function warnOfUnknownOptions(known: readonly string[], options: object = {}): void {
  for (const name in options) {
    if (!known.includes(name)) console.warn(`search: ${notAmong('options', known, name)}`)
  }
}

function notAmong<Name>(what: string, known: readonly Name[], name: Name): string {
  const measure = editDistanceTo(`${name}`, Infinity)
  const [nearest] = [...known].sort((a, b) => measure(`${a}`).whole - measure(`${b}`).whole)
  const hint = known.length > 0 ? `. Did you mean "${nearest}"? They are: ${known.join(', ')}` : ''
  return `${JSON.stringify(name)} is not among the ${what}${hint}`
}
