import { cpSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { context } from 'esbuild'
import prebake from '../../dist/esbuild.mjs'
import { median, time } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'

/** Builds a graph of all the files in `folder`, and again after each edit to one script. */
export async function benchRebuild(project, folder) {
  cpSync(folder, project.path('copy'), { recursive: true })
  const files = readdirSync(project.path('copy'), { recursive: true })
    .filter(file => /\.(?:vue|[jt]sx?)$/.test(file))
    .map(file => `copy/${file.replaceAll('\\', '/')}`)
  const edited = files.find(
    file => !file.endsWith('.vue') && project.read(file).includes('$gettext('),
  )
  project.write('all.mjs', files.map(file => `import './${file}'\n`).join(''))

  // The plugin requires its parser on first need, and so gets this one, which counts.
  const require = createRequire(import.meta.url)
  const parser = require('oxc-parser')
  let parses = 0
  const parseSync = (...args) => (parses++, parser.parseSync(...args))
  require.cache[require.resolve('oxc-parser')].exports = { ...parser, parseSync }

  const build = await context({
    absWorkingDir: project.root,
    entryPoints: ['all.mjs'],
    bundle: true,
    write: false,
    logLevel: 'silent',
    // The files only have to be in the graph: their own imports may not be installed.
    loader: { '.vue': 'text', '.js': 'text', '.jsx': 'text', '.ts': 'text', '.tsx': 'text' },
    plugins: [prebake({ templates: false, search: false, gettext: { locales: ['de', 'pl'] } })],
  })
  const first = { ms: await time(build.rebuild), parses }
  const rebuilds = []
  for (let round = 0; round < 9; round++) {
    project.write(edited, `${project.read(edited)}\n;$gettext('Edit ${round}')`)
    parses = 0
    rebuilds.push({ ms: await time(build.rebuild), parses })
  }
  await build.dispose()
  if (first.parses === 0) throw new Error('the parses were not counted')

  const most = Math.max(...rebuilds.map(rebuild => rebuild.parses))
  printTable('Builds with esbuild, two locales', [
    { build: 'first', ms: first.ms, 'scripts and expressions parsed': first.parses, target: '' },
    {
      build: 'after one edit',
      ms: median(rebuilds.map(({ ms }) => ms)),
      'scripts and expressions parsed': most,
      target: verdict(most, { atMost: 1 }),
    },
  ])
}
