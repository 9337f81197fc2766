import type { Index } from '../dataset/index-files.ts'
import { lookUp } from '../engine/lookup.ts'
import type { TermShard } from '../engine/postings.ts'
import { analyze, gramTerm, stemOf, stopTerm, type Stemmer } from '../text/analyze.ts'
import { START, WHOLE, type ModeBits } from '../text/match.ts'
import { MAX_QUERY_LENGTH } from '../text/query.ts'
import { kindOf } from '../text/tokenize.ts'
import { usualTypos } from '../text/typos.ts'

/** The grades of a match. One with typos has the grade of a prefix, less one for each edit. */
export const AS_TYPED = 6
/** Joined, split or spelt in another way: `wifi` for Wi-Fi. */
export const RESPELT = 5
export const SAME_STEM = 4
export const PREFIX = 3

/** A word of the visitor's text, with what the dictionary has for it. */
export interface QueryWord {
  term: string
  /** A stop word counts where a row has it, but a row need not. */
  isOptional: boolean
  isQuoted: boolean
  /** Whether it must follow the word before it: within quotes, or as part of the same token. */
  isAttached: boolean
  matches: EntryRange[]
  /** Looks it up again, forgiving typos after the first letter, or else in the first letter. */
  addTypos(inFirstLetter?: boolean): void
}

/** Entries of a shard that match a term of the query in the same way. */
export interface EntryRange {
  shard: TermShard
  start: number
  end: number
  grade: number
  /** The term of the query, and the position of the first word that it stands for. */
  term: string
  position: number
  /** For a script without spaces: how many characters of the record the term stands for. */
  gramSpan: number
}

