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
