// Makes one build for build.js, in a process where nothing is warm, and prints its figures.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { time } from '../support/measure.js'
import { cities, speeches } from './datasets.js'
import { sum } from './figures.js'
import { writeBundle } from './pagefind.js'
import { peers } from './peers.js'
import { bundleSite, filesIn } from './site.js'

const [root, name, engine] = process.argv.slice(2)
const { settings, shown, asPage } = { cities, speeches }[name]
const file = relative => path.join(root, relative)
const read = relative => readFileSync(file(relative), 'utf8')
const readRows = () => JSON.parse(read('rows.json'))
const ours = () => bundleSite({ root, path: file, read, settings })

const builders = {
  prebake: ours,
  cached: ours,
  async MiniSearch() {
    const peer = await peers.MiniSearch(settings.searchInFields)
    writeFileSync(file('out/index.json'), peer.save(peer.build(readRows(), shown)))
  },
  Pagefind: () => writeBundle(readRows().map(asPage), file('out')),
}

if (engine === 'prebake') rmSync(file('node_modules/.cache'), { recursive: true, force: true })
rmSync(file('out'), { recursive: true, force: true })
mkdirSync(file('out'))

const ms = await time(builders[engine])
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
const files = filesIn(file('out'))
// Pagefind works in a process of its own, which this one cannot measure.
const usage = engine !== 'Pagefind' && {
  'processor time, s': (userCPUTime + systemCPUTime) / 1e6,
  'peak memory, MB': (maxRSS * 1024) / 1e6,
}
const written = sum(files.map(each => statSync(each).size)) / 1e6
console.log(
  JSON.stringify({ 'time, s': ms / 1000, ...usage, files: files.length, 'written, MB': written }),
)
