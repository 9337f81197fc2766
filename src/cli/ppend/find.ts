import { readdir, type Dirent } from 'node:fs'
import { lstat, realpath } from 'node:fs/promises'
import path from 'node:path'
import picomatch from 'picomatch'
import { glob, type FileSystemAdapter } from 'tinyglobby'

/** A name in a folder. */
export interface Entry {
  /** The path as the user would write it. */
  shown: string
  /** The real path of the folder, so that an entry reached by two routes is seen to be one. */
  folder: string
  name: string
  kind: 'file' | 'folder' | 'other'
}

/** What the patterns match, each entry once, and the patterns that match nothing. */
export async function findEntries(
  patterns: readonly string[],
  cwd: string,
): Promise<{ entries: Entry[]; unmatched: string[] }> {
  // A shell hands over names that it has already matched, and `[id].js` is then no pattern.
  const literals = await Promise.all(patterns.map(pattern => entryAt(pattern, cwd)))
  const exclusions = patterns.filter((pattern, index) => !literals[index] && isExclusion(pattern))
  const isExcluded = exclusionTest(exclusions, cwd)

  const entries = new Map<string, Entry>()
  const unmatched: string[] = []
  for (const [index, pattern] of patterns.entries()) {
    if (exclusions.includes(pattern)) continue
    const literal = literals[index]
    const matches = literal ? [literal] : await expand(pattern, exclusions, cwd)
    if (matches.length === 0) unmatched.push(pattern)
    for (const entry of matches) {
      const key = `${entry.folder}/${entry.name}`
      if (!entries.has(key) && !isExcluded(entry)) entries.set(key, entry)
    }
  }
  return { entries: [...entries.values()], unmatched }
}

async function entryAt(given: string, cwd: string): Promise<Entry | undefined> {
  const name = path.basename(given)
  const parent = path.dirname(given)
  try {
    // `path.resolve` would cancel `link/..` by its spelling, which the system does not.
    const folder = await realpath(path.isAbsolute(parent) ? parent : `${cwd}${path.sep}${parent}`)
    const stats = await lstat(path.join(folder, name))
    const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other'
    if (kind === 'file' && given.endsWith('/')) return undefined
    return { shown: given.slice(0, given.lastIndexOf(name) + name.length), folder, name, kind }
  } catch {
    return undefined
  }
}

async function expand(pattern: string, exclusions: string[], cwd: string): Promise<Entry[]> {
  const paths = await glob([pattern, ...exclusions], {
    cwd,
    absolute: path.isAbsolute(pattern),
    expandDirectories: false,
    onlyFiles: false,
    onlyDirectories: pattern.endsWith('/'),
    fs: { readdir: readLinksAsFiles as FileSystemAdapter['readdir'] },
  })
  const entries = await Promise.all(paths.map(found => entryAt(found, cwd)))
  return entries.filter(entry => entry !== undefined)
}

/** tinyglobby either follows a link or drops it, but a link has a name of its own to change. */
function readLinksAsFiles(
  folder: string,
  options: { withFileTypes: true },
  done: (error: Error | null, entries: Dirent[]) => void,
): void {
  readdir(folder, options, (error, entries = []) => {
    for (const entry of entries) if (entry.isSymbolicLink()) entry.isFile = () => true
    done(error, entries)
  })
}

/** `!(a|b)` is a glob of its own. */
function isExclusion(pattern: string): boolean {
  return /^![^(]/.test(pattern)
}

/** An exclusion covers what it matches and all that is inside. */
function exclusionTest(exclusions: string[], cwd: string): (entry: Entry) => boolean {
  const fromCwd = (given: string): string =>
    path.relative(cwd, path.resolve(cwd, given)).replaceAll(path.sep, '/')
  const globs = exclusions.map(exclusion => fromCwd(exclusion.slice(1)))
  const matches = picomatch([...globs, ...globs.map(outer => `${outer}/**`)], { dot: true })
  return ({ shown }) => matches(fromCwd(shown))
}
