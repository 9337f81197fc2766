import { compileDataset } from '../../src/plugins/search/compile.ts'
import { readTable } from '../../src/plugins/search/read/table.ts'
import { openDataset } from '../../src/runtime/search/compiled.ts'

/** The files that a build makes of `rows`, the index first. */
export function assetsOf(rows, settings = {}) {
  const table = readTable({ path: 'rows.json', text: JSON.stringify(rows) }, settings.records)
  return compileDataset(table, settings, 'rows.json').assets
}

/** A dataset that gets its files from memory. `requests` lists the names that it asked for. */
export function datasetOver(assets) {
  const requests = []
  const dataset = openDataset(`memory:/${assets[0].name}`)
  dataset.configure({
    async fetch(url) {
      const name = url.slice('memory:/'.length)
      requests.push(name)
      return new Response(assets.find(asset => asset.name === name).bytes)
    },
  })
  return Object.assign(dataset, { requests })
}

export function prebuilt(rows, settings?) {
  return datasetOver(assetsOf(rows, settings))
}
