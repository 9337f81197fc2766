import type { FacetValue } from '../../../runtime/search/text/facet-types.ts'
import { cutByContent } from './cut.ts'
import { writeFile, type Shard } from './files.ts'
import { toJson } from './json.ts'
import { sumOf } from './records.ts'
import type { ShardSizes } from './sizes.ts'

/** What a row costs once compressed, where it has the same values as the row before. */
const REPEAT_WEIGHT = 1 / 32

/** Writes the values that each row has for a facet. `hashes` are those of the rows' ids. */
export function writeFacet(cells: FacetValue[][], hashes: Uint32Array, sizes: ShardSizes): Shard[] {
  const lists = cells.map(toJson)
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
