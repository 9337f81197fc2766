import type { TermShard } from '../engine/postings.ts'
import { analyze, type Term } from '../text/analyze.ts'
import { hasAccents } from '../text/fold.ts'
import type { ModeBits } from '../text/match.ts'
import type { TextRange } from '../text/ranges.ts'

/** What a visitor typed, cut into words. */
export interface Query {
  /** As it was typed, but for the invisible marks below. Ranges are offsets into it. */
  text: string
  words: QueryWord[]
  /** The terms that lie over the words, such as "wifi" over "wi" and "fi". */
  terms: Term[]
  literals: QueryPart[]
  isAccented: boolean
}

/** What a row can score for: a word, or a literal such as `$slots`. */
export interface QueryPart {
  term: string
  /** It counts where a row has it, but a row need not: a stop word, or a literal beside words. */
  isOptional: boolean
  isStopWord: boolean
  isQuoted: boolean
  mayBeUnfinished: boolean
  /** What the dictionary has for it. */
  matches: TermMatch[]
}

export interface QueryWord extends QueryPart, TextRange {
  /** With its case and accents. */
  written: string
  /** Whether it must follow the word before it: within quotes, or as part of the same token. */
  isAttached: boolean
}

/** How a term of a record relates to what was typed. */
export type MatchKind =
  | 'typed'
  /** Spelt in another way, or joined or split by a hyphen or a capital: `wifi` for Wi-Fi. */
  | 'respelt'
  /** Two words of the query that the record has as one: `log in` for "login". */
  | 'joined'
  | 'stem'
  | 'synonym'
  | 'prefix'
  /** A later part of a compound word: `handschuh` for "Lederhandschuh". */
  | 'tail'
  | 'typo'

/** A term to look up, which stands for `span` words of the query from `position` on. */
export interface Probe {
  term: string
  position: number
  span?: number
  /** Of an entry that is this very term. */
  kind: MatchKind
  /** Overrules the modes of the fields. */
  mode?: ModeBits
  /** How many edits to forgive. */
  typos?: number
  /** For a script without spaces: how many characters of a record the term stands for. */
  gramSpan?: number
  /** Picks among the entries that the term matches. */
  accepts?(shard: TermShard, entry: number): boolean
}

/** The postings of a shard from `start` up to `end`, which all match a probe in the same way. */
export interface TermMatch {
  probe: Probe
  kind: MatchKind
  /** For a typo, the edit distance. Half an edit is added where only a prefix of the term is near. */
  edits: number
  shard: TermShard
  start: number
  end: number
}

/** Parts the words of a run without spaces. A space would turn a hyphen after it into a minus sign. */
export const WORD_BREAK = '\u200b'
/** Parts two words that were typed as one, and that must stand side by side in a record. */
export const JOINT = '\u2063'

const MAX_WORDS = 128
/** After a digit, a mark stands for inches. */
const QUOTED = /(?<!\d)["“„«][^"“”„«»]*["“”»]/g
/** No longer than the terms that the build makes of such scripts. */
const GRAMS = /\p{sc=Han}.?|.{1,3}/gu

/** Cuts a text into words. They have no matches until they are looked up. */
export function readQuery(text: string): Query {
  const analysis = analyze(text, GRAMS)
  const kept = analysis.words.slice(0, MAX_WORDS)
  const terms = analysis.terms.filter(({ position, span }) => position + span <= kept.length)
  const quotes = [...text.matchAll(QUOTED)]
  const quoteOf = kept.map(({ start, end }) =>
    quotes.find(({ 0: quoted, index }) => index < start && end < index + quoted.length),
  )

  const words = kept.map(({ term, start, end, isInner }, position): QueryWord => {
    const quote = quoteOf[position]
    return {
      term,
      isOptional: false,
      isStopWord: false,
      isQuoted: Boolean(quote),
      mayBeUnfinished: position === kept.length - 1 && !quote,
      matches: [],
      start,
      end,
      written: text.slice(start, end),
      isAttached:
        isInner || text[start - 1] === JOINT || (Boolean(quote) && quote === quoteOf[position - 1]),
    }
  })
  return { text, words, terms, literals: [], isAccented: hasAccents(text) }
}

/** A query's text as a visitor would write it. */
export function withoutMarks(text: string): string {
  return text.replaceAll(WORD_BREAK, '').replaceAll(JOINT, ' ')
}
