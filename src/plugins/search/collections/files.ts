import path from 'node:path'
import picomatch from 'picomatch'
import { glob } from 'tinyglobby'
import type { Context, WatchedFolder } from '../../feature.ts'
import { IGNORES_CASE, isExclusion, portableGlob } from '../../source/globs.ts'
import {
  canonicalPath,
  commonFolder,
  isFolder,
  isInside,
  relativePath,
} from '../../source/paths.ts'

const PAGE = /\.(?:mdx?|markdown|html?)$/i

/** A glob, cut where its fixed part ends: `docs/*.md` is the pattern `*.md` in the folder `docs`. */
interface Glob {
  written: string
  folder: string
  pattern: string
}

/** The files that a collection's globs stand for. */
export class PageFiles {
  /** The deepest folder that holds all the globs' fixed folders. A page's URL is its path from here. */
  readonly folder: string
  readonly #included: Glob[]
  readonly #excluded: ((file: string) => boolean)[]
  readonly #outputDirs: string[]

  constructor(files: string | readonly string[], { root, outputDirs }: Context) {
    const globs = [files].flat()
    this.#included = globs.filter(each => !isExclusion(each)).map(each => splitGlob(each, root))
    this.#excluded = globs.filter(isExclusion).map(each => exclusion(each.slice(1), root))
    this.#outputDirs = outputDirs
    this.folder = this.#included.map(({ folder }) => folder).reduce(commonFolder)
  }

  get watched(): WatchedFolder[] {
    return this.#included.map(each => ({ path: each.folder, includes: this.#matcher(each) }))
  }

  /** Absolute paths in a fixed order, and the globs that gave none. */
  async list(): Promise<{ files: string[]; unmatched: string[] }> {
    const lists = await Promise.all(this.#included.map(each => this.#filesOf(each)))
    const unmatched = this.#included.filter((_, index) => lists[index].length === 0)
    return {
      files: [...new Set(lists.flat())].sort().map(file => path.resolve(file)),
      unmatched: unmatched.map(({ written }) => written),
    }
  }

  /** The paths have forward slashes, and so sort alike on every system. */
  async #filesOf(included: Glob): Promise<string[]> {
    const found = await glob(included.pattern, {
      cwd: included.folder,
      absolute: true,
      expandDirectories: false,
      caseSensitiveMatch: !IGNORES_CASE,
      ignore: ['**/node_modules/**'],
    })
    return found.filter(this.#matcher(included))
  }

  #matcher({ folder, pattern }: Glob): (file: string) => boolean {
    const matches = picomatch(pattern, { nocase: IGNORES_CASE })
    // What the build writes is no source, unless the glob starts there.
    const outputs = this.#outputDirs.filter(output => !isInside(output, folder))
    return file =>
      PAGE.test(file) &&
      matches(relativePath(folder, file)) &&
      !this.#excluded.some(excludes => excludes(file)) &&
      !outputs.some(output => isInside(output, file))
  }
}

function splitGlob(written: string, root: string): Glob {
  const portable = portableGlob(written)
  const { base, glob: pattern } = picomatch.scan(portable)
  const fixed = path.resolve(root, base.replaceAll('\\', ''))
  if (pattern || isFolder(fixed)) {
    return { written, folder: canonicalPath(fixed), pattern: pattern || '**' }
  }
  const folder = canonicalPath(path.dirname(fixed))
  return { written, folder, pattern: path.posix.basename(portable) }
}

/** A glob that names a folder excludes all that is in it. One that starts with `**` applies anywhere. */
function exclusion(written: string, root: string): (file: string) => boolean {
  const { folder, pattern } = splitGlob(written, root)
  const bare = pattern.replace(/\/$/, '')
  const matches = picomatch([bare, `${bare}/**`], { dot: true, nocase: IGNORES_CASE })
  const appliesAnywhere = written.startsWith('**')
  return file => {
    const relative = relativePath(folder, file)
    return matches(appliesAnywhere ? relative.replace(/^(?:\.\.\/)+/, '') : relative)
  }
}
