import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInThisContext } from 'node:vm'
import { stemOf, type Stemmer } from '../../runtime/search/text/analyze.ts'
import { fold } from '../../runtime/search/text/fold.ts'
import { tokenize } from '../../runtime/search/text/tokenize.ts'
import { languageOf, LANGUAGES, type LanguageCode } from './options.ts'

export interface Language {
  code: LanguageCode
  /** The folded stem of a word as it is written. */
  stem(written: string): string
  /** Folded. A contraction such as "don't" is there as its parts. */
  stopWords: Set<string>
}

const require = createRequire(import.meta.url)

/** What ships in place of the library's own function, where that needs mending. */
const WRAPPERS: Partial<Record<LanguageCode, string>> = {
  // It writes into the word, which throws for a string, so it is given an array that acts as one.
  bg: `word => stemmer(Object.assign(word.split(''), { substring(start, end) { return this.slice(start, end).join('') } }))`,
  // Snowball's later German stemmer reads ae, oe and ue as umlauts, and this one does not.
  de: `word => stemmer(word.replace(/ae|oe|(?<![aeq])ue/g, pair => 'äöü'['aou'.indexOf(pair[0])]))`,
}

/** Most of a text is a few words over and over, and a stemmer is slow. */
const STEMS_KEPT = 500_000

export function loadLanguage(locale: string): Language {
  const code = languageOf(locale)!
  // The build runs the very code that ships, so that the two cannot disagree.
  const stemmer: Stemmer = runInThisContext(stemmerCode(code))
  const stems = new Map<string, string>()
  return {
    code,
    stopWords: stopWordsOf(code),
    stem(written) {
      if (stems.size > STEMS_KEPT) stems.clear()
      if (!stems.has(written)) stems.set(written, stemOf(written, stemmer))
      return stems.get(written)!
    },
  }
}

/** A list beyond this size has words that carry meaning, such as Spanish "cuenta" and "trabajo". */
const LONG_LIST = 300

function stopWordsOf(code: LanguageCode): Set<string> {
  const { stopwords } = require(`@orama/stopwords/${LANGUAGES[code]}`) as { stopwords: string[] }
  const kept = stopwords.filter(word => stopwords.length <= LONG_LIST || word.length <= 4)
  // The library's English list lacks the article.
  if (code === 'en') kept.push('a')
  return new Set(tokenize(fold(kept.join(' '))).map(({ term }) => term))
}

/**
 * An expression for a language's stemmer. The generated module carries the code, since with a strict
 * package manager it could not import our dependency. Each of the library's ES modules stands alone.
 */
export function stemmerCode(locale: string): string {
  const code = languageOf(locale)!
  const file = require.resolve(`@orama/stemmers/${LANGUAGES[code]}`).replace(/\.cjs$/, '.js')
  const body = readFileSync(file, 'utf8').replace(/\bexport (?=function|const)/g, '')
  return `/* @__PURE__ */ (() => {\n/*! @orama/stemmers, Apache-2.0 */\n${body}\nreturn ${WRAPPERS[code] ?? 'stemmer'} })()`
}
