import type { FacetValue } from '../../../runtime/search/engine/facets.ts'
import { isDeleted } from '../../../runtime/search/engine/fields.ts'
import { VarintWriter } from '../../../runtime/search/engine/varint.ts'
import { writeRows } from '../../../runtime/search/engine/writer.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { valuesAt } from '../read/paths.ts'
import type { Table } from '../read/table.ts'
import { toJson } from './json.ts'

export interface IndexedFacet {
  path: string
  values: Uint8Array
  rows: Uint8Array
}

export function indexFacets(table: Table, paths: readonly string[]): IndexedFacet[] {
  return paths.map(path => {
    const rowsByValue = groupRows(table, path)
    const values = [...rowsByValue.keys()].sort(compareValues)
    const rows = new VarintWriter()
    for (const value of values) writeRows(rows, rowsByValue.get(value)!)
    return { path, values: Buffer.from(toJson(values)), rows: rows.bytes }
  })
}

function groupRows(table: Table, path: string): Map<FacetValue, number[]> {
  const rowsByValue = new Map<FacetValue, number[]>()
  table.rows.forEach((record, row) => {
    if (isDeleted(record)) return
    for (const value of valuesAt(record, path).flat(Infinity)) {
      if (value === null) continue
      if (typeof value === 'object') {
        const message = `the facet "${path}" is an object here, which cannot be counted`
        const hint = `Name a field within it, such as "${path}.${Object.keys(value)[0] ?? 'name'}".`
        throw errorAt(table.source, table.offsetOf(row, path.split('.')), message, hint)
      }
      const rows = rowsByValue.get(value as FacetValue)
      if (!rows) rowsByValue.set(value as FacetValue, [row])
      else if (rows.at(-1) !== row) rows.push(row)
    }
  })
  return rowsByValue
}

/** By type and then by value, in no locale: this is the order of values whose counts are equal. */
function compareValues(a: FacetValue, b: FacetValue): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1
  return a < b ? -1 : 1
}
