// Search beside lunr, MiniSearch, FlexSearch and Pagefind. Each part's file describes its method.
//
//   node bench/search/run.js [part…] [--quick] [--collection folder]… [--docs folder]…
//                            [--baseline folder]
//
// --quick       leaves out the slow peers, the repeats and the tenfold dataset, for tuning
// --collection  a judged collection for `ranking`, such as Cranfield (see collections.js)
// --docs        a folder of Markdown for `docs` and `box`, such as docs/ of vitejs/vite (see manual.js)
// --baseline    another built checkout of this project, to be measured beside this one
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { parseArgs } from 'node:util'

const PARTS = [
  'ranking',
  'docs',
  'keystrokes',
  'size',
  'visits',
  'first-answer',
  'box',
  'deploys',
  'build',
  'site-build',
]

const { values, positionals, tokens } = parseArgs({
  allowPositionals: true,
  tokens: true,
  options: {
    quick: { type: 'boolean' },
    collection: { type: 'string', multiple: true, default: [] },
    docs: { type: 'string', multiple: true, default: [] },
    baseline: { type: 'string' },
  },
})

const unknown = positionals.find(name => !PARTS.includes(name))
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${PARTS.join(', ')}.`)
  process.exit(2)
}

if (positionals.length === 1) {
  const { default: measure } = await import(`./${positionals[0]}.js`)
  const baseline = values.baseline && path.resolve(values.baseline)
  await measure({
    quick: values.quick,
    collections: values.collection,
    manuals: values.docs,
    baseline,
  })
} else {
  // Each part gets a process, so that none is slowed by the heap that another has left.
  const flags = tokens
    .filter(token => token.kind === 'option')
    .map(({ rawName, value }) => (value === undefined ? rawName : `${rawName}=${value}`))
  for (const part of positionals.length > 0 ? positionals : PARTS) {
    const args = [import.meta.filename, part, ...flags]
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
  }
}
