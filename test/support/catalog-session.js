import { readdirSync, statSync } from 'node:fs'
import { expect } from 'vitest'
import { gettext } from '../../src/plugins/gettext/index.ts'
import { formatDiagnostic } from '../../src/plugins/source/diagnostic.ts'

/**
 * Stands in for a bundler. Each call of the result loads the catalog that `imports` names, if any,
 * and then hands the feature a graph of these files. All paths start from the project's folder.
 */
export function session(project, { root = '.', ...options } = {}) {
  const feature = gettext({ locales: ['de'], ...options })
  return async (files, { complete = true, imports } = {}) => {
    const result = { warnings: [], logs: [] }
    const context = {
      root: project.path(root),
      cacheDir: project.path('node_modules/.cache'),
      outputDirs: [project.path('out')],
      serving: !complete,
      warn: diagnostic => result.warnings.push(formatDiagnostic(diagnostic, project.root)),
      log: text => result.logs.push(text),
    }
    feature.refresh()
    if (imports) {
      await feature.prepare(context)
      const { code } = await feature.loader.load(
        project.path(imports),
        new URLSearchParams(),
        context,
      )
      result.code = code
      result.shipped = new Function(code.replace('export default', 'return'))().messages
    }
    const graph = [...files, ...(imports ? [imports] : [])].map(project.path)
    await feature.inspectGraph({ files: graph, complete }, context)
    return result
  }
}

/** A build in a new process, which remembers nothing. */
export const build = (project, files, options, graph) => session(project, options)(files, graph)

export const GERMAN = 'locales/de.po'

/** Builds twice, and requires that the second build changes neither a file nor the bundle. */
export async function settle(project, files, options) {
  const first = await build(project, files, options, { imports: GERMAN })
  const before = snapshot(project)
  const second = await build(project, files, options, { imports: GERMAN })
  expect(snapshot(project)).toEqual(before)
  expect(second.code).toBe(first.code)
  await build(project, files, { ...options, check: true })
  return first
}

/** The files of a folder, in a form that tells any write apart, even of the same bytes. */
export function snapshot(project, folder = 'locales') {
  const names = readdirSync(project.path(folder)).map(name => `${folder}/${name}`)
  return names.map(name => [name, project.read(name), statSync(project.path(name)).mtimeMs])
}

/** The msgids of the entries that are not obsolete. */
export const idsIn = (project, file = 'locales/de.po') =>
  Array.from(project.read(file).matchAll(/^msgid "(.+)"/gm), ([, id]) => id)
