// What building costs, from the dataset's JSON file to the files that are served, and how that grows
// with the data. Every build has a process of its own. Ours includes a whole esbuild run.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { median } from '../support/measure.js'
import { printTable } from '../support/report.js'
import { cities, multiply, speeches } from './datasets.js'
import { createSite } from './site.js'

const ROUNDS = 3
const task = fileURLToPath(new URL('build-task.js', import.meta.url))

export default function build({ quick }) {
  const rounds = quick ? 1 : ROUNDS
  const table = []
  // Pagefind is left out on the cities, where one build takes over a minute.
  for (const [dataset, engines] of [
    [cities, ['prebake', 'MiniSearch']],
    [speeches, ['prebake', 'MiniSearch', 'Pagefind']],
  ]) {
    const site = createSite(dataset.readRows(), dataset.settings)
    const builds = engines.map(() => [])
    for (let round = 0; round < rounds; round++) {
      for (const [at, engine] of engines.entries()) {
        if (round === 0 || engine !== 'Pagefind') builds[at].push(run(site, dataset, engine))
      }
    }
    const add = (engine, figures) => table.push({ dataset: dataset.name, engine, ...figures })
    for (const [at, engine] of engines.entries()) add(engine, medians(builds[at]))
    add('prebake, from its disk cache', run(site, dataset, 'cached'))
  }
  printTable('Building', table)
  if (!quick) growth()
}

function growth() {
  const rows = cities.readRows()
  const [once, tenfold] = [1, 10].map(times =>
    run(createSite(multiply(rows, times), cities.settings), cities, 'prebake'),
  )
  printTable(
    'Building: ten times the cities, with ten times the names',
    Object.keys(once).map(measure => ({
      measure,
      '1×': once[measure],
      '10×': tenfold[measure],
      growth: tenfold[measure] / once[measure],
    })),
  )
}

function run(site, dataset, engine) {
  const output = execFileSync(process.execPath, [task, site.root, dataset.name, engine], {
    stdio: 'pipe',
  })
  return JSON.parse(String(output).trim().split('\n').at(-1))
}

function medians(builds) {
  const measures = Object.keys(builds[0])
  return Object.fromEntries(measures.map(name => [name, median(builds.map(each => each[name]))]))
}
