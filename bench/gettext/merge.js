import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { interleave } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { timeCommand } from './command.js'
import { createMessages, createRandom, word } from './text.js'

const MESSAGE_COUNT = 20_000
const PER_FILE = 50

const BUILD = `import { build } from 'esbuild'
import prebake from 'unplugin-prebake/esbuild'
const gettext = { locales: ['de'], template: 'merge/messages.pot', catalog: 'merge/{locale}.po' }
await build({ entryPoints: ['merge/main.js'], bundle: true, write: false, plugins: [prebake({ gettext })] })
`

/**
 * Merges a catalog with a template in which every tenth message has been edited, in a new process
 * each time. No public entry does only that, so merge-command.ts is bundled from the sources; the
 * whole build, which also bundles and extracts, is timed beside it.
 */
export async function benchMerge(project) {
  const random = createRandom(2)
  const messages = createMessages(MESSAGE_COUNT, random)
  project.write('build.mjs', BUILD)
  const build = () => timeCommand(process.execPath, ['build.mjs'], project.root)

  writeSources(project, messages)
  await build()
  const template = project.read('merge/messages.pot')
  let count = 0
  const catalog = project
    .read('merge/de.po')
    .replace(/^msgstr ""\n(?!")/gm, () => `msgstr "Übersetzung ${count++}"\n`)
  project.write('merge/old.po', catalog)
  const edit = text => text.replace(/ \w+/, ` ${word(random)}s`)
  writeSources(
    project,
    messages.map((text, index) => (index % 10 === 0 ? edit(text) : text)),
  )

  await build()
  project.write('merge/new.pot', project.read('merge/messages.pot'))
  buildSync({
    entryPoints: [fileURLToPath(new URL('merge-command.ts', import.meta.url))],
    outfile: project.path('merge/merge.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
  })

  const folder = project.path('merge')
  const contenders = {
    'our merge': () =>
      timeCommand(process.execPath, ['merge.mjs', 'old.po', 'new.pot', 'ours.po'], folder),
    'our whole build'() {
      project.write('merge/messages.pot', template)
      project.write('merge/de.po', catalog)
      return build()
    },
  }
  if (spawnSync('msgmerge', ['--version']).error) {
    console.log('\nmsgmerge is not installed, so the merge has no peer.')
  } else {
    const args = ['--previous', '--quiet', 'old.po', 'new.pot', '-o', 'gnu.po']
    contenders.msgmerge = () => timeCommand('msgmerge', args, folder)
  }
  const times = await interleave(contenders, { rounds: 5 })

  const outputs = { 'our merge': 'ours.po', 'our whole build': 'de.po', msgmerge: 'gnu.po' }
  printTable(
    'Merging 20,000 messages, a tenth of them edited',
    Object.entries(times).map(([tool, ms]) => {
      const ratio = times.msgmerge && ms / times.msgmerge
      return {
        tool,
        suggestions: String(project.read(`merge/${outputs[tool]}`).match(/^#, fuzzy/gm).length),
        ms,
        'over msgmerge': ratio,
        target: ratio && tool === 'our merge' ? verdict(ratio, { atMost: 1 }) : '',
      }
    }),
  )
}

function writeSources(project, messages) {
  let main = ''
  for (let start = 0; start < messages.length; start += PER_FILE) {
    const calls = messages.slice(start, start + PER_FILE).map(text => `$gettext('${text}')\n`)
    project.write(`merge/part-${start}.js`, calls.join(''))
    main += `import './part-${start}.js'\n`
  }
  project.write('merge/main.js', main)
}
