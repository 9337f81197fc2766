import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { LANGUAGES, type LanguageCode } from './options.ts'

const require = createRequire(import.meta.url)

/**
 * The libraries' stemmers are those of Snowball 2. Where Snowball 3 knows more spellings or
 * endings, a word is first respelt as one that the older stemmer knows.
 */
const RESPELLINGS: Partial<Record<LanguageCode, [pattern: RegExp, replacement: string][]>> = {
  de: [
    // Umlauts that are typed as two letters: Buecher.
    [/ae/g, 'ä'],
    [/oe/g, 'ö'],
    [/(?<![aeq])ue/g, 'ü'],
    // Lehrerinnen, Artikeln.
    [/(?<=...er)in(nen)?$/, ''],
    [/(?<=..el)ns?$/, ''],
    // A verb's -et, as in arbeitet, but not that of Ticket, Planet or Internet.
    [/(?<=..[dfgklmnrst])(?<!tick|plan|intern|geordn|tr)et(e[mnrs]?)?$/, 'en'],
  ],
  // A verb such as add keeps its double letter: added is no form of ad.
  en: [[/^([aeo](.)\2)(ed|ing)$/, '$1']],
  es: [[/(?<=[au]ci)on$/, 'ón']],
  fr: [[/(?<=[bhjlnp]ou)x$/, '']],
  // Romanian has a comma below these letters, where older encodings had a cedilla.
  ro: [
    [/ș/g, 'ş'],
    [/ț/g, 'ţ'],
  ],
  sv: [
    // The article of neuter nouns, as in huset, but not the -et of nyhet, kvalitet or paket.
    [/(?<=.[aeiouyäåö][^aeiouyäåöh])(?<!it|kom|[pr]ak|stak|fab)ets?$/, 'en'],
    // The neuter of adjectives such as nervös.
    [/(?<=...[iknprtuv]ös)t$/, ''],
  ],
  // The dot that JavaScript leaves behind when it puts İ into lower case.
  tr: [[/\u0307/g, '']],
}

/** Orama's Bulgarian stemmer writes into the word, so it is given an array that acts as a string. */
const AS_WRITABLE = `Object.assign(word.split(''), { substring(start, end) { return this.slice(start, end).join('') } })`

/**
 * An expression for a language's stemmer. The generated module carries the code, since with a strict
 * package manager it could not import our dependency.
 */
export function stemmerExpression(code: LanguageCode): string {
  const respellings = (RESPELLINGS[code] ?? []).map(
    ([pattern, replacement]) => `.replace(${pattern}, ${JSON.stringify(replacement)})`,
  )
  const word = code === 'bg' ? AS_WRITABLE : `word${respellings.join('')}`
  const library = code === 'en' ? porter2Code() : oramaCode(code)
  return `/* @__PURE__ */ (() => {\n${library}\nreturn word => stemmer(${word}) })()`
}

/** Declares `stemmer`. Each of this library's ES modules stands alone. */
function oramaCode(code: LanguageCode): string {
  const file = require.resolve(`@orama/stemmers/${LANGUAGES[code]}`).replace(/\.cjs$/, '.js')
  const body = readFileSync(file, 'utf8').replace(/\bexport (?=function|const)/g, '')
  return `/*! @orama/stemmers, Apache-2.0 */\n${body}`
}

/** Declares `stemmer` for English, where Orama's cuts "connection" to "connec". */
function porter2Code(): string {
  // A bundler takes a module that mentions `exports` for CommonJS.
  const body = readFileSync(require.resolve('porter2'), 'utf8').replace(/\bexports\b/g, 'porter2')
  return `/*! porter2, MIT */\nconst porter2 = {}\n${body}\nconst stemmer = porter2.stem`
}
