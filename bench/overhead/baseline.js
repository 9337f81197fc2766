// Usage: node bench/overhead/baseline.js <another built checkout of this project>
//
// Shows whether a change has made builds slower. The machine's speed drifts too much to compare
// with a figure from another day, so both checkouts build the same app in turns.
import { rmSync } from 'node:fs'
import path from 'node:path'
import { interleave, time } from '../support/measure.js'
import { printTable } from '../support/report.js'
import { generateApp, prebakeWith, viteBuild } from './app.js'

const [baseline] = process.argv.slice(2)
if (!baseline) throw new Error('Name the folder of another built checkout.')

const settings = { view: 'both', plugins: prebakeWith({ gettext: { locales: ['de', 'pl'] } }) }
const [ours, theirs] = [generateApp(settings), generateApp(settings)]
try {
  rmSync(theirs.path('node_modules/unplugin-prebake'))
  theirs.link('unplugin-prebake', path.resolve(baseline))
  const build = (app, config) => () => time(() => viteBuild(app, config))
  const contenders = {
    'no plugin': build(ours, 'without.config.js'),
    'this checkout': build(ours, 'with.config.js'),
    baseline: build(theirs, 'with.config.js'),
  }
  const times = await interleave(contenders, { rounds: 31 })
  printTable(
    'A Vite 8 build of 1,000 modules, a tenth of them with templates and messages',
    Object.entries(times).map(([plugin, ms]) => ({ plugin, ms, added: ms - times['no plugin'] })),
  )
} finally {
  ours.remove()
  theirs.remove()
}
