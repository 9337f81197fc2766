import { lstatSync, readdirSync, realpathSync, type Dirent } from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { isExclusion, withGlobSlashes, withPlainParentheses } from '../../plugins/source/globs.ts'

/** A name in a folder. */
export interface Entry {
  /** The path as the user would write it. */
  shown: string
  /** The real path of the folder, so that an entry reached by two routes is seen to be one. */
  folder: string
  name: string
  /** A name that a folder lists may still be `missing`, as one that is not UTF-8 is. */
  kind: 'file' | 'folder' | 'other' | 'missing'
}

/** What the patterns match, each entry once, and the patterns that match nothing. */
export function findEntries(
  given: readonly string[],
  cwd: string,
): { entries: Entry[]; unmatched: string[] } {
  // Only on Windows can a backslash not be part of a name.
  const patterns = process.platform === 'win32' ? given.map(withGlobSlashes) : given
  // A shell hands over names that it has already matched, and `[id].js` is then no pattern.
  const literals = patterns.map(pattern => entryAt(pattern, cwd))
  const exclusions = patterns.filter(
    (pattern, index) => literals[index].kind === 'missing' && isExclusion(pattern),
  )
  const isExcluded = exclusionTest(exclusions, cwd)

  const entries = new Map<string, Entry>()
  const unmatched: string[] = []
  for (const [index, pattern] of patterns.entries()) {
    if (exclusions.includes(pattern)) continue
    const literal = literals[index]
    const matches = literal.kind === 'missing' ? expand(pattern, exclusions, cwd) : [literal]
    if (matches.length === 0) unmatched.push(pattern)
    for (const entry of matches) {
      const key = `${entry.folder}/${entry.name}`
      if (!entries.has(key) && !isExcluded(entry)) entries.set(key, entry)
    }
  }
  return { entries: [...entries.values()], unmatched }
}

function entryAt(given: string, cwd: string): Entry {
  const name = path.basename(given)
  const shown = given.slice(0, given.lastIndexOf(name) + name.length)
  // `path.resolve` would cancel `link/..` by its spelling, which the system does not.
  let folder = path.dirname(path.isAbsolute(given) ? given : `${cwd}${path.sep}${given}`)
  try {
    folder = realpathSync.native(folder)
    const stats = lstatSync(path.join(folder, name))
    if (stats.isDirectory()) return { shown, folder, name, kind: 'folder' }
    if (!stats.isFile()) return { shown, folder, name, kind: 'other' }
    return { shown, folder, name, kind: given.endsWith('/') ? 'missing' : 'file' }
  } catch {
    return { shown, folder, name, kind: 'missing' }
  }
}

function expand(pattern: string, exclusions: string[], cwd: string): Entry[] {
  const paths = globSync([pattern, ...exclusions].map(withPlainParentheses), {
    cwd,
    absolute: path.isAbsolute(pattern),
    expandDirectories: false,
    onlyFiles: false,
    onlyDirectories: pattern.endsWith('/'),
    fs: { readdirSync: readLinksAsFiles as unknown as typeof readdirSync },
  })
  return paths.map(found => entryAt(found, cwd))
}

/** tinyglobby either follows a link or drops it, but a link has a name of its own to change. */
function readLinksAsFiles(folder: string): Dirent[] {
  const entries = readdirSync(folder, { withFileTypes: true })
  for (const entry of entries) if (entry.isSymbolicLink()) entry.isFile = () => true
  return entries
}

/** An exclusion covers what it matches and all that is inside. */
function exclusionTest(exclusions: string[], cwd: string): (entry: Entry) => boolean {
  const fromCwd = (given: string): string =>
    path.relative(cwd, path.resolve(cwd, given)).replaceAll(path.sep, '/') || '.'
  const globs = exclusions.map(exclusion => withPlainParentheses(fromCwd(exclusion.slice(1))))
  const matches = picomatch([...globs, ...globs.map(outer => `${outer}/**`)], { dot: true })
  return ({ shown }) => matches(fromCwd(shown))
}
