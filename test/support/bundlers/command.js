import { bundlers } from './index.js'

const [name, settings] = process.argv.slice(2)
console.log(JSON.stringify(await bundlers[name].build(process.cwd(), JSON.parse(settings))))
