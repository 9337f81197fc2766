import {
  amountOf,
  type FacetType,
  type FacetValue,
} from '../../../runtime/search/text/facet-types.ts'
import type { ValueFormat } from '../options.ts'
import { guessDateFormat, guessNumberFormat, type Guess } from './formats.ts'

/** A double holds no more digits than this, so a longer run is an id. */
const LONG_ID = /(?<![.,\d])\d{16}/
/** Numbers with dots are a date only in the usual widths: 1.2.10 is a version. */
const VERSION = /^\d+\.\d+\.\d\d?$(?<!^\d\d\.\d\d\.\d\d)/

/** The type that most of a column's distinct values have, unless the settings state it. */
export function guessType(
  values: FacetValue[],
  stated?: ValueFormat,
  language?: string,
): Guess<FacetType> {
  // A gettext locale may go on after its region, as de_DE.UTF-8 does.
  const locale = language?.match(/^[a-z]+(?:[-_][a-z]{2}\b)?/i)?.[0].replace('_', '-')
  if (values.length === 0) return { format: { kind: 'empty' } }
  if (stated === 'text') return { format: { kind: 'text' } }
  if (stated?.startsWith('decimal')) return asNumbers(values, locale, stated)
  if (stated) return asDates(values, locale, stated)
  if (values.every(value => amountOf(value, { kind: 'boolean' })))
    return { format: { kind: 'boolean' } }

  const half = values.length / 2
  if (values.filter(value => /[\d０-９]/.test(String(value))).length > half) {
    const numbers = asNumbers(values, locale)
    const numberCount = countFitting(values, numbers.format, LONG_ID)
    if (numberCount === values.length) return numbers
    // A year fits both, so a few whole dates among years make dates of them all.
    const dates = asDates(values, locale)
    const dateCount = countFitting(values, dates.format, VERSION)
    if (Math.max(numberCount, dateCount) > half) return dateCount > numberCount ? dates : numbers
  }
  // What the file itself calls a number can be compared as one, even among sizes such as XL.
  const hasNumbers = values.some(value => typeof value === 'number')
  return hasNumbers ? asNumbers(values, locale) : { format: { kind: 'text' } }
}

function countFitting(values: FacetValue[], type: FacetType, lookalike: RegExp): number {
  const candidates = values.filter(value => typeof value !== 'string' || !lookalike.test(value))
  return candidates.filter(value => amountOf(value, type)).length
}

function asNumbers(values: FacetValue[], locale?: string, stated?: ValueFormat): Guess<FacetType> {
  const texts = values.filter(value => typeof value === 'string')
  const { format, ambiguous } = guessNumberFormat(texts, hasDecimalComma(locale) ? ',' : '.')
  if (stated) format.decimal = stated === 'decimal-comma' ? ',' : '.'
  const isCode = texts.some(text => /^0\d/.test(text)) || findTwins(texts, format) !== undefined
  return { format: { ...format, isCode }, ambiguous: stated ? undefined : ambiguous }
}

function asDates(values: FacetValue[], locale?: string, stated?: ValueFormat): Guess<FacetType> {
  const texts = values.filter(value => typeof value === 'string')
  // Those who write a date with dots put the day first.
  const isDayFirst = texts.some(text => /^\d\d?\./.test(text)) || putsDayFirst(locale)
  const guess = guessDateFormat(texts, isDayFirst, locale)
  return stated ? { format: { ...guess.format, isDayFirst: stated === 'day-first' } } : guess
}

function hasDecimalComma(locale?: string): boolean {
  return locale !== undefined && new Intl.NumberFormat(locale).format(0.5).includes(',')
}

function putsDayFirst(locale?: string): boolean {
  if (locale === undefined) return false
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type)
  return parts.indexOf('day') < parts.indexOf('month')
}

/** The first two values that are one thing spelt in two ways. */
export function findTwins(values: FacetValue[], type: FacetType): FacetValue[] | undefined {
  const seen = new Map<string | number, FacetValue>()
  for (const value of values) {
    // Two times may well be the same moment, and $5 is not 5 €.
    const amount =
      type.kind === 'date' || /\p{Sc}/u.test(String(value)) ? undefined : amountOf(value, type)
    const key =
      amount?.first ?? String(value).normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ')
    const twin = seen.get(key)
    if (twin !== undefined) return [twin, value]
    seen.set(key, value)
  }
  return undefined
}
