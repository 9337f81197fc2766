import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { SearchSpec } from '../../runtime/search/engine/fields.ts'
import { analyze } from '../../runtime/search/text/analyze.ts'
import { MODE_BITS } from '../../runtime/search/text/match.ts'
import { MAX_SYNONYM_WORDS } from '../../runtime/search/text/synonyms.ts'
import { aListOfStrings, aString, isRecord, oneOf, type Expectation } from '../source/options.ts'

/** The languages that have a stemmer, with the library's name for each. */
export const LANGUAGES = {
  ar: 'arabic',
  bg: 'bulgarian',
  da: 'danish',
  de: 'german',
  el: 'greek',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hi: 'indian',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  lt: 'lithuanian',
  nb: 'norwegian',
  ne: 'nepali',
  nl: 'dutch',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sa: 'sanskrit',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
  uk: 'ukrainian',
} as const

export type LanguageCode = keyof typeof LANGUAGES

/** A locale such as `pt-BR` or `pt_BR` stands for its language. */
export function languageOf(locale: string): LanguageCode | undefined {
  const [code] = locale.toLowerCase().split(/[-_]/)
  return Object.hasOwn(LANGUAGES, code) ? (code as LanguageCode) : undefined
}

const VALUE_FORMATS = [
  'text',
  'decimal-point',
  'decimal-comma',
  'day-first',
  'month-first',
  'list',
] as const

export type ValueFormat = (typeof VALUE_FORMATS)[number]

export interface DatasetOptions extends SearchSpec {
  /** The field with each record's id. The default is a unique `_id` or `id`, else the row number. */
  id?: string
  /** What a match in a field is worth. The default is 1. */
  boost?: Readonly<Record<string, number>>
  /** Whether `find` wants every word, the default, or ranks records that have some in with the rest. */
  match?: 'all' | 'any'
  /** A numeric field that lifts a record in `find`, and decides among equal matches. */
  weight?: string
  /** Groups of words or phrases. In `find` each finds the others, a little below the one typed. */
  synonyms?: readonly (readonly string[])[]
  /** Gives `find` the stemmer and the stop words of a language. Only that stemmer ships. */
  language?: LanguageCode | (string & {})
  /** The fields that hold HTML. Their text is searched, and not their tags. */
  htmlFields?: readonly string[]
  /** The fields that a search can filter by, sort by and count. */
  facets?: readonly string[]
  /** How a facet or the weight is written, where its values do not show it. A `list` is `red, blue`. */
  formats?: Readonly<Record<string, ValueFormat>>
  /** The dotted path to the rows within the file. `''` is the top level. */
  records?: string
  /** The fields to ship. The default is the whole record. */
  store?: readonly string[]
  /** A Standard Schema (zod, valibot, …) that each row must pass. Its transforms are not applied. */
  schema?: StandardSchemaV1
}

function aMapOf({ accepts, description }: Expectation): Expectation {
  return {
    accepts: value => isRecord(value) && Object.values(value).every(accepts),
    description: `an object whose values are each ${description}`,
  }
}

const aSchema: Expectation = {
  accepts: value => typeof (value as StandardSchemaV1)?.['~standard']?.validate === 'function',
  description: 'a Standard Schema, such as a zod or valibot schema',
}

function isGroupOfSynonyms(group: unknown): boolean {
  if (!aListOfStrings.accepts(group)) return false
  const wordCounts = (group as string[]).map(text => analyze(text).words.length)
  return wordCounts.length > 1 && wordCounts.every(count => count > 0 && count <= MAX_SYNONYM_WORDS)
}

export const DATASET_OPTIONS: Record<keyof DatasetOptions, Expectation> = {
  searchInFields: aListOfStrings,
  dontSearchInFields: aListOfStrings,
  id: aString,
  matchModes: aMapOf(oneOf(...Object.keys(MODE_BITS))),
  boost: aMapOf({
    accepts: value => Number.isFinite(value) && (value as number) > 0,
    description: 'a number above 0',
  }),
  match: oneOf('all', 'any'),
  weight: aString,
  synonyms: {
    accepts: value => Array.isArray(value) && value.every(isGroupOfSynonyms),
    description: `a list of groups such as [['sofa', 'couch']], each with two or more strings of 1 to ${MAX_SYNONYM_WORDS} words`,
  },
  language: {
    accepts: value => typeof value === 'string' && languageOf(value) !== undefined,
    description: `${oneOf(...Object.keys(LANGUAGES)).description}, or left out for any other language`,
  },
  htmlFields: aListOfStrings,
  facets: aListOfStrings,
  formats: aMapOf(oneOf(...VALUE_FORMATS)),
  records: aString,
  store: aListOfStrings,
  schema: aSchema,
}
