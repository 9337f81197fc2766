import { statSync } from 'node:fs'
import path from 'node:path'

/** A path from `root` with forward slashes, so that it reads the same on every machine. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/')
}

/** For paths in options, which may have been written on Windows and be read anywhere. */
export function withSlashes(file: string): string {
  return file.replaceAll('\\', '/')
}

/** Answers for any string, such as a bundler's id, where `statSync` may throw. */
export function isFile(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    return false
  }
}

export function isInDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file)
}
