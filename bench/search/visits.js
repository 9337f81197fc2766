// What one visit with an empty cache downloads, apart from the app's script. The counts are exact, so
// they are taken in Node, through the dataset's `fetch`.
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { median } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { cities, keystrokesOf, multiply, sample, speeches } from './datasets.js'
import { gzippedKb, sum } from './figures.js'
import { buildSite } from './site.js'

const METHODS = ['find', 'search']
const NAME = 'philadelphia'
const TYPO = 'phialdelphia'
const SAMPLED = 25

/** Milliseconds without a new request, after which a call counts as waiting for the network. */
const QUIET = 10

export default async function visits({ baseline, quick }) {
  const rows = cities.readRows()
  const site = await buildSite(rows, cities.settings)
  const tenfold = quick ? undefined : await buildSite(multiply(rows, 10), cities.settings)

  const table = []
  for (const method of METHODS) {
    const add = (title, figures, target) => table.push({ visit: title, method, ...figures, target })
    const cost = (texts, where = site) => visit(where, method, texts, cities.page)

    const pasted = await cost([NAME])
    const trips = verdict(pasted['round trips'], { atMost: 3 })
    add(`${NAME}, pasted`, pasted, `kB ${verdict(pasted.kB, { atMost: 50 })}, trips ${trips}`)
    const typed = await cost(keystrokesOf(NAME))
    add(`${NAME}, key by key`, typed, `kB ${verdict(typed.kB, { atMost: 300 })}`)
    if (method === 'find') {
      const mistyped = await cost([TYPO])
      add(`${TYPO}, pasted`, mistyped, `kB ${verdict(mistyped.kB, { atMost: 300 })}`)
      add(`${TYPO}, key by key`, await cost(keystrokesOf(TYPO)))
    }
    if (tenfold) {
      const larger = await cost([NAME], tenfold)
      const growth = larger.kB / pasted.kB
      const target = `${round(growth)} times, ${verdict(growth, { atMost: 3 })}`
      add(`${NAME}, pasted, ten times the rows`, larger, target)
    }
  }
  printTable('Visits: the cities, 20 hits with their records, gzipped', table)

  await sampledVisits(cities, rows, METHODS, baseline)
  await sampledVisits(speeches, speeches.readRows(), ['find'], baseline)
}

/** One name could be a lucky one, so the same visits are made for rows from all over the dataset. */
async function sampledVisits(dataset, rows, methods, baseline) {
  const site = await buildSite(rows, dataset.settings)
  const engines = methods.map(method => ({ name: method, method, site }))
  if (baseline) {
    const other = await buildSite(rows, dataset.settings, baseline)
    engines.push({ name: 'find, baseline', method: 'find', site: other })
  }
  const queries = sample(rows, SAMPLED).map(dataset.queryFor)
  const ways = {
    pasted: query => [query],
    'key by key': keystrokesOf,
    'its first letter': query => [query[0]],
    'its first two letters': query => [query.slice(0, 2)],
    'pasted with a typo': query => [query.replace(/(\p{L}{2})(\p{L})(\p{L})(?=\p{L})/u, '$1$3$2')],
  }
  const table = []
  for (const [way, textsFor] of Object.entries(ways)) {
    for (const engine of engines) {
      if (engine.method === 'search' && way.includes('typo')) continue
      const costs = []
      for (const query of queries) {
        costs.push(await visit(engine.site, engine.method, textsFor(query), dataset.page))
      }
      const cells = ['kB', 'requests', 'round trips'].map(name => {
        const figures = costs.map(cost => cost[name])
        return [name, `${round(median(figures))} / ${round(Math.max(...figures))}`]
      })
      table.push({ visit: way, method: engine.name, ...Object.fromEntries(cells) })
    }
  }
  printTable(`Visits: ${SAMPLED} queries sampled from the ${dataset.name}, median / worst`, table)
}

const sizes = new Map()

/**
 * Asks for each text in turn, and waits for its answer. Responses are held back until the call can
 * go no further, and are then released together: each such wave is one round trip.
 */
async function visit(site, method, texts, options) {
  const dataset = await site.open()
  const fetched = []
  const held = []
  dataset.configure({
    async fetch(url) {
      const file = new URL(url)
      const bytes = readFileSync(file)
      if (!sizes.has(file.href)) sizes.set(file.href, gzippedKb(bytes))
      fetched.push(sizes.get(file.href))
      await new Promise(release => held.push(release))
      return new Response(bytes)
    },
  })

  let roundTrips = 0
  let answer
  for (const text of texts) {
    const call = dataset[method](text, options)
    for (answer = undefined; !answer;) {
      const before = held.length
      answer = await Promise.race([call, sleep(QUIET)])
      if (answer || held.length === 0 || held.length > before) continue
      roundTrips++
      for (const release of held.splice(0)) release()
    }
  }
  return {
    kB: sum(fetched),
    requests: fetched.length,
    'round trips': roundTrips,
    hits: answer.hits.length,
  }
}
