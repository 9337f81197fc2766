// Which files git ignores. The patterns are read here and not by git, so that they also hold in a
// copy of the sources that has no repository, as in a container.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import type { Ignore } from 'ignore'
import { lazy } from '../../source/lazy.ts'
import { relativePath } from '../../source/paths.ts'
import { ancestorsOf, readIfAny, repositoryOf } from './project.ts'

const ignore = lazy<typeof import('ignore')>('ignore')

/** The patterns of one ignore file, which speak of paths from `folder`. */
interface IgnoreFile {
  folder: string
  patterns: Ignore
}

/** What is ignored among the children of one folder. */
export class IgnoreRules {
  /** The outermost first. */
  readonly #files: IgnoreFile[]
  /** The files that git tracks though a pattern matches them, and their folders. */
  readonly #tracked: Set<string>

  private constructor(files: IgnoreFile[], tracked: Set<string>) {
    this.#files = files
    this.#tracked = tracked
  }

  /** The rules in a folder, with those that its repository has for it further up. */
  static of(folder: string): IgnoreRules {
    const repository = repositoryOf(folder)
    const alone = new IgnoreRules([readIgnoreFile(folder, '.gitignore')], new Set())
    if (repository === undefined) return alone

    const files = ['.git/info/exclude', '.gitignore'].map(name => readIgnoreFile(repository, name))
    let rules = new IgnoreRules(files, trackedThoughMatched(folder))
    const ancestors = ancestorsOf(folder)
    for (const inner of ancestors.slice(0, ancestors.indexOf(repository)).reverse()) {
      // A project inside an ignored folder, such as node_modules, is not a part of that repository.
      if (rules.ignoresFolder(inner)) return alone
      rules = rules.inside(inner, ['.gitignore'])
    }
    return rules
  }

  ignoresFile(file: string): boolean {
    return !this.#tracked.has(file) && this.#matches(file, '')
  }

  ignoresFolder(folder: string): boolean {
    return !this.#tracked.has(folder) && this.#matches(folder, '/')
  }

  /** The rules in a child folder that is not ignored, given the names of what it holds. */
  inside(folder: string, names: string[]): IgnoreRules {
    if (names.includes('.git')) return IgnoreRules.of(folder)
    const isOnlyTracked = this.#tracked.has(folder) && this.#matches(folder, '/')
    // No pattern can take a file of an ignored folder back in.
    if (isOnlyTracked) {
      return new IgnoreRules([{ folder, patterns: noPatterns().add('*') }], this.#tracked)
    }
    const files = this.#files.map(file => admitting(file, folder))
    if (names.includes('.gitignore')) files.push(readIgnoreFile(folder, '.gitignore'))
    return new IgnoreRules(files, this.#tracked)
  }

  /** As in git, the innermost file that has a pattern for a path decides. */
  #matches(file: string, ending: '/' | ''): boolean {
    for (const { folder, patterns } of this.#files.toReversed()) {
      const { ignored, unignored } = patterns.test(relativePath(folder, file) + ending)
      if (ignored || unignored) return ignored
    }
    return false
  }
}

/** Where an inner file has taken a folder back in, an outer one must not ignore what lies in it. */
function admitting({ folder, patterns }: IgnoreFile, admitted: string): IgnoreFile {
  const name = `${relativePath(folder, admitted)}/`
  if (!patterns.ignores(name)) return { folder, patterns }
  const exception = `!/${name.replace(/[\\*?[\]]/g, '\\$&')}`
  return { folder, patterns: noPatterns().add(patterns).add(exception) }
}

function readIgnoreFile(folder: string, name: string): IgnoreFile {
  return { folder, patterns: noPatterns().add(readIfAny(path.join(folder, name))) }
}

function noPatterns(): Ignore {
  return ignore()({ ignorecase: false, allowRelativePaths: true })
}

/** Only git can tell. Where it is missing or refuses the repository, the patterns alone decide. */
function trackedThoughMatched(folder: string): Set<string> {
  try {
    const list = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard']
    const output = execFileSync('git', ['-c', 'core.fsmonitor=false', ...list], {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Infinity,
      windowsHide: true,
    })
    const names = output.split('\0').filter(Boolean)
    return new Set(names.flatMap(name => ancestorsOf(path.join(folder, name))))
  } catch {
    return new Set()
  }
}
