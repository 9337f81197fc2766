/*
 * Numbers and dates as people write them. The build works out how a field writes its values, and
 * both the build and the browser then read them with these functions.
 */

export interface NumberFormat {
  kind: 'number'
  /** Decides `1,234` and `1.234`, which can be read in two ways. */
  decimal: '.' | ','
  /** What may stand beside a number, besides a currency sign: `kg`, `EUR`. */
  units: string[]
}

export interface DateFormat {
  kind: 'date'
  /** Decides `01/02/2024`, which can be read in two ways. */
  isDayFirst: boolean
  /** The words of dates, in lower case: the number of a month, or 0 for one that says nothing. */
  words: Record<string, number>
}

/** The stretch that a value covers. A date such as `2024-03` covers all its milliseconds. */
export interface Amount {
  first: number
  last: number
  /** How far the clock of a time is ahead of UTC, where it says so. `first` is by that clock. */
  zone?: number
}

/** What stands before the digits, the digits with their marks, an exponent, and what follows. */
const NUMBER = /^(\D*?)([.,]?\d(?:[\d.,'’\s]*\d)?)(e[-+]?\d+)?(?:[.,][-–]+)?(\D*)$/i
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[,'’\s]\d{2,3})*[,'’\s]\d{3})(?:\.\d+)?$/
const MINUS = /^[-−–]|[-−]$|^\(.*\)$/

/** Reads `-1.5`, `$1,234.50` or `9,99 €`, whatever its unit. Accountants write -5 as `(5)`. */
export function readQuantity(text: string, decimal: string): [number, unit: string] | undefined {
  const [, before, digits, exponent = '', after] = NUMBER.exec(narrowed(text)) ?? []
  if (!digits) return
  const swapped = digits.replace(/[.,]/g, mark => (mark === '.' ? ',' : '.'))
  const readings = decimal === '.' ? [digits, swapped] : [swapped, digits]
  const plain = readings.find(reading => WITH_POINT.test(reading))?.replace(/[^\d.]/g, '')
  if (!plain) return
  const sign =
    MINUS.test(before.trim()) || /\(.*\)|^[-−]$/.test(`${before}${after}`.trim()) ? -1 : 1
  return [sign * Number(plain + exponent), `${before}${after}`.replace(/[-−–+()\s]/g, '')]
}

/** Japanese and Chinese keyboards type digits and signs in full width: `９．９９`. */
function narrowed(text: string): string {
  return text.replace(/[！-～]/g, character => character.normalize('NFKC'))
}

export function readNumber(text: string, { decimal, units }: NumberFormat): number | undefined {
  const [number, unit = ''] = readQuantity(text, decimal) ?? []
  return /^\p{Sc}?$/u.test(unit) || units.includes(unit) ? number : undefined
}

/**
 * A time of day: `T10:00:00.5Z`, ` 3:05 PM`, ` 10:00 GMT+0100 (CET)`. Only a year may follow it, as
 * `date` prints it. The name of a zone is passed over, since one such as CST has several meanings.
 */
const TIME =
  /[t\s](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s?(?:([ap])\.?m\.?)?\s?(z|utc|gmt)?(?:([-+]\d\d):?(\d\d)?)?(?:[a-z]{2,3}t| \(.*\)|\[.*\])?(?= \d{4}$|$)/
const MINUTE = 60_000

/** Reads `2024-03-31T10:00Z`, `27.12.2025`, `Mar 02 1999`, or just a month or a year. */
export function readDate(text: string, format: DateFormat): Amount | undefined {
  const written = narrowed(text).trim().toLowerCase()
  const time = TIME.exec(written)
  const [year, month, day] = dateParts(written.replace(TIME, ''), format) ?? []
  if (year === undefined) return
  const first = startOfDay(year, month ?? 1, day ?? 1)
  const date = new Date(first)
  if (date.getUTCMonth() + 1 !== (month ?? 1) || date.getUTCDate() !== (day ?? 1)) return

  if (!time) {
    const next = day ? startOfDay(year, month, day + 1) : startOfDay(year, (month ?? 12) + 1, 1)
    return { first, last: next - 1 }
  }
  const [, hours, minutes, seconds = 0, half, utc, zoneHours, zoneMinutes = 0] = time
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  if (hour > 24 || Number(minutes) > 59) return
  const moment = first + (hour * 60 + Number(minutes)) * MINUTE + Math.round(Number(seconds) * 1000)
  const ahead = Number(zoneHours) * 60 + Number(`${zoneHours?.[0]}${zoneMinutes}`)
  return { first: moment, last: moment, zone: zoneHours ? ahead * MINUTE : utc ? 0 : undefined }
}

/** The year, and the month and the day where they are given. */
function dateParts(date: string, { isDayFirst, words }: DateFormat): number[] | undefined {
  const meanings = (date.match(/[\p{L}\p{M}]+/gu) ?? []).map(word => words[word])
  if (meanings.some(meaning => typeof meaning !== 'number')) return
  // A weekday comes first, and may be spelt as a month is: Spanish "mar" is Tuesday and March.
  const namedMonth = meanings.filter(Boolean).at(-1)
  const digits: string[] = date.match(/\d+/g) ?? []
  const isYearFirst = digits[0]?.length === 4
  const yearDigits = (isYearFirst ? digits.shift() : digits.pop()) ?? ''
  const others = digits.map(Number)
  if (namedMonth) others.unshift(namedMonth)
  else if (!isYearFirst && (isDayFirst ? others[1] <= 12 : others[0] > 12)) others.reverse()
  if (others.length > 2) return

  const year = Number(yearDigits)
  if (yearDigits.length === 4) return [year, ...others]
  if (yearDigits.length === 2 && others.length === 2)
    return [year + (year < 50 ? 2000 : 1900), ...others]
}

function startOfDay(year: number, month: number, day: number): number {
  // Date.UTC would take the year 99 for 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day)
}
