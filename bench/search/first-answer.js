// The wait for a first page of results in Chromium, on a slow link and with an empty cache. It runs
// from before the search script is requested until the hits can be shown, so each engine's own code
// counts, in time and in bytes. Pagefind and `find` give excerpts of the speeches. MiniSearch is
// spared them: its index stores only the fields that a list of results must show.
import { build } from 'esbuild'
import { launchBrowser } from '../../test/support/browser.js'
import { median } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { cities, speeches } from './datasets.js'
import { sum } from './figures.js'
import { pagefindBundle } from './pagefind.js'
import { peers } from './peers.js'
import { buildSite } from './site.js'
import { serveSlowly } from './slow-host.js'

/** On the cities Pagefind's wait is seconds of transfer, which repeats would only confirm. */
const ROUNDS = { cities: 1, speeches: 3 }

/** Each runs in the page, and gives the hits. */
const engines = {
  async find({ query, page }) {
    const { default: dataset } = await import('/site/out/main.js')
    return (await dataset.find(query, page)).hits
  },
  async Pagefind({ query, page }) {
    const pagefind = await import('/pagefind/pagefind.js')
    const { results } = await pagefind.search(query)
    return Promise.all(results.slice(0, page.limit).map(result => result.data()))
  },
  async MiniSearch({ query, page, fields }) {
    const [{ default: MiniSearch }, text] = await Promise.all([
      import('/site/minisearch.js'),
      fetch('/site/minisearch.json').then(response => response.text()),
    ])
    const index = MiniSearch.loadJSON(text, { fields })
    return index.search(query, { prefix: true, combineWith: 'AND' }).slice(0, page.limit)
  },
}

export default async function firstAnswer({ quick }) {
  for (const dataset of [cities, speeches]) {
    const rows = dataset.readRows()
    const site = await buildSite(rows, dataset.settings)
    site.write('index.html', '<!doctype html><html lang="en"><link rel="icon" href="data:,">')
    const pagefind = await pagefindBundle(dataset, rows)
    const host = await serveSlowly({ site: site.root, pagefind })
    const browser = await launchBrowser(['--ignore-certificate-errors'])
    try {
      const measure = (engine, query) => visit(browser, host, engine, dataset, query)
      // MiniSearch downloads the same whatever the query, and takes long enough to be measured once.
      let miniSearch
      if (!quick) {
        await addMiniSearch(site, dataset, rows)
        host.prepare(site.path('minisearch.json'))
        miniSearch = await measure('MiniSearch', dataset.queries[0])
      }
      const table = []
      for (const query of dataset.queries) {
        const { find, Pagefind } = await inTurns(measure, query, quick ? 1 : ROUNDS[dataset.name])
        table.push({ query, engine: 'find', ...find, 'times our wait': '' })
        table.push({ query, engine: 'Pagefind', ...beside(Pagefind, find) })
        if (miniSearch) table.push({ query, engine: 'MiniSearch', ...beside(miniSearch, find) })
        miniSearch = undefined
      }
      const count = rows.length.toLocaleString('en')
      printTable(`First answer at 1.6 Mbit/s and 150 ms: ${dataset.name}, ${count} rows`, table)
    } finally {
      await browser.close()
      await host.close()
    }
  }
}

async function addMiniSearch(site, { settings, shown }, rows) {
  const peer = await peers.MiniSearch(settings.searchInFields)
  site.write('minisearch.json', peer.save(peer.build(rows, shown)))
  await build({
    stdin: { contents: `export { default } from 'minisearch'`, resolveDir: import.meta.dirname },
    outfile: site.path('minisearch.js'),
    bundle: true,
    minify: true,
    format: 'esm',
  })
}

async function inTurns(measure, query, rounds) {
  const visits = { find: [], Pagefind: [] }
  for (let turn = 0; turn < rounds; turn++) {
    for (const engine of Object.keys(visits)) visits[engine].push(await measure(engine, query))
  }
  const summarise = list => ({ ...list[0], ms: median(list.map(({ ms }) => ms)) })
  return { find: summarise(visits.find), Pagefind: summarise(visits.Pagefind) }
}

function beside(peer, ours) {
  const ratio = peer.ms / ours.ms
  return { ...peer, 'times our wait': `${round(ratio)}, ${verdict(ratio, { atLeast: 1 })}` }
}

async function visit(browser, host, engine, { page, settings }, query) {
  const tab = await browser.newPage()
  await tab.goto(`${host.url}/site/index.html`)
  // A new context is still starting its processes, which is no work of any engine.
  await tab.waitForTimeout(300)
  host.traffic.length = 0
  const input = JSON.stringify({ query, page, fields: settings.searchInFields })
  const { ms, hits } = await tab.evaluate(`(async () => {
    const start = performance.now()
    const hits = await ({ ${engines[engine]} }).${engine}(${input})
    return { ms: performance.now() - start, hits: hits.length }
  })()`)
  await tab.close()
  if (hits === 0) throw new Error(`${engine} found nothing for "${query}"`)
  return { ms, kB: sum(host.traffic) / 1000, requests: host.traffic.length, hits }
}
