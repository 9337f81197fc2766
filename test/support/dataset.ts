import { compileDataset } from '../../src/plugins/search/compile.ts'
import { extensionsFor } from '../../src/plugins/search/extensions.ts'
import { readTable } from '../../src/plugins/search/read/dataset.ts'
import * as runtime from '../../src/runtime/search/compiled.ts'

/** Sizes that split even a few rows over many shards. */
export const TINY_SHARDS = {
  embedded: 0,
  listedInRoot: 6,
  records: () => 150,
  terms: () => 60,
  columns: () => 12,
}

/** The files that a build makes of `rows`, the root first. */
export function assetsOf(rows, settings = {}, sizes?) {
  const table = readTable({ path: 'rows.json', text: JSON.stringify(rows) }, settings.records)
  return compileDataset(table, settings, 'rows.json', sizes).assets
}

/** A dataset that gets its files from the map `files`. `requests` lists the names that it asked for. */
export function datasetOver(assets) {
  const requests = []
  const files = new Map(assets.map(({ name, bytes }) => [name, bytes]))
  const { imports, expression } = extensionsFor(assets[0])
  const extensions = new Function(`{ ${imports} }`, `return ${expression}`)(runtime)
  const dataset = runtime.openDataset(`memory:/${assets[0].name}`, assets[0].name, extensions)
  dataset.configure({
    async fetch(url) {
      const name = url.slice('memory:/'.length)
      requests.push(name)
      return new Response(files.get(name))
    },
  })
  return Object.assign(dataset, { files, requests })
}

export function prebuilt(rows, settings?, sizes?) {
  return datasetOver(assetsOf(rows, settings, sizes))
}
