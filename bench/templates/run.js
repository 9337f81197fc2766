// `node bench/templates/run.js` runs every part; name some of them to run only those.
import { benchmarkCompile } from './compile.js'
import { benchmarkCloseRace, benchmarkDom } from './dom.js'
import { benchmarkSaxt } from './saxt.js'
import { benchmarkSize } from './size.js'

const parts = {
  race: benchmarkCloseRace,
  dom: benchmarkDom,
  saxt: benchmarkSaxt,
  size: benchmarkSize,
  compile: benchmarkCompile,
}
const chosen = process.argv.slice(2)
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) await parts[name]()
