/*
 * Synonyms are put in when the index is built. Where a record has "couch", it gets the term for
 * "sofa" too, and a query looks that term up beside its own word.
 */
import type { Term } from './analyze.ts'
import { kindOf } from './tokenize.ts'

/** The longest phrase that can have a synonym. */
export const MAX_SYNONYM_WORDS = 8

/**
 * The term for a phrase with these stems. The `=` keeps it apart from the words that records have.
 * A script without spaces gives the same term wherever its runs were cut.
 */
export function synonymKey(stems: string[]): string {
  return `=${stems.map(stem => (kindOf(stem) === 'unspaced' ? stem : `${stem}-`)).join('')}`
}

/** The phrases of a text that have a synonym. `stems` are those of the text's words. */
export function synonymsIn(stems: string[], hasSynonym: (key: string) => boolean): Term[] {
  const found: Term[] = []
  for (let position = 0; position < stems.length; position++) {
    const longest = Math.min(MAX_SYNONYM_WORDS, stems.length - position)
    for (let span = 1; span <= longest; span++) {
      const term = synonymKey(stems.slice(position, position + span))
      if (hasSynonym(term)) found.push({ term, position, span, isDerived: true })
    }
  }
  return found
}
