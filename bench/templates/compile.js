// How the plugin's CPU time grows with a template's size. esbuild's own runs in another process.
import { bundle } from '../../test/support/bundle.js'
import { createProject } from '../../test/support/project.js'
import { interleave } from '../support/measure.js'
import { printTable } from '../support/report.js'

const table = (rows, cell) => `<table>${`<tr>${cell}<td>fixed</td></tr>`.repeat(rows)}</table>`
const literal = rows => `\`${table(rows, '<td>${name}</td>')}\``

const SYNTAXES = {
  html: [
    'js',
    rows => `import { html } from 'unplugin-prebake/dom'\nexport default html${literal(rows)}`,
  ],
  facon: ['js', rows => `import f from 'facon'\nexport default f${literal(rows)}`],
  '.saxt': ['saxt', rows => table(rows, '<td textContent={name} />')],
}

export async function benchmarkCompile() {
  const project = createProject()
  const rows = []
  try {
    for (const [syntax, [extension, write]] of Object.entries(SYNTAXES)) {
      const compile = size => {
        project.write(`${size}.${extension}`, write(size))
        return () => cpuTime(() => bundle(project, `${size}.${extension}`))
      }
      const { small, large } = await interleave(
        { small: compile(500), large: compile(5000) },
        { rounds: 3 },
      )
      rows.push({ syntax, '500 rows, ms': small, '5,000 rows, ms': large, growth: large / small })
    }
  } finally {
    project.remove()
  }
  printTable('Templates: compile time at ten times the size', rows)
}

async function cpuTime(work) {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}
