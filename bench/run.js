// Runs the benchmarks that are named on the command line, or all of them, one after another.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import path from 'node:path'

const folder = import.meta.dirname
const script = name => path.join(folder, name, 'run.js')
const all = readdirSync(folder).filter(name => existsSync(script(name)))
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all

const unknown = chosen.find(name => !all.includes(name))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(', ')}.`)
  process.exit(2)
}

const memory = Math.round(totalmem() / 2 ** 30)
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory} GiB, Node ${process.versions.node}`)
for (const name of chosen) {
  console.log(`\n## ${name}`)
  const { status } = spawnSync(process.execPath, [script(name)], { stdio: 'inherit' })
  if (status !== 0) process.exitCode = 1
}
