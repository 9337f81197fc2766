// Which folders and files make up a project: the place where a message is looked for before its
// entries turn obsolete.
import { existsSync, readdirSync, readFileSync, realpathSync, type Dirent } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import type { Ignore } from 'ignore'
import type { Context } from '../../feature.ts'
import { lazy } from '../../source/lazy.ts'
import { relativePath } from '../../source/paths.ts'
import { kindOf } from '../extract/extract.ts'
import { catalogPaths, templatePath, type Settings } from '../options.ts'

const ignore = lazy<typeof import('ignore')>('ignore')

/** Dependencies and the stores of version control hold no sources, whatever .gitignore says. */
const STORE_FOLDER = /^(?:node_modules|\.(?:git|hg|svn|jj|yarn))$/

/** A build knows its own output folder, but those of other apps and modes only by their usual names. */
const OUTPUT_FOLDER = /^(?:dist(?:[-_.].+)?|\.(?:next|nuxt|output|svelte-kit|astro))$/

/** The nearest folder that holds the root, the template and the catalogs. */
export function projectFolder(settings: Settings, root: string): string {
  const files = [templatePath(settings, root), ...catalogPaths(settings, root).keys()]
  // A whole disk is no project, so that of /app and /locales is /app alone.
  const candidates = ancestorsOf(root).slice(0, -1)
  const holding = (paths: string[]): string | undefined =>
    candidates.find(folder => paths.every(file => contains(folder, file)))
  // Apps may share catalogs through a symbolic link, but a link may also lead anywhere on a machine.
  const linked = holding([...files, ...files.map(realPathOf)])
  return linked && !contains(linked, homedir()) ? linked : (holding(files) ?? root)
}

/**
 * The folders that a reference may start from, the likeliest first. Other tools write references from
 * where they run, which for a back end is a folder above its catalogs.
 */
export function referenceBases(settings: Settings, root: string, project: string): string[] {
  const files = [templatePath(settings, root), ...catalogPaths(settings, root).keys()]
  const above = files.flatMap(file => ancestorsOf(path.dirname(file)))
  return [...new Set([project, root, ...above.filter(folder => contains(project, folder))])]
}

/** Where a file lies behind all symbolic links, or will lie once it is written. */
export function realPathOf(file: string): string {
  try {
    return realpathSync(file)
  } catch {
    const folder = path.dirname(file)
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file))
  }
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
    .filter(folder => !contains(folder, root))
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

export function contains(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep)
}

/** The patterns of one ignore file, which speak of paths from `folder`. */
interface IgnoreFile {
  folder: string
  patterns: Ignore
}

/** The files of one folder that are of a kind that we read. */
export interface Listing {
  folder: string
  names: string[]
  /** Matching patterns is slow, so it is left until a file turns out to hold a wanted message. */
  isIgnored(file: string): boolean
}

/** Lists the sources below `top`, leaving out `outputDirs` and the folders that git ignores. */
export function listSources(top: string, outputDirs: string[]): Listing[] {
  const listings: Listing[] = []

  function visit(folder: string, inherited: IgnoreFile[]): void {
    const children = readFolder(folder)
    const hasOwn = children.some(({ name }) => name === '.gitignore')
    const ignoreFiles = hasOwn ? [...inherited, readIgnoreFile(folder, '.gitignore')] : inherited
    const names: string[] = []
    for (const child of children) {
      if (child.isFile() && kindOf(child.name)) names.push(child.name)
      if (!child.isDirectory() || STORE_FOLDER.test(child.name) || OUTPUT_FOLDER.test(child.name))
        continue
      const inner = path.join(folder, child.name)
      if (!outputDirs.includes(inner) && !isIgnored(inner, '/', ignoreFiles)) {
        visit(inner, ignoreFiles)
      }
    }
    if (names.length === 0) return
    listings.push({ folder, names, isIgnored: file => isIgnored(file, '', ignoreFiles) })
  }

  visit(top, ignoreFilesAbove(top))
  return listings
}

/** The ignore files of the repository that apply to `top` from outside it, outermost first. */
function ignoreFilesAbove(top: string): IgnoreFile[] {
  const folders = ancestorsOf(top)
  const depth = folders.findIndex(folder => existsSync(path.join(folder, '.git')))
  if (depth < 0) return []
  const files = [
    readIgnoreFile(folders[depth], '.git/info/exclude'),
    ...folders
      .slice(1, depth + 1)
      .reverse()
      .map(folder => readIgnoreFile(folder, '.gitignore')),
  ]
  // A project inside an ignored folder, such as node_modules, is not a part of that repository.
  return depth > 0 && isIgnored(top, '/', files) ? [] : files
}

/** As in git, the innermost file that has a pattern for a path decides. */
function isIgnored(file: string, ending: '/' | '', ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = patterns.test(relativePath(folder, file) + ending)
    if (ignored || unignored) return ignored
  }
  return false
}

function readIgnoreFile(folder: string, name: string): IgnoreFile {
  const patterns = ignore()({ ignorecase: false, allowRelativePaths: true })
  return { folder, patterns: patterns.add(readIfAny(path.join(folder, name))) }
}

/** A folder and those above it, nearest first. */
function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}

/** A folder that we may not read, such as a database's volume, holds nothing that is bundled. */
function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** A file's text, or no text where it cannot be read. */
export function readIfAny(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}
