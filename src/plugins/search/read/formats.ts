import type { DateFormat, NumberFormat } from '../../../runtime/search/text/amounts.ts'
import { readDate, readQuantity } from '../../../runtime/search/text/amounts.ts'
import { dateWordsIn } from './date-words.ts'

/** The format that some texts are most likely in. */
export interface Guess<Format> {
  format: Format
  /** A text that can be read in two ways, where the others do not show which is meant. */
  ambiguous?: string
}

/** The codes of common currencies, and the names that are written in place of a sign. */
const CURRENCY =
  /^(?:[A-Z]{0,3}\p{Sc}(?:[A-Z]{2,3})?|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|RUB|UAH|ZAR|KRW|SGD|HKD|AED|(?:kr|Fr|Rs|Rp|руб|грн|лв)\.?|zł|Kč|Ft|lei|RM|TL|円|元|원)$/u

/** These make another number of one, as in 1.2k, so a value without them is not comparable. */
const MULTIPLIER = /^\p{Sc}?(?:[kmb]|bn|mio\.?|[万億亿])\p{Sc}?$/iu

export function isCurrency(unit: string): boolean {
  return CURRENCY.test(unit)
}

/** `decimal` is the mark to assume where the texts do not show it. */
export function guessNumberFormat(texts: string[], decimal: '.' | ','): Guess<NumberFormat> {
  const marks = new Set<string>()
  const units = new Set<string>()
  let hasBareNumber = false
  let ambiguous: string | undefined
  for (const text of texts) {
    const [number, unit = ''] = readQuantity(text, '.') ?? []
    if (number === undefined) continue
    hasBareNumber ||= unit === ''
    // Letters before a number make it a name, as in A4.
    if (isCurrency(unit) || (unit && /^[-−+\s]*[.,]?\d/.test(text))) units.add(unit)
    if (number !== readQuantity(text, ',')![0]) ambiguous ??= text
    else marks.add(decimalMarkOf(text))
  }
  marks.delete('')
  // 500 g and 2 kg cannot be compared as 500 and 2.
  const isOneUnit = units.size === 1 && !(hasBareNumber && MULTIPLIER.test([...units][0]))
  const shared = isOneUnit ? [...units] : [...units].filter(isCurrency)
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
