// What a visitor may have meant, where the words as they were typed find too little.
import { countBefore } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import { wordOf } from '../text/analyze.ts'
import { fold } from '../text/fold.ts'
import { WHOLE } from '../text/match.ts'
import { kindOf } from '../text/tokenize.ts'
import { usualTypos } from '../text/typos.ts'
import { postingCount, withMatches } from './matches.ts'
import { JOINT, withoutMarks, type Probe, type Query, type QueryWord } from './query.ts'

/** Each word that is looked up with typos costs the download of all terms with its first letter. */
export const MAX_SUSPECTS = 4
/** The letters that people leave out because they do not hear them, as in "knight" and "hour". */
const SILENT_INITIALS = 'ghkpw'
const SHORTEST_HALF = 2
const LONGEST_TO_SPLIT = 32

/** Gives the probes for one kind of mistake in a word. */
export type Mistake = (word: QueryWord, position: number, reader: IndexReader) => Probe[]

/** The positions of the words that may be mistyped, the rarest first. */
export function suspectsIn({ words }: Query): number[] {
  const isSuspect = ({ term, isOptional, isQuoted }: QueryWord): boolean =>
    !isOptional && !isQuoted && kindOf(term) === 'word'
  return [...words.keys()]
    .filter(position => isSuspect(words[position]))
    .sort((a, b) => postingCount(words[a]) - postingCount(words[b]))
    .slice(0, MAX_SUSPECTS)
}

/** The query, with the matches added that the words at these positions have if they are mistakes. */
export async function forgive(
  reader: IndexReader,
  query: Query,
  positions: number[],
  ...mistakes: (Mistake | undefined)[]
): Promise<Query> {
  const probes = positions.flatMap(position =>
    mistakes.flatMap(mistake => mistake?.(query.words[position], position, reader) ?? []),
  )
  return { ...query, words: await withMatches(reader, query.words, probes) }
}

export const typosAfterFirstLetter: Mistake = ({ term }, position) => {
  const typos = usualTypos(term)
  return typos > 0 ? [{ term, position, kind: 'typo', typos }] : []
}

/** It costs two shards for each letter of the alphabet, so it is tried last. */
export const typoInFirstLetter: Mistake = ({ term }, position, { manifest }) => {
  const letters = [...manifest.initials]
  const replaced = letters.map(letter => letter + term.slice(1))
  return firstLetterEdits(term, position, [...replaced, ...letters.map(letter => letter + term)])
}

/** The few mistakes in a first letter that are worth trying on a word that exists. */
export const silentFirstLetter: Mistake = ({ term }, position) =>
  firstLetterEdits(
    term,
    position,
    Array.from(SILENT_INITIALS, letter => letter + term),
  )

function firstLetterEdits(term: string, position: number, edits: string[]): Probe[] {
  if (usualTypos(term) === 0) return []
  const dropped = term.slice(1)
  const swapped = term[1] + term[0] + term.slice(2)
  return [dropped, swapped, ...edits]
    .filter(edit => edit !== term)
    .map(edit => ({ term: edit, position, kind: 'typo' }))
}

/**
 * The ways to read a word as two, as "ironman" for "iron man", of which the dictionary has the
 * first. Each is the query's text with a joint in that word.
 */
export async function splitsOf(
  reader: IndexReader,
  { text }: Query,
  { start, end, written }: QueryWord,
): Promise<string[]> {
  if (written.length > LONGEST_TO_SPLIT) return []
  const cuts: number[] = []
  for (let cut = start + SHORTEST_HALF; cut <= end - SHORTEST_HALF; cut++) cuts.push(cut)
  const heads = cuts.map(cut => ({ word: fold(text.slice(start, cut)), mode: WHOLE, typos: 0 }))
  await reader.loadTerms(heads)
  return cuts
    .filter((_, place) => hasTerm(reader, heads[place].word))
    .map(cut => text.slice(0, cut) + JOINT + text.slice(cut))
}

function hasTerm(reader: IndexReader, term: string): boolean {
  return reader.shardsFor(term, term).some(({ terms }) => terms[countBefore(terms, term)] === term)
}

/** The query's text with the words that a row has in place of its typos, if it has any. */
export function correctedText({ text, words }: Query, row: number): string | undefined {
  let corrected = text
  // From the last word to the first, so that the offsets of those to come still hold.
  for (const word of [...words].reverse()) {
    const meant = wordMeant(word, row)
    if (meant) corrected = corrected.slice(0, word.start) + meant + corrected.slice(word.end)
  }
  return corrected === text ? undefined : withoutMarks(corrected)
}

/** The nearest word to a typo that a row has. Nothing where the row has the word without one. */
export function wordMeant({ matches }: QueryWord, row: number): string | undefined {
  if (!matches.some(({ kind }) => kind === 'typo')) return undefined
  for (const { kind, shard, start, end } of [...matches].sort((a, b) => a.edits - b.edits)) {
    const found = shard.rows.subarray(start, end).indexOf(row)
    if (found < 0) continue
    return kind === 'typo' ? wordOf(shard.terms[shard.entries[start + found]]) : undefined
  }
}
