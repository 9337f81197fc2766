import { decode, type Index } from './reader.ts'
import { VarintReader } from './varint.ts'

export type FacetValue = string | number | boolean

/** A value, any of several values, or a test of each value, as in `price => price < 10`. */
// oxlint-disable-next-line no-explicit-any -- so that a test may name the type that its facet has
export type FacetFilter = FacetValue | readonly FacetValue[] | ((value: any) => boolean)

export interface FacetCount {
  value: FacetValue
  count: number
}

export interface Facets {
  /** One flag for each row: whether it has a value that passes. */
  select(path: string, filter: FacetFilter): Uint8Array
  /** The values that `rows` have, the commonest first. */
  count(path: string, rows: Uint32Array): FacetCount[]
}

export function openFacets({ manifest, section }: Index): Facets {
  const decoded = new Map<string, [FacetValue, Uint32Array][]>()

  function rowsByValue(path: string): [FacetValue, Uint32Array][] {
    if (!decoded.has(path)) {
      const entry = manifest.facets.find(([name]) => name === path)
      if (!entry) throw new TypeError(`"${path}" is not among the facets`)
      const values: FacetValue[] = JSON.parse(decode(section(entry[1])))
      const reader = new VarintReader(section(entry[2]))
      decoded.set(
        path,
        values.map(value => [value, readRows(reader)]),
      )
    }
    return decoded.get(path)!
  }

  return {
    select(path, filter) {
      const wanted = new Set([filter].flat())
      const flags = new Uint8Array(manifest.rows)
      for (const [value, rows] of rowsByValue(path)) {
        if (typeof filter === 'function' ? filter(value) : wanted.has(value)) flag(flags, rows)
      }
      return flags
    },
    count(path, matched) {
      const flags = flag(new Uint8Array(manifest.rows), matched)
      const counts: FacetCount[] = []
      for (const [value, rows] of rowsByValue(path)) {
        let count = 0
        for (let index = 0; index < rows.length; index++) count += flags[rows[index]]
        if (count > 0) counts.push({ value, count })
      }
      return counts.sort((a, b) => b.count - a.count)
    },
  }
}

export function flag(flags: Uint8Array, rows: ArrayLike<number>): Uint8Array {
  for (let index = 0; index < rows.length; index++) flags[rows[index]] = 1
  return flags
}

function readRows(reader: VarintReader): Uint32Array {
  const rows = new Uint32Array(reader.read())
  for (let index = 0, row = 0; index < rows.length; index++) rows[index] = row += reader.read()
  return rows
}
