/*
 * Okapi BM25, as Lucene has it. A term scores
 *
 *                           tf · (k1 + 1)
 *     idf · ───────────────────────────────────────────
 *            tf + k1 · (1 − b + b · length / mean length)
 *
 * in a field that has it `tf` times. The fraction is 1 for one occurrence in a field of mean length.
 */

/** How soon the repeats of a term stop counting. */
const K1 = 1.2
/** How much the length of a field counts. */
const B = 0.75

/** The inverse document frequency: how rare a term is. It is always above 0. */
export function idf(documentFrequency: number, documentCount: number): number {
  return Math.log(1 + (documentCount - documentFrequency + 0.5) / (documentFrequency + 0.5))
}

/** The fraction above. `relativeLength` is the field's length over its mean. */
export function tfNorm(termFrequency: number, relativeLength: number): number {
  return (termFrequency * (K1 + 1)) / (termFrequency + K1 * (1 - B + B * relativeLength))
}
