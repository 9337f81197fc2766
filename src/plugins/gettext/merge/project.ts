// Which folders and files make up a project: the place where a message is looked for before its
// entries turn obsolete.
import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import type { Context } from '../../feature.ts'
import { canonicalPath, isInside, relativePath } from '../../source/paths.ts'
import { catalogPaths, templatePath, type Settings } from '../options.ts'

/** The nearest folder that holds the root, the template and the catalogs. */
export function projectFolder(settings: Settings, root: string): string {
  const files = [templatePath(settings, root), ...catalogPaths(settings, root).keys()]
  // A whole disk is no project, so that of /app and /locales is /app alone.
  const candidates = ancestorsOf(root).slice(0, -1)
  const holding = (paths: string[]): string | undefined =>
    candidates.find(folder => paths.every(file => isInside(folder, file)))
  // Apps may share catalogs through a symbolic link, but a link may also lead anywhere on a machine.
  const linked = holding([...files, ...files.map(canonicalPath)])
  return linked && !isInside(linked, canonicalPath(homedir())) ? linked : (holding(files) ?? root)
}

/** The folders that hold no sources because builds write to them. */
export function outputFolders({ root, outputDirs }: Context): string[] {
  return outputDirs
    .map(folder => path.resolve(folder))
    .map(folder => {
      // Beside build/client there is usually a build/server.
      const [top] = relativePath(root, folder).split('/')
      return top === 'build' || top === 'out' ? path.join(root, top) : folder
    })
    .filter(folder => !isInside(folder, root))
}

/** The monorepo that a project lies in, else its package: as far as its imports usually reach. */
export function workspaceFolder(project: string): string {
  const folders = ancestorsOf(project).slice(0, -1)
  const declaresWorkspaces = (folder: string): boolean =>
    existsSync(path.join(folder, 'pnpm-workspace.yaml')) ||
    readIfAny(path.join(folder, 'package.json')).includes('"workspaces"')
  const isPackage = (folder: string): boolean => existsSync(path.join(folder, 'package.json'))
  return folders.find(declaresWorkspaces) ?? folders.find(isPackage) ?? project
}

/** The top folder of the git repository that a folder lies in. */
export function repositoryOf(folder: string): string | undefined {
  return ancestorsOf(folder).find(each => existsSync(path.join(each, '.git')))
}

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}

/** A file's text, or no text where it cannot be read. */
export function readIfAny(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}
