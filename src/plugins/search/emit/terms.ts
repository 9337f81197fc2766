import { CLOSES_VALUE, IN_LITERAL, OPENS_VALUE } from '../../../runtime/search/engine/postings.ts'
import {
  analyze,
  gramTerm,
  STEM_MARK,
  stopTerm,
  tailTerm,
  type Term,
  type Word,
} from '../../../runtime/search/text/analyze.ts'
import { fold } from '../../../runtime/search/text/fold.ts'
import { literalsIn } from '../../../runtime/search/text/literals.ts'
import { isStopWord } from '../../../runtime/search/text/stop-words.ts'
import { kindOf } from '../../../runtime/search/text/tokenize.ts'
import type { Language } from '../languages.ts'
import { tailsOf } from './compounds.ts'
import { synonymTerms, type Synonyms } from './synonyms.ts'

/** A term of a value, as the index holds it. */
export interface IndexTerm extends Term {
  /** `IN_LITERAL`, `OPENS_VALUE` and `CLOSES_VALUE`, where they hold. */
  flags: number
}

export interface ValueTerms {
  /** In the order of their positions. */
  terms: IndexTerm[]
  wordCount: number
  tokenCount: number
  hasCompounds: boolean
}

/** A value of up to this many words may be typed whole, with its stop words. */
const SHORT_VALUE = 16

/** The terms that the analysis of a value gives, and those that only the index needs beside them. */
export function termsOf(
  text: string,
  language: Language | undefined,
  synonyms: Synonyms,
): ValueTerms {
  const { words, terms: analysed, tokenCount } = analyze(text)
  const literals = literalsIn(text)
  /** A word that touches the symbols of a literal starts or ends at one of these offsets. */
  const withinLiterals = new Set(
    literals.flatMap(({ start, end }) =>
      Array.from({ length: end - start - 1 }, (_, at) => start + at + 1),
    ),
  )
  const terms: IndexTerm[] = []
  let isInOrder = true
  let hasCompounds = false

  function push(term: IndexTerm): void {
    isInOrder &&= term.position >= (terms.at(-1)?.position ?? 0)
    terms.push(term)
  }
  function add(term: string, position: number, span: number, isDerived = true): void {
    const opens = position === 0 ? OPENS_VALUE : 0
    const closes = position + span === words.length ? CLOSES_VALUE : 0
    const inLiteral =
      withinLiterals.has(words[position].start) ||
      withinLiterals.has(words[position + span - 1].end)
        ? IN_LITERAL
        : 0
    push({ term, position, span, isDerived, flags: opens + closes + inLiteral })
  }
  /** A term for only a part of a word, which therefore cannot be a whole value. */
  function addPart(term: string, position: number): void {
    push({ term, position, span: 1, isDerived: true, flags: position === 0 ? OPENS_VALUE : 0 })
  }

  function addFormsOfWord({ term, position, span, isDerived }: Term): void {
    const word = words[position]
    const written = term === word.term ? text.slice(word.start, word.end) : term
    if (span > 2 && isIdentifier(text, words, position, span)) {
      for (let start = position + 1; start < position + span - 1; start++) {
        const parts = words.slice(start, position + span).map(part => part.term)
        add(parts.join(''), start, parts.length)
      }
    }
    for (const tail of term === word.term ? tailsOf(written, language) : []) {
      addPart(tailTerm(tail), position)
      hasCompounds = true
    }
    if (!language) return

    const mayBeStopWord = words.length <= SHORT_VALUE && span === 1 && !isDerived
    if (mayBeStopWord && isStopWord(language.stopWords, text, word)) {
      add(stopTerm(term), position, 1)
    }
    // A query looks for its stem's other forms among the terms that start with the stem. A word
    // that does not, as "happy" with "happi", is put there too.
    const stem = language.stem(written)
    const foldedStem = written === term ? stem : language.stem(term)
    if (stem && (stem !== foldedStem || !term.startsWith(stem))) {
      add(stem + STEM_MARK + term, position, span)
    }
  }

  // Literals take no part in phrases, so they need no place.
  for (const { term } of literals) {
    push({ term, position: 0, span: 0, isDerived: true, flags: 0 })
  }
  for (const each of analysed) {
    const { term, position, span, isDerived } = each
    const kind = kindOf(term)
    add(term, position, span, isDerived)
    if (kind === 'word') {
      addFormsOfWord(each)
    } else if (kind === 'unspaced') {
      for (let start = position; start < position + span; start++) {
        const gram = gramAt(words, start, position + span)
        add(gramTerm(gram.join('')), start, gram.length)
      }
    } else if (!isDerived) {
      const { start, end } = words[position]
      for (const part of otherForms(term, text.slice(start, end))) addPart(part, position)
    }
  }
  for (const { term, position, span } of synonymTerms(text, words, synonyms, language)) {
    add(term, position, span)
  }

  if (!isInOrder) terms.sort((a, b) => a.position - b.position)
  return { terms, wordCount: words.length, tokenCount, hasCompounds }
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
