// How well each engine ranks judged collections. Every engine indexes the title and the text with no
// boost and with its own default parameters, and gets each query whole, as plain words.
import lunr from 'lunr'
import MiniSearch from 'minisearch'
import { printTable, verdict } from '../support/report.js'
import { readCollection } from './collections.js'
import { cities, sample } from './datasets.js'
import { mean } from './figures.js'
import { buildSite } from './site.js'

const DEPTH = 10
const fields = ['title', 'text']

/** Each engine takes the rows, and gives a function from a query to ids, best first. */
const engines = {
  find: rows => ours(rows),

  // It stems and drops English stop words by default. Punctuation would be read as operators.
  lunr(rows) {
    const index = lunr(builder => {
      for (const field of fields) builder.field(field)
      for (const row of rows) builder.add(row)
    })
    return text => index.search(text.replace(/[^\w\s]/g, ' ')).map(hit => Number(hit.ref))
  },

  MiniSearch: rows => miniSearch(rows),

  // It has no stemmer or stop words of its own, and takes them through `processTerm`.
  'MiniSearch, stemmed': rows =>
    miniSearch(rows, {
      processTerm(term) {
        const token = lunr.stopWordFilter(new lunr.Token(term.toLowerCase()))
        return token && lunr.stemmer(token).toString()
      },
    }),
}

async function ours(rows, checkout) {
  const site = await buildSite(rows, { searchInFields: fields, language: 'en' }, checkout)
  const dataset = await site.open()
  return async text => (await dataset.find(text, { limit: DEPTH })).hits.map(hit => hit.id)
}

function miniSearch(rows, options) {
  const index = new MiniSearch({ fields, ...options })
  index.addAll(rows)
  return text => index.search(text).map(hit => hit.id)
}

export default async function ranking({ collections, baseline, quick }) {
  if (collections.length > 0) await rankCollections(collections, baseline)
  else console.log('\nnDCG is left out: name the folder of a judged collection with --collection.')
  if (!quick) await rankNames()
}

async function rankNames() {
  const rows = cities.readRows()
  const dataset = await (await buildSite(rows, cities.settings)).open()
  const table = []
  for (const method of ['find', 'search']) {
    let first = 0
    for (const { name } of sample(rows, 1000)) {
      const { hits } = await dataset[method](name, { limit: 1 })
      if (hits[0]?.item.name === name) first++
    }
    table.push({ method, 'a city spelt just so comes first': String(first) })
  }
  printTable('Ranking: the full names of 1,000 cities', table)
}

async function rankCollections(collections, baseline) {
  const compared = { ...engines, ...(baseline && { baseline: rows => ours(rows, baseline) }) }
  const table = []
  for (const { name, rows, queries } of collections.map(readCollection)) {
    const scores = {}
    for (const [engine, create] of Object.entries(compared)) {
      const search = await create(rows)
      const each = []
      for (const { text, gains } of queries) each.push(ndcg(await search(text), gains))
      scores[engine] = mean(each)
    }
    const beside = (engine, atLeast) => {
      const ratio = scores.find / scores[engine]
      return `${ratio.toFixed(3)}, ${verdict(ratio, { atLeast })}`
    }
    table.push({
      collection: name,
      documents: rows.length.toLocaleString('en'),
      queries: queries.length,
      ...scores,
      'find ÷ lunr': beside('lunr', 0.97),
      ...(baseline && { 'find ÷ baseline': beside('baseline', 0.99) }),
    })
  }
  printTable(`Ranking: nDCG@${DEPTH}`, table)
}

/** Normalised discounted cumulative gain: 1 is the best order that the judgements allow. */
function ndcg(ids, gains) {
  const discounted = list =>
    list.slice(0, DEPTH).reduce((sum, gain, rank) => sum + gain / Math.log2(rank + 2), 0)
  const ideal = [...gains.values()].sort((a, b) => b - a)
  return discounted(ids.map(id => gains.get(id) ?? 0)) / discounted(ideal)
}
