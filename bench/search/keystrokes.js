import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import { median, time } from '../support/measure.js'
import { sample } from './datasets.js'
import { peers } from './peers.js'

const PASSES = 3

/**
 * Types the queries letter by letter into every engine, and gives each one's mean, median and worst
 * milliseconds to 20 records. The engines take turns, and a keystroke counts as the median of its
 * passes: they share one heap, whose collection may fall on any of them.
 */
export async function typeInto(project, dataset, rows) {
  const { default: prebaked } = await import(pathToFileURL(project.path('out/main.js')))
  await prebaked.load()
  const engines = { prebake: text => prebaked.search(text) }
  const everyMatch = {}
  for (const [name, create] of Object.entries(peers)) {
    const peer = await create(dataset.fields)
    const index = peer.restore(project.read(`${name}.txt`))
    engines[name] = text => peer.search(index, text, 20).map(row => rows[row])
    everyMatch[name] = text => peer.search(index, text, rows.length)
  }
  const queries = sample(rows, dataset.queryCount).map(dataset.queryFor)
  // This also warms every engine up.
  const checked = await checkAgreement(prebaked, everyMatch, queries, dataset, rows)
  for (const text of sample(rows, 7).map(dataset.queryFor).flatMap(keystrokes)) {
    for (const search of Object.values(engines)) await search(text)
  }

  const times = Object.fromEntries(Object.keys(engines).map(name => [name, []]))
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [name, search] of Object.entries(engines)) {
      // Orama has no target, and gets one pass to keep the run short.
      if (name === 'Orama' && pass > 0) continue
      for (const [at, text] of queries.flatMap(keystrokes).entries()) {
        times[name][at] = [...(times[name][at] ?? []), await time(() => search(text))]
      }
    }
  }
  const summarise = figures => ({
    mean: figures.reduce((sum, figure) => sum + figure) / figures.length,
    median: median(figures),
    worst: Math.max(...figures),
  })
  const figures = Object.entries(times).map(([name, list]) => [name, summarise(list.map(median))])
  return { figures: Object.fromEntries(figures), count: times.prebake.length, checked }
}

function keystrokes(query) {
  return Array.from(query, (_, index) => query.slice(0, index + 1))
}

/**
 * The engines differ on accents, digits, apostrophes and hyphens, so they are held to the same
 * matches among the rows without these. Orama takes part for single words: it counts a word that
 * matches twice as two words.
 */
async function checkAgreement(prebaked, everyMatch, queries, { fields }, rows) {
  const isPlain = text => /^(\d*|[a-z ,;:."()]*)$/i.test(text)
  const plainRows = found =>
    found.filter(row => fields.every(field => isPlain(rows[row][field]))).sort((a, b) => a - b)
  const texts = queries
    .filter(query => /^[a-z ]+$/i.test(query))
    .flatMap(query => [query.slice(0, 3).trim(), query])
  for (const text of texts) {
    const ours = plainRows(await prebaked.searchIds(text))
    for (const [name, search] of Object.entries(everyMatch)) {
      if (name === 'Orama' && text.includes(' ')) continue
      assert.deepEqual(plainRows(search(text)), ours, `${name} differs on "${text}"`)
    }
  }
  return texts.length
}
