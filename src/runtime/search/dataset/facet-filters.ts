import { sideOf, type AmountReader, type FacetType, type FacetValue } from '../text/facet-types.ts'
import { checkAmong } from '../text/names.ts'

/** A number or a date may be text, as a form gives it. Blank text sets no bound. */
type Bound = number | string | Date

/** Bounds that a value must lie within. A day, a month or a year counts whole. */
export interface FacetRange {
  gt?: Bound
  gte?: Bound
  lt?: Bound
  lte?: Bound
  /** Leaves out the records that this filter would keep. */
  not?: FacetFilter
}

/** A value, any of several values, a range, or a test of each value, as in `price => price < 10`. */
export type FacetFilter =
  | FacetValue
  | readonly FacetValue[]
  | FacetRange
  // oxlint-disable-next-line no-explicit-any -- so that a test may name the type that its facet has
  | ((value: any) => boolean)

/** Whether a value selects only itself, or also what it stands for, as a form's `'2'` does 2.00. */
export type Equality = 'strict' | 'loose'

export interface TypedFacet {
  path: string
  type: FacetType
  language?: string
  amountReader?: AmountReader
}

interface FilteredFacet extends TypedFacet {
  equality: Equality
}

type ValueTest = (value: FacetValue) => boolean

/** For each bound, the sides of it that pass: before (-1), within (0) or after (1). */
const PASSING_SIDES: Record<string, number[]> = { gt: [1], gte: [0, 1], lt: [-1], lte: [-1, 0] }

/** Makes the test of whether a row's values pass a filter. */
export function cellTest(
  filter: FacetFilter,
  facet: FilteredFacet,
): (cell: FacetValue[]) => boolean {
  if (typeof filter === 'function') return cell => cell.some(value => filter(value))
  if (typeof filter !== 'object' || Array.isArray(filter)) {
    const wanted = [filter].flat() as FacetValue[]
    const isWanted = equalityTest(wanted, facet)
    // The build drops blank values, so blank text selects the rows that have none.
    const wantsBlank = wanted.includes('')
    return cell => (cell.length > 0 ? cell.some(isWanted) : wantsBlank)
  }
  // A Set, a RegExp or a Date would pass for a range with no bounds.
  if (Object.prototype.toString.call(filter) !== '[object Object]') {
    throw new TypeError('a filter is a value, an array, a range or a function')
  }

  const { not, ...bounds } = filter as FacetRange
  const isExcluded = not == null ? () => false : cellTest(not, facet)
  const tests = settingsOf<Bound>(bounds)
    .filter(([, bound]) => typeof bound !== 'string' || bound.trim())
    .map(([name, bound]) => boundTest(name, bound, facet))
  const isInRange: ValueTest = value => tests.every(test => test(value))
  return cell => (tests.length === 0 || cell.some(isInRange)) && !isExcluded(cell)
}

function equalityTest(
  wanted: FacetValue[],
  { type, equality, amountReader }: FilteredFacet,
): ValueTest {
  const spellings = new Set(equality === 'loose' ? wanted.map(String) : wanted)
  if (equality === 'strict') return value => spellings.has(value)
  const amounts = wanted
    .filter(each => !type.isCode || typeof each === 'number')
    .flatMap(each => amountReader?.amountOf(each, type) ?? [])
  return value => {
    if (spellings.has(String(value))) return true
    const amount = amounts[0] && amountReader?.storedAmountOf(value, type)
    return Boolean(amount) && amounts.some(each => sideOf(amount!, each) === 0)
  }
}

const BOUND_OF_KIND = {
  number: 'a number',
  date: 'a date such as "2024-03-31"',
  text: 'a string, as the facet holds text',
  boolean: 'left out, as the facet holds booleans',
}

function boundTest(
  name: string,
  bound: Bound,
  { path, type, language, amountReader }: FilteredFacet,
): ValueTest {
  checkAmong('bounds', [...Object.keys(PASSING_SIDES), 'not'], name)
  const passing = PASSING_SIDES[name]
  // A program must not fail on the day that no record has a value.
  if (type.kind === 'empty') return () => false
  if (type.kind === 'text' && typeof bound === 'string') {
    const { compare } = collatorFor(language)
    return value => passing.includes(Math.sign(compare(String(value).trim(), bound)))
  }
  const limit = type.kind !== 'boolean' && amountReader?.amountOf(bound, type)
  if (!limit) {
    const given = typeof bound === 'string' ? `"${bound}"` : bound
    throw new TypeError(`${name} of "${path}" is ${given}, but must be ${BOUND_OF_KIND[type.kind]}`)
  }
  return value => {
    const amount = amountReader?.storedAmountOf(value, type)
    return amount !== undefined && passing.includes(sideOf(amount, limit))
  }
}

/** The order of text, in which "Item 2" comes before "Item 10". */
export function collatorFor(language = 'en'): Intl.Collator {
  return new Intl.Collator(language, { numeric: true })
}

/** The entries of an option that are set. */
export function settingsOf<Value>(
  option?: Readonly<Record<string, Value | undefined>>,
): [string, Value][] {
  if (option && typeof option !== 'object') {
    throw new TypeError(`a filter or a sort must be an object by facet, not "${option}"`)
  }
  return Object.entries(option ?? {}).filter(([, value]) => value != null) as [string, Value][]
}
