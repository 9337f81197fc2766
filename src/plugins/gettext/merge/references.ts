// The folder that references start from. A catalog does not state it, and each tool writes them from
// wherever it runs, so it is worked out from the references that are there.
import { existsSync } from 'node:fs'
import path from 'node:path'
import {
  canonicalPath,
  isFile,
  isInDependency,
  isInside,
  relativePath,
  withSlashes,
} from '../../source/paths.ts'
import type { Entry } from '../catalog/po/entry.ts'
import { parseReference } from '../catalog/po/references.ts'
import { kindOf } from '../extract/extract.ts'
import { catalogPaths, templatePath, type Settings } from '../options.ts'
import { ancestorsOf, projectFolder, repositoryOf, workspaceFolder } from './project.ts'

/** Where the references of a project's catalogs lead. */
export class References {
  /** The folder that they are written from. */
  readonly base: string
  /** The folder in which a message is looked for before it retires. */
  readonly project: string
  /** The folders that they are read from, the likeliest first. A back end has a base of its own. */
  readonly #bases: string[]

  constructor(entries: Entry[], settings: Settings, root: string) {
    const shared = projectFolder(settings, root)
    const files = [templatePath(settings, root), ...catalogPaths(settings, root).keys()]
    const aboveCatalogs = files
      .flatMap(file => ancestorsOf(path.dirname(file)))
      .filter(folder => isInside(shared, folder))
    const usual = [shared, root, ...aboveCatalogs]
    this.base = baseInUse(entries, [...new Set([...usual, ...ancestorsOf(root).slice(0, -1)])])
    this.#bases = [...new Set([this.base, ...usual])]

    // Catalogs in another checkout that speak of this one alone are not shared with those beside it.
    const repository = repositoryOf(root) ?? shared
    const isOurs = isInside(shared, repository) && isInside(repository, this.base)
    this.project = isOurs ? repository : shared
  }

  /** The file with a reference's path, if it exists. */
  fileNamed(name: string): string | undefined {
    const file = this.#bases.map(base => path.resolve(base, withSlashes(name))).find(isFile)
    const canonical = file && canonicalPath(file)
    // pnpm's real path for a package holds its version.
    return canonical && isInDependency(canonical, this.project) ? file : canonical
  }

  /** Whether a path is of a kind that we do not read, or in a checkout that this machine lacks. */
  isBeyondReach(name: string): boolean {
    if (kindOf(name) === undefined) return true
    const folder = path.dirname(path.resolve(this.base, withSlashes(name)))
    return (
      this.leadsOutside(name) &&
      !isInside(workspaceFolder(this.project), folder) &&
      !existsSync(folder)
    )
  }

  leadsOutside(name: string): boolean {
    return (
      name.startsWith('..') && !isInside(this.project, path.resolve(this.base, withSlashes(name)))
    )
  }
}

/** The first of `bases` from which the most references to scripts and components lead somewhere. */
function baseInUse(entries: Entry[], bases: string[]): string {
  const references = new Set(entries.flatMap(entry => entry.references))
  const paths = new Set(Array.from(references, each => withSlashes(parseReference(each).path)))
  // A page is as likely to be a back end's, whose tools may write from another folder.
  const names = [...paths].filter(name => (kindOf(name) ?? 'html') !== 'html')
  const scores = bases.map(base => scoreOf(base, names))
  return bases[scores.indexOf(Math.max(...scores))]
}

/** A file that has moved still counts for a little, as long as its top folder is there. */
const SCORE = { file: 2, topFolder: 1 }

function scoreOf(base: string, names: string[]): number {
  const leadsSomewhere = (top: string): boolean =>
    existsSync(path.resolve(base, top)) && relativePath(base, path.resolve(base, top)) === top
  const namesByTop = new Map<string, string[]>()
  for (const name of names) {
    const [top] = /^(?:\.\.\/)*[^/]*/.exec(path.posix.normalize(name))!
    if (!namesByTop.has(top)) namesByTop.set(top, [])
    namesByTop.get(top)!.push(name)
  }

  let score = 0
  for (const [top, below] of namesByTop) {
    if (leadsSomewhere(top)) {
      for (const name of below)
        score += isFile(path.resolve(base, name)) ? SCORE.file : SCORE.topFolder
    } else if (top.startsWith('../')) {
      // Another app has written this from its own folder. Apps that share catalogs need one base,
      // and with no score for their own folders they all take the project.
      return 0
    }
  }
  return score
}
