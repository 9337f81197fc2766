import path from 'node:path'
import { checkout } from '../../test/support/project.js'
import { interleave } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { timeCommand } from './command.js'

/** Each tool's command, in a new process every time, writes the template of `folder`. */
export async function benchExtraction(project, folder) {
  const config = {
    input: { path: folder, include: ['**/*.{js,jsx,ts,tsx,vue}'] },
    output: { path: '.', potPath: 'vue3-gettext.pot', locales: [], linguas: false },
  }
  project.write('gettext.config.cjs', `module.exports = ${JSON.stringify(config)}`)
  const scripts = {
    'xgettext-vue': ['dist/bin/xgettext-vue.mjs', '-D', folder, '.', '-o', 'xgettext-vue.pot'],
    'vue3-gettext': ['node_modules/vue3-gettext/dist/gettext_extract.js'],
    'gettext-extractor': ['bench/gettext/gettext-extractor.cjs', folder, 'gettext-extractor.pot'],
  }
  const contenders = Object.entries(scripts).map(([name, [script, ...args]]) => [
    name,
    () => {
      project.write(`${name}.pot`, '')
      return timeCommand(process.execPath, [path.join(checkout, script), ...args], project.root)
    },
  ])
  const times = await interleave(Object.fromEntries(contenders), { rounds: 11 })

  const targets = { 'gettext-extractor': { atMost: 0.6 } }
  printTable(
    'Extraction, cold',
    Object.entries(times).map(([tool, ms]) => {
      const ratio = times['xgettext-vue'] / ms
      return {
        tool,
        messages: String(project.read(`${tool}.pot`).match(/^msgid /gm).length - 1),
        ms,
        'ours / theirs': ratio,
        target: targets[tool] && verdict(ratio, targets[tool]),
      }
    }),
  )
}
