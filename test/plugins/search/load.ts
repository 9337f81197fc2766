import { search } from '../../../src/plugins/search/index.ts'
import { formatDiagnostic } from '../../../src/plugins/source/diagnostic.ts'
import { datasetOver } from '../../support/dataset.ts'
import { temporaryProject } from '../../support/temporary.js'

/** The feature as a bundler would drive it in one process, with what it logs and warns of. */
export function startBuild(project, datasets = {}, cacheDir = project.path('cache')) {
  const { loader, prepare } = search({ datasets })
  const [logs, warnings] = [[], []]
  const context = {
    root: project.root,
    cacheDir,
    log: text => logs.push(text),
    warn: diagnostic => warnings.push(formatDiagnostic(diagnostic, project.root)),
  }
  async function load(file, query = 'search') {
    try {
      return await loader.load(project.path(file), new URLSearchParams(query), context)
    } catch (error) {
      throw error.diagnostic ? new Error(formatDiagnostic(error.diagnostic, project.root)) : error
    }
  }
  const open = async (file, query?) => datasetOver((await load(file, query)).assets)
  return { loader, prepare: () => prepare(context), load, open, logs, warnings }
}

export function openFile(content, settings = {}, name = 'rows.json') {
  return startBuild(temporaryProject({ [name]: content }), { [name]: settings }).open(name)
}

/** The records of a file, and the first line of each warning about it. */
export async function readFile(name, content, settings = {}) {
  const build = startBuild(temporaryProject({ [name]: content }), { [name]: settings })
  const { data } = await (await build.open(name)).load()
  return { rows: [...data.values()], warnings: build.warnings.map(each => each.split('\n')[0]) }
}

/** The ids and records of a file. */
export async function entriesOf(...args) {
  return [...(await (await openFile(...args)).load()).data]
}
