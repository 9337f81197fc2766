import { CLOSES_VALUE, OPENS_VALUE } from '../../../runtime/search/engine/postings.ts'
import {
  analyze,
  gramTerm,
  stopTerm,
  type Term,
  type Word,
} from '../../../runtime/search/text/analyze.ts'
import { fold } from '../../../runtime/search/text/fold.ts'
import { isStopWord } from '../../../runtime/search/text/stop-words.ts'
import { kindOf } from '../../../runtime/search/text/tokenize.ts'
import type { Language } from '../languages.ts'

/** A term of a value, as the index holds it. */
export interface IndexTerm extends Term {
  /** `OPENS_VALUE` and `CLOSES_VALUE`, where they hold. */
  edges: number
}

export interface ValueTerms {
  /** In the order of their positions. */
  terms: IndexTerm[]
  wordCount: number
  tokenCount: number
}

/** A value of up to this many words may be typed whole, with its stop words. */
const SHORT_VALUE = 16
/** Parts a stem from the word that has it, in a term that stands for both. No other term has one. */
export const STEM_MARK = ' '

/** The terms that the analysis of a value gives, and those that only the index needs beside them. */
export function termsOf(text: string, language: Language | undefined): ValueTerms {
  const { words, terms: analysed, tokenCount } = analyze(text)
  const terms: IndexTerm[] = []
  let isInOrder = true
  function add(
    term: string,
    position: number,
    span: number,
    isDerived = true,
    isWhole = true,
  ): void {
    const closes = isWhole && position + span === words.length
    const edges = (position === 0 ? OPENS_VALUE : 0) + (closes ? CLOSES_VALUE : 0)
    isInOrder &&= position >= (terms.at(-1)?.position ?? 0)
    terms.push({ term, position, span, isDerived, edges })
  }

  for (const { term, position, span, isDerived } of analysed) {
    add(term, position, span, isDerived)
    const kind = kindOf(term)
    const word = words[position]
    if (kind === 'word' && span > 2 && isIdentifier(text, words, position, span)) {
      for (let start = position + 1; start < position + span - 1; start++) {
        const tail = words.slice(start, position + span).map(part => part.term)
        add(tail.join(''), start, tail.length)
      }
    }
    if (kind === 'unspaced') {
      for (let start = position; start < position + span; start++) {
        const gram = gramAt(words, start, position + span)
        add(gramTerm(gram.join('')), start, gram.length)
      }
    } else if (kind === 'number') {
      if (isDerived) continue
      for (const part of otherForms(term, text.slice(word.start, word.end)))
        add(part, position, 1, true, false)
    } else if (language) {
      if (
        words.length <= SHORT_VALUE &&
        span === 1 &&
        !isDerived &&
        isStopWord(language.stopWords, text, word)
      ) {
        add(stopTerm(term), position, 1)
      }
      // A query looks for its stem's other forms among the terms that start with the stem. A word
      // that does not, as "happy" with "happi", is put there too.
      const stem = language.stem(term === word.term ? text.slice(word.start, word.end) : term)
      const ownStem = language.stem(term)
      if (stem && (stem !== ownStem || !term.startsWith(stem)))
        add(stem + STEM_MARK + term, position, span)
    }
  }
  if (!isInOrder) terms.sort((a, b) => a.position - b.position)
  return { terms, wordCount: words.length, tokenCount }
}

/**
 * Whether words are the parts of a name in code. People type such a name from any of its parts on:
 * `eventlistener` for addEventListener.
 */
function isIdentifier(text: string, words: Word[], position: number, span: number): boolean {
  const written = text.slice(words[position].start, words[position + span - 1].end)
  return /^[\p{L}\d_]{1,64}$/u.test(written)
}

/**
 * The characters from `start` on, in a script without spaces. Two Chinese characters are a word. Of
 * the others a query takes three at a time, and in Korean may have begun the fourth.
 */
function gramAt(characters: Word[], start: number, end: number): string[] {
  const length = /\p{sc=Han}/u.test(characters[start].term) ? 2 : 4
  return characters.slice(start, Math.min(end, start + length)).map(({ term }) => term)
}

/** What else finds a number: 3 and 3.4 find 3.4.21, a date is found by its year, its month and as written. */
function otherForms(term: string, written: string): string[] {
  const isDate = /^\d{8}$/.test(term) && /\P{Nd}/u.test(written)
  if (isDate)
    return [
      term.slice(0, 4),
      term.slice(0, 6),
      ...(written.includes('.') ? [fold(written).replace(/\s/g, '')] : []),
    ]
  return Array.from(term.matchAll(/\./g), ({ index }) => term.slice(0, index))
}

/** How many code units at the end of a term are not part of its stem. */
export function suffixLength(term: string, language: Language | undefined): number {
  if (!language || kindOf(term) !== 'word') return 0
  if (term.includes(STEM_MARK)) return term.length - term.indexOf(STEM_MARK)
  const stem = language.stem(term)
  return term.length - (term.startsWith(stem) ? stem.length : 0)
}
