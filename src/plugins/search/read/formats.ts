import type { DateFormat, NumberFormat } from '../../../runtime/search/text/amounts.ts'
import { readDate, readQuantity } from '../../../runtime/search/text/amounts.ts'

/** The format that some texts are most likely in. */
export interface Guess<Format> {
  format: Format
  /** A text that can be read in two ways, where the others do not show which is meant. */
  ambiguous?: string
}

/** The codes of common currencies, and the names that are written in place of a sign. */
const CURRENCY =
  /^(?:[A-Z]{0,3}\p{Sc}[A-Z]{0,3}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|RUB|UAH|ZAR|KRW|SGD|HKD|AED|(?:kr|Fr|Rs|Rp|руб|грн|лв)\.?|zł|Kč|Ft|lei|RM|TL|円|元|원)$/u

export function isCurrency(unit: string): boolean {
  return CURRENCY.test(unit)
}

/** `decimal` is the mark to assume where the texts do not show it. */
export function guessNumberFormat(texts: string[], decimal: '.' | ','): Guess<NumberFormat> {
  const marks = new Set<string>()
  const units = new Set<string>()
  let ambiguous: string | undefined
  for (const text of texts) {
    const [number, unit = ''] = readQuantity(text, '.') ?? []
    if (number === undefined) continue
    // Letters before a number make it a name, as in A4.
    if (isCurrency(unit) || (unit && /^[-−+\s]*[.,]?\d/.test(text))) units.add(unit)
    if (number !== readQuantity(text, ',')![0]) ambiguous ??= text
    else marks.add(decimalMarkOf(text))
  }
  marks.delete('')
  // 500 g and 2 kg cannot be compared as 500 and 2.
  const shared = units.size === 1 ? [...units] : [...units].filter(isCurrency)
  if (marks.size === 1) [decimal, ambiguous] = [marks.has('.') ? '.' : ',', undefined]
  return { format: { kind: 'number', decimal, units: shared.sort() }, ambiguous }
}

/** The decimal mark that a number with only one reading shows or implies, or else `''`. */
function decimalMarkOf(text: string): string {
  const marks = text.match(/[.,](?=\d)/g) ?? []
  const last = marks.at(-1) ?? ''
  // A mark that is repeated parts thousands.
  if (last === marks.at(-2)) return last === '.' ? ',' : '.'
  return last
}

/** `isDayFirst` is what to assume where the texts do not show it. */
export function guessDateFormat(
  texts: string[],
  isDayFirst: boolean,
  locale?: string,
): Guess<DateFormat> {
  const words = dateWordsIn(texts, locale)
  const orders = new Set<boolean>()
  let ambiguous: string | undefined
  for (const text of texts) {
    const [, first, second] = /^\D*(\d\d?)\W+(\d\d?)\W+\d+(?![\d:])/.exec(text)?.map(Number) ?? []
    if (first === second || !readDate(text, { kind: 'date', isDayFirst, words })) continue
    if (first > 12 || second > 12) orders.add(first > 12)
    else ambiguous ??= text
  }
  if (orders.size === 1) [isDayFirst, ambiguous] = [orders.has(true), undefined]
  return { format: { kind: 'date', isDayFirst, words }, ambiguous }
}

/** The words of dates in English or in the dataset's language, whichever the texts use more. */
function dateWordsIn(texts: string[], locale = 'en'): Record<string, number> {
  const used = new Set(texts.flatMap(text => (/\d/.test(text) ? wordsOf(text) : [])))
  // Those of ISO 8601 are no reason to ship a calendar.
  for (const word of ['t', 'z']) used.delete(word)
  if (used.size === 0) return {}
  const countUsed = (words: Record<string, number>): number =>
    Object.keys(words).filter(word => used.has(word)).length
  const [best] = [dateWordsOf('en'), dateWordsOf(locale)].sort(
    (a, b) => countUsed(b) - countUsed(a),
  )
  return countUsed(best) > 0 ? best : {}
}

/** The endings of ordinals, as in 1st and French 1er, and the word before a time. */
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'of', 'at']

function dateWordsOf(locale: string): Record<string, number> {
  const words = Object.fromEntries(FILLERS.map(word => [word, 0]))
  const months: Record<string, number> = locale === 'en' ? { sept: 9 } : {}
  for (const width of ['long', 'short'] as const) {
    const calendar = { month: width, calendar: 'gregory', timeZone: 'UTC' }
    // Many languages inflect a month that follows a day.
    const formats = [
      new Intl.DateTimeFormat(locale, calendar),
      new Intl.DateTimeFormat(locale, {
        ...calendar,
        weekday: width,
        day: 'numeric',
        year: 'numeric',
      }),
    ]
    // The first days of the months of a year fall on all seven weekdays.
    for (let month = 1; month <= 12; month++) {
      const parts = formats.flatMap(format => format.formatToParts(Date.UTC(2001, month - 1)))
      for (const { type, value } of parts) {
        for (const word of wordsOf(value)) {
          if (type === 'month') months[word] = month
          else words[word] = 0
        }
      }
    }
  }
  return { ...words, ...months }
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []
}
