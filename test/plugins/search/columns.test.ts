import { expect, test } from 'vitest'
import { temporaryProject } from '../../support/temporary.js'
import { startBuild } from './load.ts'

async function warningsOf(values, settings?) {
  const text = values.map(v => JSON.stringify({ v })).join('\n')
  const project = temporaryProject({ 'rows.jsonl': text })
  const build = startBuild(project, { 'rows.jsonl': { facets: ['v'], ...settings } })
  await build.load('rows.jsonl')
  return build.warnings.map(warning => warning.split('\n')[0].replace('rows.jsonl:', ''))
}

test.for([
  [
    ['01/01/2024', '01/02/2024'],
    '2:6: in "v", "01/02/2024" could have the day or the month first, and is read with the month first',
    'day-first',
  ],
  [
    ['01.02.2024'],
    '1:6: in "v", "01.02.2024" could have the day or the month first, and is read with the day first',
    'day-first',
  ],
  [
    ['13/01/2024', '01/13/2024', '01/02/2024'],
    '3:6: in "v", "01/02/2024" could have the day or the month first, and is read with the month first',
    'month-first',
  ],
  [
    ['950', '1,200'],
    '2:6: in "v", "1,200" could have decimals or thousands, and is read as 1200',
    'decimal-point',
  ],
  [
    ['Acme', 'Bosch', ' acme'],
    '3:6: "v" has both "Acme" and " acme", which count as two values',
    'text',
  ],
  [['1.1', '1.10'], '2:6: "v" has both "1.1" and "1.10", which count as two values', 'text'],
  [
    ['5', '6', 'on request'],
    '3:6: "v" holds numbers, but "on request" is none, so it is in no range and sorts last',
    'text',
  ],
  [
    ['2024-01-31', '2024-02-31', '2024-03-31'],
    '2:6: "v" holds dates, but "2024-02-31" is none, so it is in no range and sorts last',
    'text',
  ],
  [
    ['500 g', '2 kg'],
    '2:6: "v" has "500 g" and "2 kg", whose units differ, so they sort as text',
    'text',
  ],
  [
    ['900', '950', '1.2k'],
    '3:6: "v" holds numbers, but "1.2k" is none, so it is in no range and sorts last',
    'text',
  ],
  [
    ['Mar-24', 'Dec-23'],
    '1:6: "v" seems to hold dates, but "Mar-24" cannot be read as one, so they sort as text',
    'text',
  ],
  [
    ['$5', '6 €'],
    '2:6: "v" has amounts in $ and €, which are compared as if they were one currency',
    'text',
  ],
])('the facet %j gets a warning, until its format is stated', async ([values, warning, format]) => {
  expect(await warningsOf(values)).toEqual([warning])
  expect(await warningsOf(values, { formats: { v: format } })).toEqual([])
})

test.for([
  [['01/02/2024', '27/12/2024']],
  [['1.200', '9,99']],
  [['1,200', '1,200,000']],
  [['5', 'N/A', '-', '', null]],
  [['S', 'M', 'L', '38']],
  [['3M', 'Acme']],
  [['A4', 'A5', 'B5']],
  [['12345678901234567891', '12345678901234567892']],
])('the facet %j is clear', async ([values]) => {
  expect(await warningsOf(values)).toEqual([])
})

test("the dataset's language decides what its values do not", async () => {
  expect(await warningsOf(['1.200'], { language: 'de_DE' })).toEqual([
    expect.stringContaining('read as 1200'),
  ])
  expect(await warningsOf(['01/02/2024'], { language: 'en-GB' })).toEqual([
    expect.stringContaining('with the day first'),
  ])
})
