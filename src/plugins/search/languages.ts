import { runInThisContext } from 'node:vm'
import { stemOf, type Stemmer } from '../../runtime/search/text/analyze.ts'
import { languageOf, type LanguageCode } from './options.ts'
import { stemmerExpression } from './stemmers.ts'
import { STOP_WORDS } from './stop-words.ts'

export interface Language {
  code: LanguageCode
  /** The folded stem of a word as it is written. */
  stem(written: string): string
  /** In lower case and not folded. A clitic has its apostrophe: `l'`, `'s`. */
  stopWords: string[]
}

/** Most of a text is a few words over and over, and a stemmer is slow. */
const STEMS_KEPT = 500_000

export function loadLanguage(locale: string): Language {
  const code = languageOf(locale)!
  // The build runs the very code that ships, so that the two cannot disagree.
  const stemmer: Stemmer = runInThisContext(stemmerExpression(code))
  const stems = new Map<string, string>()
  return {
    code,
    stopWords: STOP_WORDS[code].split(' '),
    stem(written) {
      const known = stems.get(written)
      if (known !== undefined) return known
      if (stems.size > STEMS_KEPT) stems.clear()
      const stem = stemOf(written, stemmer)
      stems.set(written, stem)
      return stem
    },
  }
}

/** An expression for the stemmer of a locale's language, which needs no import. */
export function stemmerCode(locale: string): string {
  return stemmerExpression(languageOf(locale)!)
}
