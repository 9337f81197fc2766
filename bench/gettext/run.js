// Usage: node bench/gettext/run.js [folder of an app's sources]
import path from 'node:path'
import { createProject } from '../../test/support/project.js'
import { generateApp } from './app.js'
import { benchExtraction } from './extraction.js'
import { benchMerge } from './merge.js'
import { benchProject } from './project.js'
import { benchRebuild } from './rebuild.js'
import { benchSize } from './size.js'

const [given] = process.argv.slice(2)
const project = createProject({}, { packages: ['esbuild'] })
try {
  const folder = given ? path.resolve(given) : project.path('app')
  if (!given) {
    for (const [file, text] of Object.entries(generateApp())) project.write(`app/${file}`, text)
  }
  await benchExtraction(project, folder)
  await benchRebuild(project, folder)
  await benchMerge(project)
  await benchProject()
  await benchSize(project)
} finally {
  project.remove()
}
