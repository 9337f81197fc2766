import { isDeleted } from '../../../runtime/search/engine/fields.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { valuesAt } from '../read/paths.ts'
import type { Table } from '../read/table.ts'
import { cutByContent } from './cut.ts'
import { writeFile, type Shard } from './files.ts'
import { toJson } from './json.ts'
import { sumOf } from './records.ts'
import type { ShardSizes } from './sizes.ts'

/** What a row costs once compressed, where it has the same values as the row before. */
const REPEAT_WEIGHT = 1 / 32

/** Writes the values that each row has for a facet. `hashes` are those of the rows' ids. */
export function writeFacet(
  table: Table,
  path: string,
  hashes: Uint32Array,
  sizes: ShardSizes,
): Shard[] {
  const lists = table.rows.map((_, row) => toJson(facetValues(table, row, path)))
  const seen = new Set<string>()
  const weights = Float32Array.from(lists, (list, row) => {
    if (list === lists[row - 1]) return REPEAT_WEIGHT
    if (seen.has(list)) return 2
    seen.add(list)
    return list.length
  })

  return cutByContent(hashes, weights, sizes.columns(sumOf(weights))).map(({ start, end, key }) => {
    const numbers = new Map<string, number>()
    const column = lists.slice(start, end).map(list => {
      if (!numbers.has(list)) numbers.set(list, numbers.size)
      return numbers.get(list)!
    })
    return { key, rowCount: end - start, bytes: writeFile([...numbers.keys()], [column]) }
  })
}

function facetValues(table: Table, row: number, path: string): unknown[] {
  const record = table.rows[row]
  if (isDeleted(record)) return []
  const values = valuesAt(record, path)
    .flat(Infinity)
    .filter(value => value !== null)
  const object = values.find(value => typeof value === 'object')
  if (object) {
    const message = `the facet "${path}" is an object here, which cannot be counted`
    const hint = `Name a field within it, such as "${path}.${Object.keys(object)[0] ?? 'name'}".`
    throw errorAt(table.source, table.offsetOf(row, path.split('.')), message, hint)
  }
  return values.length > 1 ? [...new Set(values)] : values
}
