import { analyze, type Term } from '../text/analyze.ts'
import { MAX_QUERY_LENGTH } from '../text/query.ts'
import { isStopWord } from '../text/stop-words.ts'

/** What a visitor typed, cut into words, and the terms that lie over them. */
export interface TypedText {
  words: TypedWord[]
  terms: Term[]
}

export interface TypedWord {
  term: string
  /** With its case and accents. */
  written: string
  /** A stop word counts where a row has it, but a row need not. */
  isOptional: boolean
  isQuoted: boolean
  /** Whether it must follow the word before it: within quotes, or as part of the same token. */
  isAttached: boolean
  mayBeUnfinished: boolean
}

const MAX_WORDS = 128
/** After a digit, a mark stands for inches. */
const QUOTED = /(?<!\d)["“„«][^"“”„«»]*["“”»]/g
/** Chinese characters, Thai, Lao, Burmese, Khmer and Katakana. Korean is typed with spaces. */
const TO_SEGMENT = /[\p{sc=Han}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+|([ァ-ヺ][ァ-ー]*)/gu
/** No longer than the terms that the build makes of such scripts. */
const GRAMS = /\p{sc=Han}.?|.{1,3}/gu

let segmenter: Intl.Segmenter | undefined

export function readWords(typed: string, stopWords: string[]): TypedText {
  const text = typed.trim().slice(0, MAX_QUERY_LENGTH).replace(TO_SEGMENT, partWords)
  const { words: analysed, terms } = analyze(text, GRAMS)
  const quotes = text.match(QUOTED) ? [...text.matchAll(QUOTED)] : []
  let lastQuote: RegExpExecArray | undefined

  const words = analysed.slice(0, MAX_WORDS).map(({ term, start, end, isInner }, position, all) => {
    const quote = quotes.find(
      ({ 0: quoted, index }) => index < start && end < index + quoted.length,
    )
    const isAttached = isInner || (!!quote && quote === lastQuote)
    // The "t" of "t-shirt" is no stop word.
    const isInCompound = (other: Term): boolean =>
      other.isDerived &&
      (other.span > 1 || other.term === term) &&
      other.position <= position &&
      position < other.position + other.span
    lastQuote = quote
    return {
      term,
      written: text.slice(start, end),
      isOptional:
        !quote && isStopWord(stopWords, text, { start, end }) && !terms.some(isInCompound),
      isQuoted: !!quote,
      isAttached,
      mayBeUnfinished: !quote && position === all.length - 1,
    }
  })
  if (words.every(word => word.isOptional)) for (const word of words) word.isOptional = false
  return { words, terms: terms.filter(({ position, span }) => position + span <= words.length) }
}

/**
 * Parts the words of a run, so that they may stand apart in a record. A space would turn a hyphen
 * after the run into a minus sign.
 */
function partWords(run: string, isKatakana: unknown): string {
  // A segmenter cuts a loan word that it does not know into single letters.
  if (isKatakana || !Intl.Segmenter) return `|${run}|`
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' })
  return `|${Array.from(segmenter.segment(run), ({ segment }) => segment).join('|')}|`
}
