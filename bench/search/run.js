// Search beside MiniSearch, FlexSearch and Orama. `node run.js cities` runs one part: the parts are
// cities, wordnet and growth.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { createProject } from '../../test/support/project.js'
import { median } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { coldStartInChromium } from './browser.js'
import { cities, multiply, sample, wordnet } from './datasets.js'
import { typeInto } from './keystrokes.js'
import { peers } from './peers.js'

const ENGINES = ['prebake', ...Object.keys(peers)]
const MB = 1e6

const TARGETS = {
  'cold start, ms': { MiniSearch: { atLeast: 25 }, FlexSearch: { atLeast: 25 } },
  'cold start in Chromium, ms': { MiniSearch: { atLeast: 15 } },
  'mean keystroke, ms': { MiniSearch: { atLeast: 50 }, FlexSearch: { atLeast: 5 } },
  'index gzipped, MB': { MiniSearch: { atMost: 0.4 } },
  'memory after the first query, MB': { MiniSearch: { atMost: 0.1 } },
  'file to served files, ms': { MiniSearch: { atLeast: 1 } },
}

async function compare(dataset) {
  const rows = dataset.readRows()
  await withProject(dataset, rows, async (project, run) => {
    // Where a peer has no target it gets one round, to keep the run short.
    const builds = inTurns(engine => run({ task: 'build', engine }), { Orama: 1, FlexSearch: 1 })
    const cached = run({ task: 'build', engine: 'prebake', keepCache: true })
    const starts = inTurns(engine => run({ task: 'start', engine }), { Orama: 1 })
    const chromium = await coldStartInChromium(project, dataset)
    const typed = await typeInto(project, dataset, rows)

    const each = figure => Object.fromEntries(ENGINES.map(engine => [engine, figure(engine)]))
    const measures = {
      'cold start, ms': each(engine => starts(engine, 'ms')),
      'cold start in Chromium, ms': chromium,
      'mean keystroke, ms': each(engine => typed.figures[engine].mean),
      'median keystroke, ms': each(engine => typed.figures[engine].median),
      'worst keystroke, ms': each(engine => typed.figures[engine].worst),
      'index gzipped, MB': each(engine => gzipSync(indexFile(project, engine)).length / MB),
      'memory after the first query, MB': each(engine => starts(engine, 'bytes') / MB),
      'file to served files, ms': each(engine => builds(engine, 'ms')),
      'the same, but peers only index, ms': each(engine => builds(engine, 'indexingMs')),
      'unchanged, from the disk cache, ms': { prebake: cached.ms },
    }
    printTable(
      `Search: ${dataset.name}, ${rows.length.toLocaleString('en')} rows`,
      Object.entries(measures).map(([name, figures]) => tableRow(name, figures, TARGETS[name])),
    )
    console.log(`\n${typed.count} keystrokes; all engines agreed on ${typed.checked} queries.`)
    console.log("Orama's index holds its records too.")
    if (dataset === cities) await printQualities(project, rows)
  })
}

/** Times are shown as how many times faster we are, and sizes as our share of the peer's. */
function tableRow(measure, figures, targets = {}) {
  const cell = peer => {
    if (figures[peer] === undefined) return ''
    const isTime = measure.endsWith('ms')
    const ratio = isTime ? figures[peer] / figures.prebake : figures.prebake / figures[peer]
    const judged = targets[peer] ? `, ${verdict(ratio, targets[peer])}` : ''
    return `${round(figures[peer])} (${round(ratio)}${isTime ? '×' : ' of it'}${judged})`
  }
  const cells = Object.keys(peers).map(peer => [peer, cell(peer)])
  return { measure, prebake: figures.prebake, ...Object.fromEntries(cells) }
}

async function printQualities(project, rows) {
  const { default: dataset } = await import(pathToFileURL(project.path('out/main.js')))
  let first = 0
  for (const { name } of sample(rows, 1000)) {
    if ((await dataset.search(name, { limit: 1 })).hits[0]?.item.name === name) first++
  }
  const size = gzipSync(project.read('out/main.js')).length
  printTable('Search: ranking and size', [
    {
      measure: 'of 1,000 full names, a city spelt just so comes first',
      figure: String(first),
      target: verdict(first, { atLeast: 990 }),
    },
    {
      measure: 'a ?search import, minified and gzipped, bytes',
      figure: String(size),
      target: verdict(size, { atMost: 6000 }),
    },
  ])
}

async function growth() {
  const rows = cities.readRows()
  const measured = []
  for (const times of [1, 10]) {
    await withProject(cities, multiply(rows, times), (project, run) => {
      const { ms, processorMs, peakBytes } = run({ task: 'build', engine: 'prebake' })
      const { bytes } = run({ task: 'start', engine: 'prebake' })
      const index = indexFile(project, 'prebake').length
      measured.push([ms, processorMs, peakBytes / MB, index / MB, bytes / MB])
    })
  }
  const names = [
    'build, ms',
    'processor time of the build, ms',
    'peak memory of the build, MB',
    'index, MB',
    'memory in use, MB',
  ]
  const [once, tenfold] = measured
  printTable(
    'Search: ten times the cities, with ten times the names',
    names.map((measure, at) => ({
      measure,
      '1×': once[at],
      '10×': tenfold[at],
      growth: tenfold[at] / once[at],
    })),
  )
}

/** Gives `work` a project that imports the rows, and a function that runs a task of task.js in it. */
async function withProject({ fields, firstQuery }, rows, work) {
  const project = createProject({
    'package.json': '{ "type": "module" }',
    'rows.json': JSON.stringify(rows),
    'main.js': `export { default } from './rows.json?search&fields=${fields}'`,
  })
  const script = fileURLToPath(new URL('task.js', import.meta.url))
  const run = task => {
    const settings = JSON.stringify({ ...task, root: project.root, fields, query: firstQuery })
    const output = execFileSync(process.execPath, ['--expose-gc', script, settings], {
      stdio: 'pipe',
    })
    return JSON.parse(String(output).trim().split('\n').at(-1))
  }
  try {
    await work(project, run)
  } finally {
    project.remove()
  }
}

/** Runs the engines in turn, three rounds unless told otherwise, and gives a look-up of medians. */
function inTurns(measure, rounds) {
  const results = Object.fromEntries(ENGINES.map(engine => [engine, []]))
  for (let turn = 0; turn < 3; turn++) {
    for (const engine of ENGINES)
      if (turn < (rounds[engine] ?? 3)) results[engine].push(measure(engine))
  }
  return (engine, figure) => median(results[engine].map(result => result[figure]))
}

function indexFile(project, engine) {
  const isIndex = name => name.endsWith('.bin')
  const ours = () => `out/${readdirSync(project.path('out'), { recursive: true }).find(isIndex)}`
  return readFileSync(project.path(engine === 'prebake' ? ours() : `${engine}.txt`))
}

const parts = { cities: () => compare(cities), wordnet: () => compare(wordnet), growth }
const chosen = process.argv.slice(2)
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) await parts[name]()
