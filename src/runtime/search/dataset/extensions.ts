import type { IndexReader } from '../engine/reader.ts'
import type { FindExtensions } from '../find/attempt.ts'
import type { MarkExtensions } from '../find/marks.ts'
import type { AmountReader } from '../text/facet-types.ts'
import type { Equality } from './facet-filters.ts'
import { unrefined, type FacetOptions, type refineByFacets, type Refinement } from './refinement.ts'

/**
 * The code that only some datasets need. The module of each passes what its index calls for, so the
 * bundler leaves the rest out. The plugin's extensions.ts decides which.
 */
export interface Extensions extends FindExtensions, MarkExtensions {
  refineByFacets?: typeof refineByFacets
  amountReader?: AmountReader
}

export function refinementOf(
  reader: IndexReader,
  options: FacetOptions,
  equality: Equality,
  extensions: Extensions,
): Refinement {
  return (
    extensions.refineByFacets?.(reader, options, equality, extensions.amountReader) ??
    unrefined(options)
  )
}
