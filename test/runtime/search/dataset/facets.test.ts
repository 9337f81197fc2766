import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { prebuilt } from '../../../support/dataset.ts'

const datasetOf = (values, settings?) =>
  prebuilt(
    values.map(v => ({ v })),
    { facets: ['v'], ...settings },
  )

async function valuesFound(values, options, settings?) {
  const { hits } = await datasetOf(values, settings).find('', { limit: Infinity, ...options })
  return hits.map(hit => hit.item.v)
}

const kept = (values, filter, settings?) => valuesFound(values, { filter: { v: filter } }, settings)

describe('sorting', () => {
  test.for([
    ['numbers as text', ['-3', '9.99', '25.00', '100.00', '1e3']],
    ['numbers among text', [2, '10', 11.5]],
    ['dollars', ['-$5', '($2.50)', '$.99', '$9.99', '$1,299', '$1,299.50']],
    ['euros', ['9,99 €', '25,- €', '1.299 €', '1.299,50 €', '12\u00a0000 €']],
    ['named currencies', ['CHF 9.50', "CHF 1'200.00"]],
    ['lakhs', ['₹99,000', '₹1,20,000.00']],
    ['one unit', ['0.25 kg', '0.5 kg', '12 kg']],
    ['percentages', ['-10%', '2.25%', '2.5%']],
    [
      'English dates',
      ['Dec 31 1998', 'Mar 02 1999', '3rd April 1999', 'Fri, 1 Sept 2000', '02-Jan-01'],
    ],
    ['dates with dots', ['27.12.2024', '1.2.2025', '02.03.2025 10:00', '27.12.2025']],
    ['American dates', ['12/27/99', '2/1/2025 9:00 AM', '2/1/2025 12:30 PM', '2/1/2025 1:00 PM']],
    [
      'times in several zones',
      ['2024-03-31T12:00:00+05:30', '2024-03-31T08:00:00Z', '2024-03-31T05:00-0400'],
    ],
    ['years among dates', ['1999', '2000-06', '2000-07-01', '2001']],
    ['dates in German', ['2. März 1999', '1. Mai 1999', 'Fr., 1. Okt. 1999'], { language: 'de' }],
    ['dates in Russian', ['2 марта 1999 г.', '1 мая 1999 г.'], { language: 'ru' }],
    ['dates in Japanese', ['2023年12月1日', '２０２４年３月３１日', '2024年10月1日']],
    ['times before their year', ['Sun Dec 31 10:00:00 UTC 2023', 'Mon Apr  1 10:00:00 2024']],
    ['times with the name of a zone', ['31 Dec 2023 10:00 EST', '1 Apr 2024 09:00 CEST']],
    ['full-width digits', ['-５', '９．５', '９．７５']],
    ['brands', ['Acme', ' bosch', 'Infinity', 'NaN', 'Zeiss']],
    ['versions', ['1.2.10', '1.10.2', '2.1.11']],
    ['values that are stated to be text', ['1.2', '1.10'], { formats: { v: 'text' } }],
    ['stated days', ['02/01/2025', '01/02/2025'], { formats: { v: 'day-first' } }],
    ['stated decimals', ['1,250', '3'], { formats: { v: 'decimal-comma' } }],
  ])('puts %s in order', async ([, values, settings]) => {
    const reversed = values.toReversed()
    expect(await valuesFound(reversed, { sort: { v: 'asc' } }, settings)).toEqual(values)
    expect(await valuesFound(values, { sort: { v: 'desc' } }, settings)).toEqual(reversed)
  })

  test('puts what does not fit after the rest, and blanks last, in either direction', async () => {
    const values = ['', 'n/a', '5', '10']
    expect(await valuesFound(values, { sort: { v: 'asc' } })).toEqual(['5', '10', 'n/a', ''])
    expect(await valuesFound(values, { sort: { v: 'desc' } })).toEqual(['10', '5', 'n/a', ''])
  })

  test.for('en-US en-GB de fr es pt pl cs hr hu fi lt el ru tr ja ko'.split(' '))(
    'agrees with the dates that Intl writes for %s, with no language set',
    async locale => {
      const days = fc.sample(fc.integer({ min: 0, max: 20_000 }), { seed: 1, numRuns: 30 })
      for (const dateStyle of ['long', 'medium']) {
        const { format } = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' })
        const sorted = days.toSorted((a, b) => a - b).map(day => format(day * 86_400_000))
        expect(await valuesFound(sorted.toReversed(), { sort: { v: 'asc' } })).toEqual(sorted)
      }
    },
  )

  test.for(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE', 'pt-BR', 'nl-NL'])(
    'agrees with the prices that Intl writes for %s',
    async locale => {
      const { format } = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' })
      const cents = fc.sample(fc.integer({ min: -1e6, max: 1e9 }), { seed: 1, numRuns: 50 })
      const sorted = cents.toSorted((a, b) => a - b).map(each => format(each / 100))
      expect(await valuesFound(sorted.toReversed(), { sort: { v: 'asc' } })).toEqual(sorted)
    },
  )
})

