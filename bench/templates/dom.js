// Main-thread CPU time in Chromium to make a template's DOM.
import assert from 'node:assert/strict'
import { fileURLToPath } from 'node:url'
import { launchBrowser } from '../../test/support/browser.js'
import { bundle } from '../../test/support/bundle.js'
import { createProject } from '../../test/support/project.js'
import { interleave } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { CONTENDERS } from './contenders.js'
import { TEMPLATES } from './templates.js'

/** Calls in one measurement. Layout is so slow that a tenth of them will do. */
const CALLS = { element: 10_000, row: 3000, card: 800 }
const FACON_TARGETS = { element: 6, row: 4, card: 2.5 }
const NAMES = Object.keys(TEMPLATES)

export async function benchmarkDom() {
  const scripts = await buildScripts()
  const browser = await launchBrowser(['--js-flags=--expose-gc'])
  try {
    const tab = await openTab(browser)
    await loadAndCheck(tab, scripts)
    const timeStage = (stage, rounds) =>
      measureAll(name => contender => timeCalls(tab, contender, name, stage), rounds)
    const made = await timeStage('made', 61)
    printSpeedUps('Templates: making the DOM, speed-up over facon', made)
    printTargets(made)
    printSpeedUps('Templates: appending it to the page too', await timeStage('appended', 31))
    printSpeedUps('Templates: with style and layout too', await timeStage('laid out', 21))
    const first = await measureAll(
      name => contender => timeFirstCall(tab, scripts[contender][name]),
      9,
    )
    printTable(
      'Templates: running a module and its first call, in microseconds',
      rowsOf(first, (times, contender) => times[contender]),
    )
  } finally {
    await browser.close()
  }
}

/** Contender → template → a script that sets `app`. */
async function buildScripts() {
  const project = createProject({}, { packages: ['facon'] })
  const nodePaths = [fileURLToPath(new URL('../node_modules', import.meta.url))]
  const scripts = {}
  try {
    for (const [contender, { write, isCompiled }] of Object.entries(CONTENDERS)) {
      scripts[contender] = {}
      for (const name of NAMES) {
        project.write('main.js', write(name))
        const plugin = isCompiled ? {} : false
        const settings = { plugin, nodePaths, format: 'iife', globalName: 'app', minify: true }
        scripts[contender][name] = (await bundle(project, 'main.js', settings)).code
      }
    }
  } finally {
    project.remove()
  }
  return scripts
}

async function openTab(browser) {
  const page = await browser.newPage()
  await page.setContent(
    '<!doctype html><body hidden><div id="blocks"></div><table><tbody id="rows"></table>',
  )
  await page.evaluate(() => {
    globalThis.makers = {}
    globalThis.records = Array.from({ length: 100 }, (_, id) => ({
      id,
      kind: id % 2 ? 'odd' : 'even',
      title: `Trail tent ${id}`,
      author: `Maker ${id}`,
      summary: `A tent for ${id} nights in any weather, which packs small.`,
      price: `${id}.50`,
      stock: id * 3,
    }))
  })
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const taskSeconds = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'TaskDuration',
    ).value
  return {
    page,
    /** The microseconds of CPU time that the page's main thread spends on an expression. */
    async time(expression) {
      const before = await taskSeconds()
      await session.send('Runtime.evaluate', { expression: `${expression}; 0` })
      return ((await taskSeconds()) - before) * 1e6
    },
  }
}

/** Every contender must give the same markup and the same references. */
async function loadAndCheck({ page }, scripts) {
  for (const name of NAMES) {
    const outputs = []
    for (const [contender, { [name]: script }] of Object.entries(scripts)) {
      // Each gets a loop of its own, so that no call site sees two contenders.
      await page.evaluate(`${script}; makers[${JSON.stringify(contender + name)}] = (make => (host, calls) => {
        // ${contender} ${name}
        for (let call = 0; call < calls; call++) {
          const node = make(records[call % 100])
          if (host) host.appendChild(node)
        }
      })(app.default); 0`)
      outputs.push(await page.evaluate(describeOutput, contender + name))
    }
    for (const output of outputs) assert.deepEqual(output, outputs[0])
  }
}

function describeOutput(key) {
  const host = document.createElement('div')
  globalThis.references = {}
  globalThis.makers[key](host, 3)
  const describe = node =>
    node.nodeType === 1
      ? [
          node.localName,
          Object.fromEntries(Array.from(node.attributes, ({ name, value }) => [name, value])),
          // lit-html leaves comments to find its way back.
          [...node.childNodes].filter(child => child.nodeType !== 8).map(describe),
        ]
      : node.data
  return [describe(host), Object.values(globalThis.references).map(describe)]
}

async function timeCalls({ page, time }, contender, name, stage) {
  const hasLayout = stage === 'laid out'
  const calls = hasLayout ? CALLS[name] / 10 : CALLS[name]
  const host = name === 'row' ? 'rows' : 'blocks'
  await page.evaluate(`rows.textContent = blocks.textContent = ''; gc()`)
  const steps = [
    `makers[${JSON.stringify(contender + name)}](${stage === 'made' ? null : host}, ${calls})`,
    hasLayout ? 'document.body.hidden = false; document.body.offsetHeight' : '',
    // The page is not painted between measurements.
    'document.body.hidden = true',
  ]
  return (await time(steps.join(';'))) / calls
}

let copies = 0

/** A fresh copy of a script is compiled afresh, as on a visit. The mean of several is steadier. */
async function timeFirstCall({ time }, script) {
  const count = 20
  const copy = () =>
    `(0, eval)(${JSON.stringify(`/* ${copies++} */${script}; app.default(records[0])`)})`
  return (await time(Array.from({ length: count }, copy).join(';'))) / count
}

/** Template → contender → its median. */
async function measureAll(measurer, rounds) {
  const times = {}
  for (const name of NAMES) {
    const contenders = Object.keys(CONTENDERS).map(key => [key, () => measurer(name)(key)])
    times[name] = await interleave(Object.fromEntries(contenders), { rounds })
  }
  return times
}

function rowsOf(times, figure) {
  return Object.keys(CONTENDERS).map(contender => ({
    contender,
    ...Object.fromEntries(NAMES.map(name => [name, figure(times[name], contender)])),
  }))
}

function printSpeedUps(title, times) {
  const [, ...rows] = rowsOf(times, (row, contender) => row.facon / row[contender])
  const [facon] = rowsOf(times, row => row.facon)
  printTable(title, [{ ...facon, contender: 'facon (µs a call)' }, ...rows])
}

function printTargets(times) {
  const row = (measure, ratio, atLeast) => ({
    measure,
    ratio,
    target: atLeast && verdict(ratio, { atLeast }),
  })
  const speed = (name, ours, theirs) => times[name][theirs] / times[name][ours]
  printTable('Templates: targets', [
    ...NAMES.map(name =>
      row(
        `compiled facon ÷ facon, ${name}`,
        speed(name, 'facon, compiled', 'facon'),
        FACON_TARGETS[name],
      ),
    ),
    ...['row', 'card'].map(name =>
      row(`html ÷ hand-written, ${name}`, speed(name, 'html, compiled', 'hand-written'), 0.8),
    ),
    ...NAMES.map(name => row(`html ÷ Solid, ${name}`, speed(name, 'html, compiled', 'Solid'))),
  ])
}
