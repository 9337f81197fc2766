// A matcher that shares no code with the engine, and generators of data and queries for it. Words
// come from a tiny alphabet, so that they often start, end and contain one another.
import fc from 'fast-check'

const MODES = ['start', 'end', 'startEnd', 'anywhere', 'whole']
const OPERATORS = {
  '': undefined,
  '<': 'start',
  '..': 'end',
  '+': 'startEnd',
  '?': 'anywhere',
  '=': 'whole',
}
const FIELDS = ['name', 'tags', 'info.code']

const from = (letters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength })
const wordOf = length =>
  fc.oneof(
    from('abAáłl', length),
    from('abc', length),
    from('12', length + 3),
    from('大学北', length),
  )
const word = wordOf(6)
const text = fc.array(word, { maxLength: 4 }).map(words => words.join(' / '))

export const record = fc.record(
  {
    name: fc.oneof(text, fc.constant(null), fc.integer({ min: 0, max: 22 })),
    tags: fc.array(text, { maxLength: 2 }),
    info: fc.record({ code: text }),
    _deleted: fc.constantFrom(false, false, null, true),
  },
  { requiredKeys: ['name'], noNullPrototype: true },
)

export const spec = fc.record(
  {
    searchInFields: fc.subarray(['name', 'tags', 'info'], { minLength: 1 }),
    dontSearchInFields: fc.subarray(FIELDS, { maxLength: 1 }),
    matchModes: fc.dictionary(fc.constantFrom(...FIELDS), fc.constantFrom(...MODES)),
  },
  { requiredKeys: [] },
)

export const query = fc.record({
  parts: fc.array(
    fc.record({
      negation: fc.constantFrom('', '', '', '~', '--'),
      operator: fc.constantFrom('', '', '', ...Object.keys(OPERATORS)),
      words: fc.oneof(fc.tuple(wordOf(2)), fc.tuple(wordOf(5)), fc.tuple(wordOf(1), wordOf(1))),
    }),
    { maxLength: 3 },
  ),
  options: fc.record(
    { matchMode: fc.constantFrom(...MODES), fuzzy: fc.constantFrom(true, 1, 2) },
    { requiredKeys: [] },
  ),
})

export function queryText({ parts }) {
  return parts.map(part => part.negation + part.operator + part.words.join('-')).join(' ')
}

/** The ids in `data` that match. `added` holds more records by id, searched in full. */
export function bruteForce(data, { parts, options }, settings, added = new Map()) {
  const matches = ([id, item]) => {
    if (!item || item._deleted) return false
    const extra = added.get(id)?._deleted ? undefined : added.get(id)
    const terms = [...termsOf(item, settings), ...termsOf(extra, {})]
    return parts.every(part => {
      const has = wanted => terms.some(term => meets(plain(wanted), term, part, options))
      return part.words.every(has) !== Boolean(part.negation)
    })
  }
  return [...data].filter(matches).map(([id]) => id)
}

function termsOf(item, { searchInFields, dontSearchInFields = [], matchModes = {} }) {
  const values = { name: item?.name, tags: item?.tags?.join(' / '), 'info.code': item?.info?.code }
  return FIELDS.filter(field => searchInFields?.includes(field.split('.')[0]) ?? true)
    .filter(field => !dontSearchInFields.includes(field))
    .flatMap(field =>
      String(values[field] ?? '')
        .split(' / ')
        .filter(Boolean)
        .map(term => ({ term: plain(term), fieldMode: matchModes[field] })),
    )
}

function plain(written) {
  return written.toLowerCase().replaceAll('á', 'a').replaceAll('ł', 'l')
}

function meets(
  wanted,
  { term, fieldMode },
  { operator, negation },
  { matchMode = 'start', fuzzy },
) {
  let ruled
  if (/\d/.test(term)) ruled = term.length > 6 ? 'startEnd' : 'whole'
  if (/[大学北]/.test(term)) ruled = 'anywhere'
  const mode = OPERATORS[operator] ?? fieldMode ?? ruled ?? matchMode
  const isExact = {
    start: term.startsWith(wanted),
    end: term.endsWith(wanted),
    startEnd: term.startsWith(wanted) || term.endsWith(wanted),
    anywhere: term.includes(wanted),
    whole: term === wanted,
  }[mode]
  if (isExact || !fuzzy || operator || negation || !/[a-z]/.test(wanted)) return isExact

  const byLength = wanted.length >= 8 ? 2 : wanted.length >= 4 ? 1 : 0
  const allowed = fuzzy === true ? byLength : Math.min(fuzzy, Math.ceil(wanted.length / 2) - 1)
  const starts = Array.from(term, (_, index) => term.slice(0, index + 1))
  const targets = mode === 'end' || mode === 'whole' ? [term] : starts
  return targets.some(target => isWithinEdits(wanted, target, allowed))
}

function isWithinEdits(a, b, edits) {
  if (edits < 0 || !a || !b) return a.length + b.length <= edits
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), edits)
  const steps = [[1, 1], [1, 0], [0, 1], ...(a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : [])]
  return steps.some(([inA, inB]) => isWithinEdits(a.slice(inA), b.slice(inB), edits - 1))
}
