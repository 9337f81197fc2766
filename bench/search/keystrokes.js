// The time of one keystroke once everything is loaded, from the text to 20 records, and the memory
// that an engine holds after the typing. Ours includes the records that it fetched. A peer's is its
// index alone, without the rows that its hits are read from.
import assert from 'node:assert/strict'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { median, time } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { cities, keystrokesOf, sample } from './datasets.js'
import { mean } from './figures.js'
import { peers } from './peers.js'
import { buildSite } from './site.js'

const QUERIES = 60
const PASSES = 3
const { settings, page } = cities

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

export default async function keystrokes({ baseline, quick }) {
  const rows = cities.readRows()
  const queries = sample(rows, QUERIES).map(cities.queryFor)
  const texts = queries.flatMap(keystrokesOf)

  const site = await buildSite(rows, settings)
  const starters = { find: () => startOurs(site, 'find'), search: () => startOurs(site, 'search') }
  if (baseline) {
    const other = await buildSite(rows, settings, baseline)
    starters['find, baseline'] = () => startOurs(other, 'find')
    starters['search, baseline'] = () => startOurs(other, 'search')
  }
  for (const name of quick ? [] : Object.keys(peers)) starters[name] = () => startPeer(name, rows)

  const engines = {}
  const memory = {}
  for (const [name, start] of Object.entries(starters)) {
    const before = memoryInUse()
    engines[name] = await start()
    // This pass warms the engine up, and fetches the records that it needs.
    for (const text of texts) await engines[name].search(text)
    memory[name] = memoryInUse() - before
    if (name in peers) await checkAgreement(engines.search, engines[name], queries, rows)
  }

  const times = await timeInTurns(engines, texts)
  const against = (peer, summarise, name) => summarise(times[peer]) / summarise(times[name])
  const table = Object.entries(times).map(([name, figures]) => {
    const row = {
      engine: name,
      'mean, ms': mean(figures),
      'median, ms': median(figures),
      'worst, ms': Math.max(...figures),
      'memory, MB': memory[name] / 1e6,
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

async function startOurs(site, method) {
  const dataset = await site.open()
  await dataset.preload()
  return {
    search: text => dataset[method](text, page),
    everyMatch: text => dataset.searchIds(text),
  }
}

async function startPeer(name, rows) {
  const peer = await peers[name](settings.searchInFields)
  const index = peer.build(rows)
  return {
    search: text => peer.search(index, text, page.limit).map(row => rows[row]),
    everyMatch: text => peer.search(index, text, rows.length),
  }
}

function memoryInUse() {
  // The second collection frees the buffers whose owners the first one found dead.
  collectGarbage()
  collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

/**
 * Each engine's milliseconds for each text. The engines take turns, and a keystroke counts as the
 * median of its passes, because they share one heap whose collection may fall on any of them.
 */
async function timeInTurns(engines, texts) {
  const times = Object.fromEntries(Object.keys(engines).map(name => [name, texts.map(() => [])]))
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [name, { search }] of Object.entries(engines)) {
      for (const [at, text] of texts.entries()) times[name][at].push(await time(() => search(text)))
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, list.map(median)]))
}

/**
 * Shows that a peer does the same job as `search`. The engines differ on accents, digits, apostrophes
 * and hyphens, so they are held to the same matches among the rows without these.
 */
async function checkAgreement(ours, peer, queries, rows) {
  const isPlain = text => /^[a-z ]+$/i.test(text)
  const plainRows = found => found.filter(row => isPlain(rows[row].name)).sort((a, b) => a - b)
  for (const text of queries.filter(isPlain).flatMap(query => [query.slice(0, 3).trim(), query])) {
    const expected = plainRows(await ours.everyMatch(text))
    assert.deepEqual(plainRows(peer.everyMatch(text)), expected, `A peer differs on "${text}"`)
  }
}
