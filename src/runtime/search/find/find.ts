import type { WordMatch } from '../engine/format.ts'
import type { IndexReader } from '../engine/reader.ts'
import { firstMatches, type Matches } from '../engine/scores.ts'
import {
  correctedText,
  forgive,
  MAX_SUSPECTS,
  silentFirstLetter,
  splitsOf,
  suspectsIn,
  typoInEnding,
  typoInFirstLetter,
  typosAfterFirstLetter,
} from './corrections.ts'
import { lookUpQuery, type Analyzer } from './matches.ts'
import { rowsWithPhrase } from './phrases.ts'
import { readQuery, type Query, type QueryWord } from './query.ts'
import { scoreByWeight, scoreRows } from './score.ts'

export interface FindSettings {
  match: WordMatch
  typos: boolean
  filter(matches: Matches): Promise<Matches>
  analyzer: Analyzer
  /** True where no hit will be shown, so that their order does not matter. */
  isCountOnly: boolean
}

/** A reading of the text, and the rows that pass the filter for it. */
interface Attempt {
  query: Query
  matches: Matches
}

export interface Found extends Attempt {
  relaxed: false | 'typos' | 'words'
  corrected?: string
}

/** A text with stop words and this many others is a sentence, and not a list of things to find. */
const SENTENCE_WORDS = 4
const FEW_ROWS = 10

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

  let complete = await attempt(reader, await lookUpQuery(reader, text, settings.analyzer), settings)
  if (isEmpty(complete)) complete = await mendUnknownWords(reader, complete, settings)
  else if (settings.typos) complete = await mendEndings(reader, complete, settings)
  if (isEmpty(complete) && settings.typos) {
    complete = await mendKnownWord(reader, complete, settings)
  }

  const isTooFew = isEmpty(complete) || isByChance(reader, complete)
  const takesSome = isTooFew || (settings.match === 'any' && complete.query.words.length > 1)
  const found = takesSome ? await attempt(reader, complete.query, settings, 'any') : complete
  if (isEmpty(found)) return { ...found, relaxed: false }
  const corrected = correctionOf(found)
  return { ...found, corrected, relaxed: isTooFew ? 'words' : corrected ? 'typos' : false }
}

async function browse(reader: IndexReader, settings: FindSettings): Promise<Found> {
  const matches = await settings.filter(reader.everyRow())
  if (!settings.isCountOnly) await scoreByWeight(reader, matches)
  return { query: readQuery('', []), matches, relaxed: false }
}

async function attempt(
  reader: IndexReader,
  query: Query,
  { filter }: FindSettings,
  match: WordMatch = 'all',
): Promise<Attempt> {
  return { query, matches: await filter(scoreRows(reader, query, match)) }
}

/** A word that no record has may be mistyped, or be two words that were typed as one. */
async function mendUnknownWords(
  reader: IndexReader,
  typed: Attempt,
  settings: FindSettings,
): Promise<Attempt> {
  let { query } = typed
  if (unknownIn(query).length === 0) return typed
  const withTypos = (reading: Query): Promise<Query> =>
    forgive(reader, reading, settings.typos ? unknownIn(reading) : [], typosAfterFirstLetter)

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
  { analyzer }: FindSettings,
): Promise<Query> {
  const texts = await splitsOf(reader, query, query.words[position])
  const splits = await Promise.all(texts.map(text => lookUpQuery(reader, text, analyzer)))
  const isFound = ({ words }: Query): boolean =>
    rowsWithPhrase(reader, words, position, position + 1).size > 0
  return splits.find(isFound) ?? query
}

/** Where words are found only by their stems, a typo is assumed if that gives a better first hit. */
async function mendEndings(
  reader: IndexReader,
  typed: Attempt,
  settings: FindSettings,
): Promise<Attempt> {
  const query = await forgive(reader, typed.query, suspectsIn(typed.query), typoInEnding)
  if (!hasTypos(query)) return typed
  const mended = await attempt(reader, query, settings)
  return correctionOf(mended) ? mended : typed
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
    const mistakes = [typosAfterFirstLetter, silentFirstLetter]
    const query = await forgive(reader, typed.query, [position], ...mistakes)
    const mended = await attempt(reader, query, settings)
    if (!isEmpty(mended)) return mended
  }
  return typed
}

/** The few rows that happen to have every word of a sentence are seldom all that answer it. */
function isByChance(reader: IndexReader, { query: { words }, matches }: Attempt): boolean {
  const needed = [...words.keys()].filter(position => !words[position].isStopWord)
  const isSentence = needed.length >= SENTENCE_WORDS && needed.length < words.length
  if (!isSentence || matches.rows.length >= FEW_ROWS) return false
  const isMatch = (row: number): boolean => matches.rows.includes(row)
  return rowsWithPhrase(reader, words, needed[0], needed.at(-1)!, isMatch).size === 0
}

function correctionOf({ query, matches }: Attempt): string | undefined {
  if (!hasTypos(query)) return undefined
  const [best] = firstMatches(matches, 1)
  return correctedText(query, matches.rows[best])
}

function unknownIn(query: Query): number[] {
  return suspectsIn(query).filter(position => isUnknown(query.words[position]))
}

function isUnknown(word: QueryWord): boolean {
  return word.matches.length === 0
}

function hasTypos({ words }: Query): boolean {
  return words.some(({ matches }) => matches.some(({ kind }) => kind === 'typo'))
}

function isEmpty({ matches }: Attempt): boolean {
  return matches.rows.length === 0
}
