import { search } from '../../../../src/plugins/search/index.ts'
import { formatDiagnostic } from '../../../../src/plugins/source/diagnostic.ts'
import { datasetOver } from '../../../support/dataset.ts'
import { temporaryProject } from '../../../support/temporary.js'

/** A project with `files` and the collection `docs`, driven as a bundler would in one process. */
export function startSite(files, options = {}, contextFor = _project => ({})) {
  const project = temporaryProject(files, { linked: false })
  const { generator } = search({ collections: { docs: { files: 'docs/**', ...options } } })
  const [logs, warnings] = [[], []]
  const context = {
    root: project.root,
    cacheDir: project.path('node_modules/.cache'),
    outputDirs: [],
    log: text => logs.push(text),
    warn: diagnostic => warnings.push(formatDiagnostic(diagnostic, project.root)),
    ...contextFor(project),
  }
  async function generate(name = 'docs') {
    try {
      return await generator.generate(name, context)
    } catch (error) {
      throw error.diagnostic ? new Error(formatDiagnostic(error.diagnostic, project.root)) : error
    }
  }
  const open = async () => datasetOver((await generate()).assets)
  const records = async () => [...(await (await open()).load()).data.values()]
  const urls = async () => (await records()).map(({ url }) => url)
  return { ...project, generate, open, records, urls, logs, warnings }
}

/** The records of a collection of one page. */
export function recordsOf(content, extension = 'md', options = {}) {
  return startSite({ [`docs/page.${extension}`]: content }, options).records()
}

/** All that is searched and shown of a page, but for its title. */
export async function textOf(content, extension?) {
  const [top, ...sections] = await recordsOf(content, extension)
  return [top.text, ...sections.flatMap(({ heading, text }) => [heading, text])].join(' ').trim()
}
