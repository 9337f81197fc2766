import { realpathSync, statSync, type Stats } from 'node:fs'
import path from 'node:path'

/**
 * The one spelling of a file's path: absolute, with links followed, and with each name and the drive
 * letter in the case that the disk has. Paths from two origins are compared only in this form. Where
 * the end of a path does not exist yet, that part stays as it is written.
 */
export function canonicalPath(file: string): string {
  const absolute = path.resolve(file)
  try {
    return realpathSync.native(absolute)
  } catch {
    const parent = path.dirname(absolute)
    if (parent === absolute) return absolute
    return path.join(canonicalPath(parent), path.basename(absolute))
  }
}

export function isSameFile(first: string, second: string): boolean {
  return canonicalPath(first) === canonicalPath(second)
}

/** A path from `root` with forward slashes, so that it reads the same on every machine. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/')
}

/** For paths in options, which may have been written on Windows and be read anywhere. */
export function withSlashes(file: string): string {
  return file.replaceAll('\\', '/')
}

export function isFile(file: string): boolean {
  return statsOf(file)?.isFile() ?? false
}

export function isFolder(file: string): boolean {
  return statsOf(file)?.isDirectory() ?? false
}

/** Answers for any string, such as a bundler's id, where `statSync` may throw. */
export function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** Whether `file` is `folder` or lies somewhere below it. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** The deepest folder that holds both. For two drives, it is the root of the first. */
export function commonFolder(first: string, second: string): string {
  const parent = path.dirname(first)
  return isInside(first, second) || parent === first ? first : commonFolder(parent, second)
}

/** Whether a file belongs to an installed package, other than the one that `root` itself lies in. */
export function isInDependency(file: string, root?: string): boolean {
  const installed = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0]
  return installed !== undefined && !(root !== undefined && isInside(installed, root))
}