const MAX_WORDS = 128
/** In a longer text, neighbours that spell another word mostly do so by chance. */
const MAX_WORDS_TO_JOIN = 6
const QUOTED = /["“„«][^"“”„«»]*["“”»]/g
/** Chinese characters, Thai, Lao, Burmese, Khmer and Katakana. Korean is typed with spaces. */
const TO_SEGMENT = /[\p{sc=Han}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+|([ァ-ヺ][ァ-ー]*)/gu
/** No longer than the terms that the build makes of such scripts. */
const GRAMS = /\p{sc=Han}.?|.{1,3}/gu

let segmenter: Intl.Segmenter | undefined

/** Cuts what a visitor typed into words, and looks each of them up. */
export function lookUpWords(index: Index, typed: string, stemmer?: Stemmer): QueryWord[] {
  const { stopWords, initials } = index.manifest
  const text = typed.trim().slice(0, MAX_QUERY_LENGTH).replace(TO_SEGMENT, partWords)
  const { words: places, terms } = analyze(text, GRAMS)
  const count = Math.min(places.length, MAX_WORDS)
  const quotes = text.match(QUOTED) ? [...text.matchAll(QUOTED)] : []
  const quoteAround = (position: number): unknown =>
    quotes.find(({ 0: quote, index: start }) => {
      const offset = places[position]?.start
      return start < offset && offset < start + quote.length
    })
  const modeAt = (position: number): ModeBits =>
    position === count - 1 && !quoteAround(position) ? START : WHOLE

  const words = places.slice(0, count).map(({ term, isInner }, position): QueryWord => {
    const quote = quoteAround(position)
    const isInCompound = terms.some(
      other =>
        other.isDerived && other.position <= position && position < other.position + other.span,
    )
    return {
      term,
      isOptional: !quote && !isInCompound && stopWords.includes(term),
      isQuoted: !!quote,
      isAttached: isInner || (!!quote && quote === quoteAround(position - 1)),
      matches: [],
      addTypos(inFirstLetter) {
        const typos = kindOf(term) === 'word' && !quote ? usualTypos(term) : 0
        if (typos && !inFirstLetter) probe(term, position, 1, 0, { typos })
        else if (typos) {
          const rest = term.slice(1)
          const edits = [...initials].flatMap(letter => [letter + rest, letter + term])
          for (const edit of [rest, rest[0] + term[0] + rest.slice(1), ...edits]) {
            probe(edit, position, 1, PREFIX - 1, { mode: modeAt(position) })
          }
        }
      },
    }
  })
  if (words.every(word => word.isOptional)) for (const word of words) word.isOptional = false

  /** Adds what one term finds to each of the words that it stands for. */
  function probe(
    term: string,
    position: number,
    span: number,
    grade: number,
    how: Probe = {},
  ): void {
    const { mode, typos = 0, gramSpan = 0, stemmed } = how
    const defaultMode = modeAt(position + span - 1)
    const found: EntryRange[] = []
    let last: EntryRange | undefined
    lookUp(
      index,
      { word: term, mode, defaultMode, typos, isForFind: true },
      (shard, entry, edits) => {
        const length = shard.lengths[entry]
        let entryGrade = grade
        if (typos) entryGrade = edits && PREFIX - edits
        else if (stemmed) {
          const hasStem = length - shard.suffixLengths[entry] === term.length
          if (!hasStem || shard.terms[entry].endsWith(stemmed)) return
        } else if (length > term.length && !gramSpan)
          entryGrade = grade > PREFIX ? PREFIX : grade - 0.5
        else if (shard.fields[entry] & 1) entryGrade = Math.min(grade, RESPELT)

        if (last?.shard === shard && last.end === entry && last.grade === entryGrade) last.end++
        else if (entryGrade) {
          found.push(
            (last = {
              shard,
              start: entry,
              end: entry + 1,
              grade: entryGrade,
              term,
              position,
              gramSpan,
            }),
          )
        }
      },
    )
    for (const word of words.slice(position, position + span))
      word.matches = word.matches.concat(found)
  }

  for (const { term, position, span, isDerived } of terms) {
    const word = words[position]
    if (!word || kindOf(term) === 'unspaced') continue
    if (span === 1 && word.isOptional && !modeAt(position)) {
      probe(stopTerm(term), position, 1, AS_TYPED, { mode: WHOLE })
      continue
    }
    probe(term, position, span, isDerived ? RESPELT : AS_TYPED)
    if (stemmer && term >= 'a' && !word.isQuoted && !word.isOptional) {
      const { start, end } = places[position]
      const stem = stemOf(term === word.term ? text.slice(start, end) : term, stemmer)
      if (stem) probe(stem, position, span, SAME_STEM, { mode: START, stemmed: term })
    }
  }
  words.forEach(({ term }, position) => {
    const joined = term + words[position + 1]?.term
    const kind = kindOf(term)
    if (kind === 'unspaced') {
      probe(gramTerm(term), position, 1, AS_TYPED, { mode: START, gramSpan: [...term].length })
    } else if (
      kind === 'word' &&
      position + 1 < count &&
      count <= MAX_WORDS_TO_JOIN &&
      !terms.some(other => other.term === joined)
    ) {
      // Two words may be written as one in the record: `log in` finds "login".
      probe(joined, position, 2, RESPELT, { mode: WHOLE })
    }
  })
  index.requireShards()
  return words
}

interface Probe {
  /** Overrules the modes of the fields. */
  mode?: ModeBits
  typos?: number
  gramSpan?: number
  /** The word whose stem the term is. Its other forms match, and it does not itself. */
  stemmed?: string
}

/**
 * Parts the words of a run, so that they may stand apart in a record. A space would turn a hyphen
 * after the run into a minus sign.
 */
function partWords(run: string, isKatakana: unknown): string {
  // A segmenter cuts a loan word that it does not know into single letters.
  const segments =
    !isKatakana &&
    (segmenter ??= Intl.Segmenter && new Intl.Segmenter('zh', { granularity: 'word' }))?.segment(
      run,
    )
  return `|${segments ? Array.from(segments, ({ segment }) => segment).join('|') : run}|`
}
