/*
 * What `find` makes of a text, be it a record's or a query's. The text is cut into words, each at a
 * position. Terms lie over the words, and a query word matches where it has a term in common:
 *
 *     text        getUser   Wi-Fi     Köln
 *     words       get user  wi  fi    koln
 *     tokens      getuser   wi  fi    koln       the terms that `search` sees too
 *     derived     get user  wifi      koeln
 */
import { fold, foldWithOrigins } from './fold.ts'
import type { TextRange } from './ranges.ts'
import { joinedTokens, kindOf, tokenize, type Token } from './tokenize.ts'

/** A word, with its range in the text as it was given. */
export interface Word extends Token {
  /** True for all but the first of the words that one token was cut into. */
  isInner: boolean
}

/** A term that stands for `span` words from `position` on. */
export interface Term {
  term: string
  position: number
  span: number
  isDerived: boolean
}

export interface Analysis {
  words: Word[]
  terms: Term[]
  tokenCount: number
}

/** The positions that are left free between two values of a field, so that no phrase spans them. */
export const VALUE_GAP = 8

const CAMEL_CASE = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u

/** The joints within a name, and then those between names too: `api.get_user` has both. */
const JOINTS = [/^[-_'&·]?$/, /^[-_'./]?$/]

/** Joined, a few digits would be another number, and a long path is nothing that people type. */
const NOT_JOINED = /^[\d.]{1,4}$|.{48}/

/** `pieces` matches each word in a run of a script without spaces. By default a character is one. */
export function analyze(text: string, pieces = /./gu): Analysis {
  const [folded, originOf] = foldWithOrigins(text)
  const tokens = tokenize(folded)
  const words: Word[] = []
  const terms: Term[] = []
  /** By offset in the folded text: the position at which a token starts, and that after its end. */
  const positionAt: number[] = []

  function add(term: string, { start, end }: TextRange, isDerived: boolean): void {
    const position = positionAt[start]
    terms.push({ term, position, span: positionAt[end] - position, isDerived })
  }

  for (const token of tokens) {
    const { term } = token
    const kind = kindOf(term)
    const origin = originOf(token)
    const written = text.slice(origin.start, origin.end)
    // Most words are written just as they are folded, and have neither parts nor another spelling.
    const isPlain = kind === 'word' && written === term
    const camelParts = isPlain ? [] : written.split(CAMEL_CASE)
    const parts =
      kind === 'unspaced' ? term.match(pieces)! : camelParts[1] ? camelParts.map(fold) : [term]

    positionAt[token.start] = words.length
    let offset = token.start
    for (const part of parts) {
      const isInner = offset > token.start
      const { start, end } = parts[1]
        ? originOf({ start: offset, end: (offset += part.length) })
        : origin
      if (camelParts[1])
        terms.push({ term: part, position: words.length, span: 1, isDerived: true })
      words.push({ term: part, start, end, isInner })
    }
    positionAt[token.end] = words.length

    add(term, token, false)
    if (isPlain) continue
    const respelt = kind === 'number' ? written.replace(/[-/]|,(?=\d{3})/g, '') : spellOut(written)
    if (respelt !== written && fold(respelt) !== term) add(fold(respelt), token, true)
  }

  const joined = new Set<string>()
  for (const joint of tokens[1] ? [undefined, ...JOINTS] : []) {
    for (const token of joinedTokens(folded, tokens, joint)) {
      const key = token.start + token.term
      if (!joined.has(key) && !(joint && NOT_JOINED.test(token.term)))
        add(token.term, token, !!joint)
      joined.add(key)
    }
  }
  return { words, terms, tokenCount: tokens.length }
}

/** How German and Nordic words are written without their letters: Koeln, Aarhus. */
function spellOut(word: string): string {
  return word.replace(/[äöüø]|\u0308/gi, '$&e').replace(/å|\u030a/gi, '$&a')
}

/** The keys that type each vowel from U+116A and each final consonant of Korean. */
const JAMO_KEYS =
  'ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ'

/**
 * The term for a few characters of a script without spaces, spelt as it is typed: Katakana as
 * Hiragana, and Korean key by key, so that 장박 is a prefix of 장바구니. The `@` keeps these terms
 * out of the stretches of the dictionary that `search` reads through.
 */
export function gramTerm(characters: string): string {
  const typed = characters
    .replace(/[ァ-ヶ]/g, kana => String.fromCharCode(kana.charCodeAt(0) - 96))
    .replace(/[가-힣]/g, syllable => syllable.normalize('NFD'))
    .replace(/[\u116a-\u1174\u11a8-\u11c2]/g, jamo => {
      const code = jamo.charCodeAt(0)
      return JAMO_KEYS.split(' ')[code - (code < 0x11a8 ? 0x116a : 0x119d)].normalize('NFKD')
    })
  return `@${typed}`
}

/**
 * The term under which a stop word is indexed a second time where it stands in a short value, such
 * as a title. A query reads this short list of postings in place of the word's own.
 */
export function stopTerm(word: string): string {
  return `_${word}`
}

/** The term for the last parts of a compound word, by their stem: "handschuh" in Lederhandschuhe. */
export function tailTerm(stem: string): string {
  return `>${stem}`
}

/** Parts a stem from the word that has it, in a term that stands for both. No other word has one. */
export const STEM_MARK = ' '

/** The word that a term of the dictionary stands for. */
export function wordOf(term: string): string {
  return term.slice(term.indexOf(STEM_MARK) + 1)
}

export type Stemmer = (word: string) => string

/** Stemmers know their language's accents, so the word is folded only afterwards. */
export function stemOf(written: string, stemmer: Stemmer): string {
  return fold(stemmer(written.normalize('NFKC').toLowerCase()))
}
