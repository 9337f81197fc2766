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
const CALLS = { element: 10_000, row: 3000, interactive: 1500, card: 800 }
const FACON_TARGETS = { element: 6, row: 4, card: 2.5 }
const AS_FAST_AS_SOLID = ['interactive', 'card']
const NAMES = Object.keys(TEMPLATES)
/** These use no class object, listener or property, so facon can build them too. */
const PLAIN = Object.keys(FACON_TARGETS)

const contendersFor = name =>
  Object.keys(CONTENDERS).filter(key => PLAIN.includes(name) || !CONTENDERS[key].isPlain)

/** These three are close, so telling them apart takes more rounds than the rest need. */
export function benchmarkCloseRace() {
  return inBrowser(async ({ timeStage }) => {
    printCloseRace(await timeStage('appended', 31, ['html, compiled', 'hand-written', 'Solid']))
  })
}

export function benchmarkDom() {
  return inBrowser(async ({ tab, scripts, timeStage }) => {
    const made = await timeStage('made', 9)
    printSpeedUps('Templates: making the DOM, speed-up over facon, or else over lit-html', made)
    printFaconTargets(made)
    printSpeedUps('Templates: appending it to the page too', await timeStage('appended', 9))
    printSpeedUps('Templates: with style and layout too', await timeStage('laid out', 5))
    const first = await measureAll(
      name => contender => timeFirstCall(tab, scripts[contender][name]),
      5,
    )
    printTable(
      'Templates: running a module and its first call, in microseconds',
      rowsOf(first, (times, contender) => times[contender]),
    )
  })
}

async function inBrowser(measure) {
  const scripts = await buildScripts()
  const browser = await launchBrowser(['--js-flags=--expose-gc'])
  try {
    const tab = await openTab(browser)
    await loadAndCheck(tab, scripts)
    const timeStage = (stage, rounds, contenders) =>
      measureAll(name => contender => timeCalls(tab, contender, name, stage), rounds, contenders)
    await measure({ tab, scripts, timeStage })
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
      for (const name of NAMES.filter(key => contendersFor(key).includes(contender))) {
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
      isOdd: id % 2 === 1,
      ...Object.fromEntries(
        ['select', 'toggle', 'remove'].map(key => [key, () => globalThis.heard.push(key)]),
      ),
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

/** Every contender must give the same markup, state, listeners and references. */
async function loadAndCheck({ page }, scripts) {
  for (const name of NAMES) {
    const outputs = []
    for (const contender of contendersFor(name)) {
      const script = scripts[contender][name]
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
  globalThis.heard = []
  globalThis.makers[key](host, 3)
  for (const element of host.querySelectorAll('*')) {
    for (const type of ['click', 'change']) element.dispatchEvent(new Event(type))
  }
  const describe = node =>
    node.nodeType === 1
      ? [
          node.localName,
          Object.fromEntries(
            Array.from(node.attributes, ({ name, value }) => [name, value.trim()]),
          ),
          node.checked,
          // lit-html leaves comments to find its way back.
          [...node.childNodes].filter(child => child.nodeType !== 8).map(describe),
        ]
      : node.data
  return [describe(host), globalThis.heard, Object.values(globalThis.references).map(describe)]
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
async function measureAll(measurer, rounds, only) {
  const times = {}
  for (const name of NAMES) {
    const contenders = (only ?? contendersFor(name)).map(key => [key, () => measurer(name)(key)])
    times[name] = await interleave(Object.fromEntries(contenders), { rounds })
  }
  return times
}

function rowsOf(times, figure) {
  return Object.keys(CONTENDERS).map(contender => ({
    contender,
    ...Object.fromEntries(
      NAMES.map(name => [name, contender in times[name] ? figure(times[name], contender) : '']),
    ),
  }))
}

function printSpeedUps(title, times) {
  const baseline = row => row.facon ?? row['lit-html']
  const rows = rowsOf(times, (row, contender) => baseline(row) / row[contender])
  const microseconds = Object.fromEntries(NAMES.map(name => [name, baseline(times[name])]))
  printTable(title, [{ contender: 'baseline (µs a call)', ...microseconds }, ...rows.slice(1)])
}

function printFaconTargets(made) {
  const rows = PLAIN.map(template => {
    const ratio = made[template].facon / made[template]['facon, compiled']
    return { template, ratio, target: verdict(ratio, { atLeast: FACON_TARGETS[template] }) }
  })
  printTable('Templates: the speed of compiled facon over that of facon', rows)
}

function printCloseRace(times) {
  const rows = NAMES.map(template => {
    const { 'html, compiled': ours, 'hand-written': byHand, Solid } = times[template]
    return {
      template,
      'html, µs': ours,
      '÷ hand-written': ours / byHand,
      target: verdict(ours / byHand, { atMost: PLAIN.includes(template) ? 1.1 : 1.2 }),
      '÷ Solid': ours / Solid,
      'its target': AS_FAST_AS_SOLID.includes(template)
        ? verdict(ours / Solid, { atMost: 1 })
        : undefined,
    }
  })
  printTable('Templates: the time to make and append the DOM', rows)
}
