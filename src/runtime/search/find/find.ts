import type { IndexReader } from '../engine/reader.ts'
import { attempt, correctionOf, isEmpty, type Attempt, type FindSettings } from './attempt.ts'
import {
  forgive,
  MAX_SUSPECTS,
  silentFirstLetter,
  splitsOf,
  suspectsIn,
  typoInFirstLetter,
  typosAfterFirstLetter,
} from './corrections.ts'
import { lookUpQuery } from './matches.ts'
import { rowsWithPhrase } from './phrases.ts'
import { readQuery, type Query, type QueryWord } from './query.ts'

export interface Found extends Attempt {
  relaxed: false | 'typos' | 'words'
  corrected?: string
}

/**
 * Looks for the reading of a text under which some row has every word, mending typos if need be.
 * Rows that have only some of the words join in with `match: 'any'`, or where no reading will do.
 */
export async function findRows(
  reader: IndexReader,
  text: string,
  settings: FindSettings,
): Promise<Found> {
  if (!text.trim()) return browse(reader, settings)

  const { mendEndings, isByChance } = settings.extensions
  const query = await lookUpQuery(reader, text, settings.extensions)
  let complete = await attempt(reader, query, settings)
  if (isEmpty(complete)) complete = await mendUnknownWords(reader, complete, settings)
  if (settings.typos) {
    if (isEmpty(complete)) complete = await mendKnownWord(reader, complete, settings)
    if (!isEmpty(complete) && mendEndings) complete = await mendEndings(reader, complete, settings)
  }

  const isTooFew = isEmpty(complete) || isByChance?.(reader, complete)
  const takesSome = isTooFew || (settings.match === 'any' && complete.query.words.length > 1)
  const found = takesSome ? await attempt(reader, complete.query, settings, 'any') : complete
  if (isEmpty(found)) return { ...found, relaxed: false }
  const corrected = correctionOf(found)
  return { ...found, corrected, relaxed: isTooFew ? 'words' : corrected ? 'typos' : false }
}

async function browse(reader: IndexReader, settings: FindSettings): Promise<Found> {
  const matches = await settings.filter(reader.everyRow())
  if (!settings.isCountOnly) await settings.extensions.weighting?.scoreRows(reader, matches)
  return { query: readQuery(''), matches, relaxed: false }
}

/** A word that no record has may be mistyped, or be two words that were typed as one. */
async function mendUnknownWords(
  reader: IndexReader,
  typed: Attempt,
  settings: FindSettings,
): Promise<Attempt> {
  let { query } = typed
  if (unknownIn(query).length === 0) return typed
  const mistakes = settings.typos ? [typosAfterFirstLetter, settings.extensions.typosInStem] : []
  const withTypos = (reading: Query): Promise<Query> =>
    forgive(reader, reading, unknownIn(reading), ...mistakes)

  // From the last word to the first, since a split moves the words after it.
  const { words } = await withTypos(query)
  for (const position of unknownIn(query).sort((a, b) => b - a)) {
    const isOneEditAway = words[position].matches.some(({ edits }) => edits === 1)
    if (!isOneEditAway) query = await splitWord(reader, query, position, settings)
  }
  query = await withTypos(query)
  if (settings.typos) query = await forgive(reader, query, unknownIn(query), typoInFirstLetter)
  return attempt(reader, query, settings)
}

/** The query with one word read as two that some record has side by side, or else as it is. */
async function splitWord(
  reader: IndexReader,
  query: Query,
  position: number,
  { extensions }: FindSettings,
): Promise<Query> {
  const texts = await splitsOf(reader, query, query.words[position])
  const splits = await Promise.all(texts.map(text => lookUpQuery(reader, text, extensions)))
  const isFound = ({ words }: Query): boolean =>
    rowsWithPhrase(reader, words, position, position + 1).size > 0
  return splits.find(isFound) ?? query
}

/** A typo may give a word that exists. One such is forgiven, if a row then has every word. */
async function mendKnownWord(
  reader: IndexReader,
  typed: Attempt,
  settings: FindSettings,
): Promise<Attempt> {
  const needed = typed.query.words.filter(word => !word.isOptional)
  if (needed.length > MAX_SUSPECTS || needed.some(isUnknown)) return typed
  // `--with-color` is likelier to be about color than to be a typo of "with colon".
  const { stopWords } = reader.manifest
  if (needed.some(word => !word.isQuoted && stopWords.includes(word.term))) return typed

  for (const position of suspectsIn(typed.query)) {
    if (typed.query.words[position].matches.some(({ kind }) => kind === 'typo')) continue
    const mistakes = [typosAfterFirstLetter, settings.extensions.typosInStem, silentFirstLetter]
    const query = await forgive(reader, typed.query, [position], ...mistakes)
    const mended = await attempt(reader, query, settings)
    if (!isEmpty(mended)) return mended
  }
  return typed
}

function unknownIn(query: Query): number[] {
  return suspectsIn(query).filter(position => isUnknown(query.words[position]))
}

function isUnknown(word: QueryWord): boolean {
  return word.matches.length === 0
}
