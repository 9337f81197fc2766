// What looking beyond the bundle's graph costs a build that changes nothing.
import { rmSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { checkout, createProject } from '../../test/support/project.js'
import { interleave } from '../support/measure.js'
import { printTable } from '../support/report.js'
import { timeCommand } from './command.js'
import { createMessages, createRandom, word } from './text.js'

const BUNDLED_FILES = 300
const OTHER_FILES = 20_000
const FILES_PER_FOLDER = 20
const MESSAGES_PER_FILE = 5

const CONFIG = `import prebake from 'unplugin-prebake/vite'
export default { logLevel: 'error', plugins: [prebake({ gettext: { locales: ['de'] } })] }
`

/** The index of messages trusts a file only once it is this old. */
const SETTLING_MS = 2100

/**
 * Runs `vite build` on one app, in a new process each time: alone, and among 20,000 other scripts
 * of which a tenth hold messages. An obsolete translation is the worst case, since any file of the
 * project may have brought its message back.
 */
export async function benchProject() {
  const cases = {
    'the app alone': { others: 0, obsolete: true },
    '20,000 more files, no obsolete entry': { others: OTHER_FILES, obsolete: false },
    '20,000 more files, obsolete entries': { others: OTHER_FILES, obsolete: true },
    'the same, with no cache folder': { others: OTHER_FILES, obsolete: true, cold: true },
  }
  const projects = new Map([0, OTHER_FILES].map(others => [others, createApp(others)]))
  try {
    const contenders = {}
    for (const project of projects.values()) await translate(project)
    await sleep(SETTLING_MS)
    for (const [name, { others, obsolete, cold }] of Object.entries(cases)) {
      contenders[name] = () => timeBuild(projects.get(others), obsolete, cold)
    }
    const times = await interleave(contenders, { rounds: 7 })
    const [alone] = Object.values(times)
    printTable(
      `An unchanged \`vite build\` of ${BUNDLED_FILES} modules, in a large project`,
      Object.entries(times).map(([project, ms]) => ({
        project,
        ms,
        'over the app alone': ms / alone,
      })),
    )
  } finally {
    for (const project of projects.values()) project.remove()
  }
}

function createApp(others) {
  const random = createRandom(3)
  const messages = createMessages((BUNDLED_FILES + others / 10) * MESSAGES_PER_FILE, random)
  const script = hasMessages =>
    Array.from({ length: MESSAGES_PER_FILE }, (_, index) => {
      const text = hasMessages ? `app.$gettext('${messages.shift()}')` : `'${word(random)}'`
      return `export function ${word(random)}${index}(app, rows) {
  const visible = rows.filter(row => row.${word(random)} && !row.${word(random)})
  return app.render({ title: ${text}, rows: visible.map(row => row.id) })
}
`
    }).join('\n')

  const project = createProject({
    'index.html': '<script type="module" src="/src/main.js"></script>',
    'vite.config.mjs': CONFIG,
    '.gitignore': 'node_modules\ndist\n*.log\n',
  })
  let main = `import de from '../locales/de.po'\nconsole.log(de)\n`
  for (let index = 0; index < BUNDLED_FILES; index++) {
    project.write(`src/part-${index}.js`, script(true))
    main += `import * as part${index} from './part-${index}.js'\nconsole.log(part${index})\n`
  }
  project.write('src/main.js', main)
  for (let index = 0; index < others; index++) {
    const folder = Math.floor(index / FILES_PER_FOLDER)
    project.write(`packages/${folder % 50}/${folder}/file-${index}.ts`, script(index % 10 === 0))
  }
  return project
}

function viteBuild({ root }) {
  const vite = path.join(checkout, 'node_modules/vite/bin/vite.js')
  return timeCommand(process.execPath, [vite, 'build'], root)
}

async function translate(project) {
  await viteBuild(project)
  const catalog = project.read('locales/de.po')
  project.write('translated.txt', catalog.replace(/^msgstr ""\n(?!")/gm, 'msgstr "Übersetzt"\n'))
}

async function timeBuild(project, obsolete, cold) {
  const retired = obsolete ? '\n#~ msgid "Gone"\n#~ msgstr "Weg"\n' : ''
  const catalog = project.read('translated.txt') + retired
  project.write('locales/de.po', catalog)
  if (cold) rmSync(project.path('node_modules/.cache'), { recursive: true, force: true })
  const ms = await viteBuild(project)
  if (project.read('locales/de.po') !== catalog) throw new Error('the build changed the catalog')
  return ms
}
