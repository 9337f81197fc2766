// What the plugin adds to `vite build`: the whole command, in a new process each time.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { checkout } from '../../test/support/project.js'
import { interleave, time } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { generateApp } from './app.js'

const versions = { 'Vite 8': 'vite', 'Vite 7': 'vite7' }

async function measure(vite, size, usesFeatures, rounds) {
  const app = generateApp(size, usesFeatures)
  const command = path.join(checkout, 'node_modules', versions[vite], 'bin/vite.js')
  const build = config => () =>
    time(() =>
      execFileSync(process.execPath, [command, 'build', '-c', config], {
        cwd: app.root,
        stdio: 'ignore',
      }),
    )
  try {
    const contenders = { without: build('without.config.js'), with: build('with.config.js') }
    const times = await interleave(contenders, { rounds })
    return { ...times, added: times.with - times.without }
  } finally {
    app.remove()
  }
}

const costs = []
const growth = []
for (const vite of Object.keys(versions)) {
  for (const [usesFeatures, atMost] of [
    [true, 10],
    [false, 3],
  ]) {
    // 3% of a Vite 8 build is less than its noise, and takes many rounds to see.
    const rounds = vite === 'Vite 7' ? 11 : usesFeatures ? 21 : 101
    const times = await measure(vite, 1000, usesFeatures, rounds)
    const percent = (100 * times.added) / times.without
    costs.push({
      bundler: vite,
      'our features': usesFeatures ? 'in a tenth' : 'unused',
      'without (ms)': times.without,
      'added (ms)': times.added,
      'added (%)': percent,
      target: verdict(percent, { atMost }),
    })
    if (!usesFeatures || vite !== 'Vite 8') continue
    const large = await measure(vite, 10_000, true, 5)
    const ratio = large.added / times.added
    growth.push({
      bundler: vite,
      'without (ms)': large.without,
      'added (ms)': large.added,
      'times that of 1,000': ratio,
      target: verdict(ratio, { atMost: 10 }),
    })
  }
}
printTable('Time added to a build of 1,000 modules', costs)
printTable('Time added to a build of 10,000 modules', growth)
