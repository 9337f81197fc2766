// Runs one measurement in a process of its own, where nothing is warm, and prints its figures.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { time } from '../support/measure.js'
import { peers } from './peers.js'

const { task, engine, root, fields, query, keepCache } = JSON.parse(process.argv[2])
const file = name => path.join(root, name)
const read = name => readFileSync(file(name), 'utf8')

/** From the dataset's file to the files that are served. Ours includes the whole esbuild run. */
async function build() {
  let ms, indexingMs
  if (engine === 'prebake') {
    const { bundle } = await import('../../test/support/bundle.js')
    if (!keepCache) rmSync(file('node_modules/.cache'), { recursive: true, force: true })
    const project = { root, path: file, read }
    ms = indexingMs = await time(() => bundle(project, 'main.js', { minify: true }))
  } else {
    const peer = await peers[engine](fields)
    ms = await time(async () => {
      const rows = JSON.parse(read('rows.json'))
      let index
      indexingMs = await time(() => (index = peer.build(rows)))
      writeFileSync(file(`${engine}.txt`), peer.save(index))
    })
  }
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
  const processorMs = (userCPUTime + systemCPUTime) / 1000
  return { ms, indexingMs, processorMs, peakBytes: maxRSS * 1024 }
}

/** From before the library is imported to the first 20 records, and what then stays in memory. */
async function start() {
  const before = memoryInUse()
  let records
  const ms = await time(async () => {
    if (engine === 'prebake') {
      const { default: dataset } = await import(pathToFileURL(file('out/main.js')))
      records = (await dataset.search(query)).hits.map(hit => hit.item)
    } else {
      const peer = await peers[engine](fields)
      const index = peer.restore(read(`${engine}.txt`))
      const rows = peer.hasRecords ? undefined : JSON.parse(read('rows.json'))
      records = peer.search(index, query, 20).map(row => rows?.[row] ?? row)
      globalThis.kept = { index, rows }
    }
  })
  if (records.length !== 20) throw new Error(`${engine} found ${records.length} records`)
  return { ms, bytes: memoryInUse() - before }
}

function memoryInUse() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

console.log(JSON.stringify(await { build, start }[task]()))
