import { existsSync, statSync } from 'node:fs'
import path from 'node:path'

/** A path from `root` with forward slashes, so that it reads the same on every machine. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/')
}

/** For paths in options, which may have been written on Windows and be read anywhere. */
export function withSlashes(file: string): string {
  return file.replaceAll('\\', '/')
}

/** `existsSync` answers for any string, where `statSync` may throw. */
export function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile()
}

export function isInDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file)
}
