// How well each engine finds the sections of a manual. manual.js makes the queries. Every engine gets
// the same sections, which are those of a collection over the folder, and each query whole.
import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { escapeText } from 'entities'
import MiniSearch from 'minisearch'
import { printTable } from '../support/report.js'
import { mean } from './figures.js'
import { queriesOf } from './manual.js'
import { writePages } from './pagefind.js'
import { buildCollection, buildSite } from './site.js'

const DEPTH = 10
/** One more than is scored, since a section may be skipped. */
const limit = DEPTH + 1
/** How far below the better peer `find` may be, by kind of query. */
const ALLOWANCES = { 'a letter dropped': 0.03 }

export default async function docs({ manuals, baseline }) {
  if (manuals.length === 0) console.log('\nMRR is left out: name a folder of docs with --docs.')
  for (const folder of manuals) await rankManual(folder, baseline)
}

async function rankManual(folder, baseline) {
  const site = await buildCollection(folder, { language: 'en', anchors: 'vitepress' })
  const collection = await site.open()
  const sections = (await collection.find('', { limit: Infinity })).hits.map(hit => hit.item)
  const engines = {
    find: finder(collection),
    ...(baseline && { baseline: await asDataset(sections, baseline) }),
    MiniSearch: miniSearch(sections),
    Pagefind: await pagefind(sections, site.path('pagefind')),
  }

  const table = []
  for (const [kind, queries] of Object.entries(queriesOf(folder, sections))) {
    const scores = {}
    for (const [name, search] of Object.entries(engines)) {
      const ranks = []
      for (const query of queries) ranks.push(reciprocalRank(await search(query.text), query))
      scores[name] = mean(ranks)
    }
    const target = Math.max(scores.MiniSearch, scores.Pagefind) - (ALLOWANCES[kind] ?? 0)
    const outcome = `≥ ${target.toFixed(3)} ${scores.find >= target ? 'met' : 'MISSED'}`
    table.push({ queries: kind, count: String(queries.length), ...scores, target: outcome })
  }
  printTable(`Docs: MRR@${DEPTH} in ${folder}, ${sections.length} sections`, table)
}

function reciprocalRank(urls, { answers, skipped }) {
  const ranked = urls.filter(url => url !== skipped).slice(0, DEPTH)
  const place = ranked.findIndex(url => answers.includes(url))
  return place < 0 ? 0 : 1 / (place + 1)
}

// Each engine is a function from a query to the URLs of sections, best first.

function finder(collection) {
  return async text => (await collection.find(text, { limit })).hits.map(hit => hit.item.url)
}

/** A checkout from before collections gets their fields and their boost. */
async function asDataset(sections, checkout) {
  const searchInFields = ['heading', 'parents', 'title', 'text']
  const settings = { searchInFields, boost: { heading: 3 }, language: 'en' }
  return finder(await (await buildSite(sections, settings, checkout)).open())
}

/** With the fields and the options of VitePress's local search. */
function miniSearch(sections) {
  const index = new MiniSearch({
    fields: ['title', 'titles', 'text'],
    searchOptions: { fuzzy: 0.2, prefix: true, boost: { title: 4, text: 2, titles: 1 } },
  })
  sections.forEach(({ url, path: page, title, heading, parents, text }, id) => {
    index.add({ id, title: heading, titles: url === page ? [] : [title, ...parents], text })
  })
  return text => index.search(text).map(hit => sections[hit.id].url)
}

/** It ranks pages, so each section is a page, whose `<h1>` it weighs as it does by default. */
async function pagefind(sections, folder) {
  const pages = sections.map(({ heading, text }) => {
    const body = `<h1>${escapeText(heading)}</h1><p>${escapeText(text)}</p>`
    return `<html lang="en"><body>${body}</body></html>`
  })
  await writePages(pages, folder)
  // Its script is made for a page, and fetches its files.
  globalThis.fetch = async url => new Response(await readFile(new URL(url)))
  const engine = await import(pathToFileURL(path.join(folder, 'pagefind.js')))
  await engine.options({ basePath: `${pathToFileURL(folder)}/`, baseUrl: '/' })
  return async text => {
    const { results } = await engine.search(text)
    const found = await Promise.all(results.slice(0, limit).map(result => result.data()))
    return found.map(({ url }) => sections[parseInt(url.slice(1))].url)
  }
}
