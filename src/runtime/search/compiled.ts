// What the modules of collections and `?search` imports call. It is no part of the public interface.
export { openCollection } from './dataset/collection.ts'
export { openDataset } from './dataset/dataset.ts'

// Their extensions.
export { refineByFacets } from './dataset/refinement.ts'
export { isByChance, markStopWords, mendEndings, typosInStem } from './find/language.ts'
export { literals } from './find/literals.ts'
export { compoundProbes, stemProbes, synonymProbes } from './find/probes.ts'
export { gramProbes, segment } from './find/unspaced.ts'
export { weighting } from './find/weight.ts'
export { amountReader } from './text/facet-types.ts'
export { visibleText } from './text/html.ts'
