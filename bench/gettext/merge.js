import { spawnSync } from 'node:child_process'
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
 * Merges a catalog of which every tenth message has been edited. msgmerge is handed the finished
 * template; our figure is that of a whole cold build, which also bundles and extracts.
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

  const contenders = {
    'unplugin-prebake'() {
      project.write('merge/messages.pot', template)
      project.write('merge/de.po', catalog)
      return build()
    },
  }
  if (spawnSync('msgmerge', ['--version']).error) {
    console.log('\nmsgmerge is not installed, so the merge has no peer.')
  } else {
    const args = ['--previous', '--quiet', 'old.po', 'messages.pot', '-o', 'gnu.po']
    contenders.msgmerge = () => timeCommand('msgmerge', args, project.path('merge'))
  }
  const times = await interleave(contenders, { rounds: 5 })

  printTable(
    'Merging 20,000 messages, a tenth of them edited',
    Object.entries(times).map(([tool, ms]) => {
      const peer = tool === 'msgmerge'
      const ratio = times['unplugin-prebake'] / ms
      const result = project.read(peer ? 'merge/gnu.po' : 'merge/de.po')
      return {
        tool,
        suggestions: String(result.match(/^#, fuzzy/gm).length),
        ms,
        'ours / theirs': ratio,
        target: peer ? verdict(ratio, { atMost: 1 }) : '',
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
