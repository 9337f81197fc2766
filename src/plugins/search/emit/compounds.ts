/*
 * Some languages write a compound as one word. Without a dictionary there is no telling where its
 * parts meet, so a word is indexed by every ending that could be a word. A query then finds the
 * one that is: "handschuh" in "Lederhandschuh".
 */
import { fold } from '../../../runtime/search/text/fold.ts'
import type { Language } from '../languages.ts'

const COMPOUNDING = new Set(['da', 'de', 'fi', 'hu', 'nb', 'nl', 'no', 'sv'])
const SOFT_HYPHEN = '\xad'
const SHORTEST_PART = 3
const LONGEST_COMPOUND = 48
const VOWEL = /[aeiouy]/
/** How a word can start in these languages, once it is folded. */
const ONSET =
  /^(?!([^aeiou])\1)(?:.?[aeiouy]|s|[bcfgkp][jlnr]|[cdhtvwz][hjrvw]|[lmnr]j|[kg]v|p[fhs])/

/** The stems of what follows each place in a word at which two of its parts may meet. */
export function tailsOf(written: string, language: Language | undefined): string[] {
  if (written.length > LONGEST_COMPOUND) return []
  if (language && COMPOUNDING.has(language.code)) return possibleTails(language.stem(written))
  if (!written.includes(SOFT_HYPHEN)) return []

  // In any language, a soft hyphen is where the author would part the word.
  const parts = written.split(SOFT_HYPHEN)
  return parts
    .map((_, first) => parts.slice(first).join(''))
    .slice(1)
    .map(tail => language?.stem(tail) ?? fold(tail))
    .filter(tail => tail.length >= SHORTEST_PART)
}

function possibleTails(stem: string): string[] {
  const tails: string[] = []
  for (let cut = SHORTEST_PART; cut <= stem.length - SHORTEST_PART; cut++) {
    const tail = stem.slice(cut)
    if (VOWEL.test(stem.slice(0, cut)) && VOWEL.test(tail) && ONSET.test(tail)) tails.push(tail)
  }
  return tails
}
