// Runs a bundler in a process of its own:
//
//   node command.js build <bundler> <settings>…   one build for each, and prints the last one's log
//   node command.js serve <bundler> <settings>    prints the URL of the dev server, and goes on
//
// Settings are JSON. Their `root` is the working directory unless it is given.
import { bundlers } from './index.js'

const [action, name, ...runs] = process.argv.slice(2)
let result
for (const { root = process.cwd(), ...settings } of runs.map(each => JSON.parse(each))) {
  result = await bundlers[name][action](root, settings)
}
console.log(JSON.stringify(action === 'serve' ? { url: result.url } : result))
