// The time of one keystroke once everything is loaded, from the text to 20 records.
import assert from 'node:assert/strict'
import { median, time } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { cities, keystrokesOf, sample } from './datasets.js'
import { mean } from './figures.js'
import { peers } from './peers.js'
import { buildSite } from './site.js'

const QUERIES = 60
const PASSES = 3

export default async function keystrokes({ baseline, quick }) {
  const rows = cities.readRows()
  const { settings, page } = cities
  const queries = sample(rows, QUERIES).map(cities.queryFor)
  const texts = queries.flatMap(keystrokesOf)

  const dataset = await openPreloaded(rows)
  const engines = {
    find: text => dataset.find(text, page),
    search: text => dataset.search(text, page),
  }
  if (baseline) {
    const other = await openPreloaded(rows, baseline)
    engines['search, baseline'] = text => other.search(text, page)
  }
  for (const name of quick ? [] : Object.keys(peers)) {
    const peer = await peers[name](settings.searchInFields)
    const index = peer.build(rows)
    engines[name] = text => peer.search(index, text, page.limit).map(row => rows[row])
    await checkAgreement(dataset, text => peer.search(index, text, rows.length), queries, rows)
  }

  const times = await timeInTurns(engines, texts)
  const against = (peer, summarise, name) => summarise(times[peer]) / summarise(times[name])
  const table = Object.entries(times).map(([name, figures]) => {
    const row = {
      engine: name,
      'mean, ms': mean(figures),
      'median, ms': median(figures),
      'worst, ms': Math.max(...figures),
    }
    if (quick || name in peers) return row
    const lead = against('MiniSearch', mean, name)
    return {
      ...row,
      '× MiniSearch, mean': `${round(lead)}, ${verdict(lead, { atLeast: 50 })}`,
      '× MiniSearch, median': against('MiniSearch', median, name),
      '× FlexSearch, mean': against('FlexSearch', mean, name),
      '× FlexSearch, median': against('FlexSearch', median, name),
    }
  })
  printTable(`Keystrokes: ${texts.length}, typing the names of ${QUERIES} cities`, table)
}

async function openPreloaded(rows, from) {
  const dataset = await (await buildSite(rows, cities.settings, from)).open()
  await dataset.preload()
  return dataset
}

/**
 * Each engine's milliseconds for each text. One untimed pass warms it up and fetches the records. The
 * engines then take turns, and a keystroke counts as the median of its passes, because they share
 * one heap whose collection may fall on any of them. A pass types every text before any repeats.
 */
async function timeInTurns(engines, texts) {
  const times = Object.fromEntries(Object.keys(engines).map(name => [name, texts.map(() => [])]))
  for (let pass = 0; pass <= PASSES; pass++) {
    for (const [name, search] of Object.entries(engines)) {
      for (const [at, text] of texts.entries()) {
        const ms = await time(() => search(text))
        if (pass > 0) times[name][at].push(ms)
      }
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, list.map(median)]))
}

/**
 * Shows that a peer does the same job as `search`. The engines differ on accents, digits, apostrophes
 * and hyphens, so they are held to the same matches among the rows without these.
 */
async function checkAgreement(dataset, everyMatch, queries, rows) {
  const isPlain = text => /^[a-z ]+$/i.test(text)
  const plainRows = found => found.filter(row => isPlain(rows[row].name)).sort((a, b) => a - b)
  for (const text of queries.filter(isPlain).flatMap(query => [query.slice(0, 3).trim(), query])) {
    const expected = plainRows(await dataset.searchIds(text))
    assert.deepEqual(plainRows(everyMatch(text)), expected, `A peer differs on "${text}"`)
  }
}