describe('filters', () => {
  const prices = ['9.99', '25.00', '100.00', '', 'n/a']
  const times = ['2024-03-30', '2024-03-31T10:00:00Z', '2024-03-31T23:30:00-05:00', '2024-04-01']

  test.for([
    [prices, { lt: '30' }, ['9.99', '25.00']],
    [prices, { gte: '', lte: 25 }, ['9.99', '25.00']],
    [prices, { gte: '', lte: undefined }, prices],
    [prices, { gt: '9,99', lt: Infinity }, ['25.00', '100.00']],
    [prices, ['25', 100], ['25.00', '100.00']],
    [prices, '', ['']],
    [['$9.99', '9,99 €', '$1,000.00'], { lt: 10 }, ['$9.99', '9,99 €']],
    [['01234', '1234'], '01234', ['01234']],
    [['1.1', '1.10'], '1.1', ['1.1']],
    [['TRUE', 'FALSE'], true, ['TRUE']],
    [['Acme', 'Éclair', 'Zeiss'], { gte: 'D', lt: 'F' }, ['Éclair']],
    [times, { lte: '2024-03-31' }, times.slice(0, 3)],
    [times, { gt: '2024-03-31' }, times.slice(3)],
    [times, { gte: '2024-03', lte: '2024-03' }, times.slice(0, 3)],
    [times, { lt: '2024' }, []],
    [times, '2024-03-31', times.slice(1, 3)],
    [times, { gte: new Date('2024-04-01T01:00:00Z') }, [times[2]]],
    [['Mar 02 1999', 'Jan 05 2001'], { gte: '2000-01-01' }, ['Jan 05 2001']],
    [['Mar 02 1999', 'Jan 05 2001'], { lt: 'April 1, 1999' }, ['Mar 02 1999']],
    [['27.12.2025', '03.01.2026'], { gte: '01.01.2026' }, ['03.01.2026']],
  ])('of %j, %j keeps %j', async ([values, filter, expected]) => {
    expect(await kept(values, filter)).toEqual(expected)
  })

  test('not leaves out a record that has any of its values, and keeps one that has none', async () => {
    const values = ['Acme', ['Acme', 'Bosch'], 'Bosch', null]
    expect(await kept(values, { not: ['Acme'] })).toEqual(['Bosch', null])
    expect(await kept(values, { not: 'Bosch' })).toEqual(['Acme', null])
    expect(await kept(values, { not: [] })).toEqual(values)
    expect(await kept([1, 2, 3], { gt: 1, not: '3' })).toEqual([2])
    expect(await datasetOf(values).searchIds('', { filter: { v: { not: 'Acme' } } })).toEqual([
      2, 3,
    ])
  })

  test.for([
    [prices, { lt: 'cheap' }, 'lt of "v" is "cheap", but must be a number'],
    [prices, { lt: '2024-03-31' }, 'must be a number'],
    [prices, { lt: new Date(0) }, 'must be a number'],
    [times, { gte: 2024 }, 'gte of "v" is 2024, but must be a date such as "2024-03-31"'],
    [times, { gte: '2024-02-30' }, 'must be a date'],
    [times, { gte: 'yesterday' }, 'must be a date'],
    [times, { gte: new Date(NaN) }, 'is Invalid Date, but must be a date'],
    [['Acme'], { gt: 5 }, 'must be a string, as the facet holds text'],
    [['500 g', '2 kg'], { gt: 1 }, 'as the facet holds text'],
    [[true, false], { gt: 0 }, 'as the facet holds booleans'],
    [prices, { nto: 1 }, 'Did you mean'],
  ])('of %j, %j is refused', async ([values, filter, message]) => {
    await expect(kept(values, filter)).rejects.toThrow(message)
  })

  test('a facet that has no value yet takes any bound', async () => {
    expect(await kept([null, ''], { lt: 5, gte: '2024-01-01' })).toEqual([])
  })
})

test('counts give values as written, in order where they tie, and none for blanks', async () => {
  const { facets } = await datasetOf(['$100', '$25', ' ', '$9', '$100']).find('', { facets: ['v'] })
  expect(facets.v).toEqual([
    { value: '$100', count: 2 },
    { value: '$9', count: 1 },
    { value: '$25', count: 1 },
  ])
})
