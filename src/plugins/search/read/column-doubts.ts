import {
  amountOf,
  type FacetType,
  type FacetValue,
} from '../../../runtime/search/text/facet-types.ts'
import { readQuantity } from '../../../runtime/search/text/amounts.ts'
import type { ValueFormat } from '../options.ts'
import { findTwins } from './column-type.ts'
import { isCurrency, type Guess } from './formats.ts'

/** Something that looks wrong about a column, shown at the first row that has `value`. */
interface Doubt {
  value: FacetValue
  message: string
  hint: string
}

/** What would make filters, sorting or counts go wrong unnoticed. `values` are distinct. */
export function doubtsAbout(
  path: string,
  values: FacetValue[],
  { format: type, ambiguous }: Guess<FacetType>,
  stated?: ValueFormat,
): Doubt[] {
  if (stated === 'text') return []
  return [
    ambiguity(path, ambiguous, type),
    misfit(path, values, type),
    unreadDates(path, values, type),
    mixedUnits(path, values, type),
    mixedCurrencies(path, values, type),
    nearDuplicates(path, values, type),
  ].filter(doubt => doubt !== undefined)
}

const quote = JSON.stringify

function toSet(path: string, format: ValueFormat): string {
  return `formats: { ${quote(path)}: '${format}' }`
}

function ambiguity(path: string, value: string | undefined, type: FacetType): Doubt | undefined {
  if (value === undefined) return undefined
  const subject = `in "${path}", ${quote(value)}`
  if (type.kind === 'date') {
    const message = `${subject} could have the day or the month first, and is read with the ${type.isDayFirst ? 'day' : 'month'} first`
    return { value, message, hint: `Set ${toSet(path, 'day-first')}, or 'month-first'.` }
  }
  const message = `${subject} could have decimals or thousands, and is read as ${amountOf(value, type)!.first}`
  return { value, message, hint: `Set ${toSet(path, 'decimal-point')}, or 'decimal-comma'.` }
}

function misfit(path: string, values: FacetValue[], type: FacetType): Doubt | undefined {
  const value = type.kind === 'text' ? undefined : values.find(each => !amountOf(each, type))
  if (value === undefined) return undefined
  const message = `"${path}" holds ${type.kind}s, but ${quote(value)} is none, so it is in no range and sorts last`
  return { value, message, hint: `Correct it, or set ${toSet(path, 'text')}.` }
}

/** A year with a time, or with a day and a month; or a month as Excel shortens it, `Mar-24`. */
const LIKE_DATE =
  /^(?=.*\b(?:19|20)\d\d\b)(?:.*\d:\d\d|\d\d?[./-]\d\d?[./-]\d{4}\b|\d{4}-\d\d-\d\d)|^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d\d$/i

function unreadDates(path: string, values: FacetValue[], type: FacetType): Doubt | undefined {
  if (type.kind !== 'text') return undefined
  const dates = values.filter(value => LIKE_DATE.test(String(value)))
  if (dates.length <= values.length / 2) return undefined
  const message = `"${path}" seems to hold dates, but ${quote(dates[0])} cannot be read as one, so they sort as text`
  const hint = `Write them as 2024-03-31 or 2024-03-31T10:00, or set ${toSet(path, 'text')}.`
  return { value: dates[0], message, hint }
}

function mixedUnits(path: string, values: FacetValue[], type: FacetType): Doubt | undefined {
  if (type.kind !== 'text') return undefined
  const isQuantity = (value: FacetValue): boolean => /^\p{Sc}?\d[\d.,]*\s?\p{L}*$/u.test(`${value}`)
  if (!values.every(isQuantity)) return undefined
  const unitOf = (value: FacetValue): string | undefined => readQuantity(`${value}`, '.')?.[1]
  const value = values.find(each => unitOf(each) !== unitOf(values[0]))
  if (value === undefined || unitOf(value) === undefined) return undefined
  const message = `"${path}" has ${quote(values[0])} and ${quote(value)}, whose units differ, so they sort as text`
  return { value, message, hint: `Write them in one unit, or set ${toSet(path, 'text')}.` }
}

function mixedCurrencies(path: string, values: FacetValue[], type: FacetType): Doubt | undefined {
  if (type.kind !== 'number' || type.units.filter(isCurrency).length < 2) return undefined
  const value = values.find(each => readQuantity(String(each), '.')?.[1] === type.units[1])!
  const message = `"${path}" has amounts in ${type.units.join(' and ')}, which are compared as if they were one currency`
  return { value, message, hint: 'Give each currency a field of its own.' }
}

function nearDuplicates(path: string, values: FacetValue[], type: FacetType): Doubt | undefined {
  const [first, value] = findTwins(values, type) ?? []
  if (value === undefined) return undefined
  const message = `"${path}" has both ${quote(first)} and ${quote(value)}, which count as two values`
  return { value, message, hint: `Spell them alike, or set ${toSet(path, 'text')} if they differ.` }
}
