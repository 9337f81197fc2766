// What the plugin adds to `vite build`: the whole command, in a new process each time.
import { interleave, time } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { generateApp, prebakeWith, viteBuild } from './app.js'
import { comparePeers } from './peers.js'

const versions = { 'Vite 8': 'vite', 'Vite 7': 'vite7' }

async function measure(vite, size, usesFeatures, rounds) {
  const app = generateApp({
    size,
    view: usesFeatures ? 'both' : 'plain',
    plugins: prebakeWith(usesFeatures ? { gettext: { locales: ['de', 'pl'] } } : {}),
  })
  const build = config => () => time(() => viteBuild(app, config, versions[vite]))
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
    const rounds = vite === 'Vite 7' ? 7 : usesFeatures ? 21 : 41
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
    const large = await measure(vite, 10_000, true, 3)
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
await comparePeers()
