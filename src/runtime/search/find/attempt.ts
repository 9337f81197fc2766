import type { WordMatch } from '../engine/format.ts'
import type { IndexReader } from '../engine/reader.ts'
import { firstMatches, type Matches } from '../engine/scores.ts'
import { correctedText, type Mistake } from './corrections.ts'
import type { Analyzer } from './matches.ts'
import type { Query } from './query.ts'
import { scoreRows } from './score.ts'
import type { Weighting } from './weight.ts'

export interface FindSettings {
  match: WordMatch
  typos: boolean
  filter(matches: Matches): Promise<Matches>
  /** True where no hit will be shown, so that their order does not matter. */
  isCountOnly: boolean
  extensions: FindExtensions
}

/** The steps of `find` that only some indexes need. */
export interface FindExtensions extends Analyzer {
  typosInStem?: Mistake
  mendEndings?(reader: IndexReader, typed: Attempt, settings: FindSettings): Promise<Attempt>
  isByChance?(reader: IndexReader, attempt: Attempt): boolean
  weighting?: Weighting
}

/** A reading of the text, and the rows that pass the filter for it. */
export interface Attempt {
  query: Query
  matches: Matches
}

export async function attempt(
  reader: IndexReader,
  query: Query,
  { filter, extensions }: FindSettings,
  match: WordMatch = 'all',
): Promise<Attempt> {
  return { query, matches: await filter(scoreRows(reader, query, match, extensions.weighting)) }
}

/** The text as the best hit has it, where that took a typo. */
export function correctionOf({ query, matches }: Attempt): string | undefined {
  if (!hasTypos(query)) return undefined
  const [best] = firstMatches(matches, 1)
  return correctedText(query, matches.rows[best])
}

export function hasTypos({ words }: Query): boolean {
  return words.some(({ matches }) => matches.some(({ kind }) => kind === 'typo'))
}

export function isEmpty({ matches }: Attempt): boolean {
  return matches.rows.length === 0
}
