import type { Index } from '../dataset/index-files.ts'
import { lookUp } from '../engine/lookup.ts'
import type { TermShard } from '../engine/postings.ts'
import { gramTerm, stemOf, stopTerm, type Stemmer } from '../text/analyze.ts'
import { START, WHOLE, type ModeBits } from '../text/match.ts'
import { kindOf } from '../text/tokenize.ts'
import { usualTypos } from '../text/typos.ts'
import type { TypedText, TypedWord } from './words.ts'

/** The grades of a match. One with typos has the grade of a prefix, less one for each edit. */
export const AS_TYPED = 6
/** Joined, split or spelt in another way: `wifi` for Wi-Fi. */
export const RESPELT = 5
export const SAME_STEM = 4
export const PREFIX = 3

/** A word of the visitor's text, with what the dictionary has for it. */
export interface QueryWord extends TypedWord {
  matches: TermMatch[]
}

/** A term to look up, which stands for `span` words of the query from `position` on. */
interface Probe {
  term: string
  position: number
  span?: number
  /** Of an entry that is this very term. */
  grade: number
  /** Overrules the modes of the fields. */
  mode?: ModeBits
  typos?: number
  /** For a script without spaces: how many characters of a record the term stands for. */
  gramSpan?: number
  /** The word whose stem the term is. Its other forms match, and it does not itself. */
  stemmed?: string
  /** True for two words written as one, which must not count on top of the two. */
  isGuess?: boolean
}

/** The postings of a shard from `start` up to `end`, which all match a probe in the same way. */
export interface TermMatch {
  probe: Probe
  shard: TermShard
  start: number
  end: number
  grade: number
}

/** In a longer text, neighbours that spell another word mostly do so by chance. */
const MAX_WORDS_TO_JOIN = 6

/** Looks up every word as it is, respelt and by its stem. */
export function lookUpWords(index: Index, text: TypedText, stemmer?: Stemmer): QueryWord[] {
  const words = text.words.map(word => Object.assign(word, { matches: [] }))
  const add = (probe: Probe): void => addMatches(index, words, probe)

  for (const { term, position, span, isDerived } of text.terms) {
    const word = words[position]
    if (kindOf(term) === 'unspaced') continue
    if (span === 1 && word.isOptional && !word.mayBeUnfinished) {
      add({ term: stopTerm(term), position, grade: AS_TYPED, mode: WHOLE })
      continue
    }
    add({ term, position, span, grade: isDerived ? RESPELT : AS_TYPED })
    if (!stemmer || kindOf(term) !== 'word' || word.isQuoted || word.isOptional) continue
    const stem = stemOf(term === word.term ? word.written : term, stemmer)
    if (stem) add({ term: stem, position, span, grade: SAME_STEM, mode: START, stemmed: term })
  }

  words.forEach(({ term }, position) => {
    const kind = kindOf(term)
    if (kind === 'unspaced') {
      add({
        term: gramTerm(term),
        position,
        grade: AS_TYPED,
        mode: START,
        gramSpan: [...term].length,
      })
    } else if (kind === 'word' && words[position + 1] && words.length <= MAX_WORDS_TO_JOIN) {
      // Two words may be written as one in the record: `log in` finds "login".
      const joined = term + words[position + 1].term
      if (text.terms.some(other => other.term === joined)) return
      add({ term: joined, position, span: 2, grade: RESPELT, mode: WHOLE, isGuess: true })
    }
  })
  index.requireShards()
  return words
}

/** Looks a word up again, forgiving typos after its first letter, or else one in that letter. */
export function addTypos(
  index: Index,
  words: QueryWord[],
  word: QueryWord,
  inFirstLetter?: boolean,
): void {
  const { term } = word
  const position = words.indexOf(word)
  const typos = usualTypos(term)
  if (typos === 0 || word.isQuoted || kindOf(term) !== 'word') return
  if (!inFirstLetter) {
    const probe = { term, position, grade: 0, typos }
    addMatches(index, words, probe)
    // The word may be near the stem of a term, as "cancle" is for "cancelling".
    if (index.manifest.language) addMatches(index, words, { ...probe, mode: START, stemmed: term })
    return
  }

  const rest = term.slice(1)
  const others = [...index.manifest.initials].flatMap(letter => [letter + rest, letter + term])
  for (const edit of [rest, rest[0] + term[0] + rest.slice(1), ...others]) {
    addMatches(index, words, { term: edit, position, grade: PREFIX - 1, mode: modeOf(word) })
  }
}

function modeOf(word: QueryWord): ModeBits {
  return word.mayBeUnfinished ? START : WHOLE
}

/** Gives what a probe finds to each of the words that it stands for. */
function addMatches(index: Index, words: QueryWord[], probe: Probe): void {
  const { term, position, span = 1, mode, typos = 0, stemmed } = probe
  const covered = words.slice(position, position + span)
  const clause = {
    word: term,
    mode,
    defaultMode: modeOf(covered[span - 1]),
    typos,
    isForFind: true,
  }
  const found: TermMatch[] = []

  lookUp(index, clause, (shard, entry, edits, sureUpTo) => {
    const grade = gradeOf(probe, shard, entry, edits)
    // The terms after one that is longer than the prefix are longer too, so they are taken at once.
    const next = !stemmed && shard.lengths[entry] > term.length ? sureUpTo : entry + 1
    const start = shard.postingStarts[entry]
    const end = shard.postingStarts[next]
    const last = found.at(-1)
    if (last?.shard === shard && last.end === start && last.grade === grade) last.end = end
    else if (grade > 0) found.push({ probe, shard, start, end, grade })
    return next
  })
  for (const word of covered) word.matches = word.matches.concat(found)
}

/** 0 for an entry that is not what the probe is after. */
function gradeOf(probe: Probe, shard: TermShard, entry: number, edits: number): number {
  const { term, grade, stemmed, typos = 0 } = probe
  const length = shard.lengths[entry]
  const suffixLength = shard.suffixLengths[entry]
  if (stemmed) {
    const hasStem = Math.abs(length - suffixLength - term.length) <= typos
    if (!hasStem || (typos ? suffixLength === 0 : shard.terms[entry].split(' ').at(-1) === stemmed))
      return 0
  }
  if (typos) return edits && PREFIX - edits
  if (stemmed) return grade
  if (length > term.length && !probe.gramSpan) return Math.min(PREFIX, grade - 0.5)
  return shard.fields[entry] & 1 ? Math.min(RESPELT, grade) : grade
}

export function postingCount({ matches }: QueryWord): number {
  return matches.reduce((sum, { start, end }) => sum + end - start, 0)
}
