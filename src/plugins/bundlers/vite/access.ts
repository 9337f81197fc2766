// Vite applies `server.fs.allow` and `deny` where it reads a file itself. We read the files of our
// loaders in its place, so we have to apply them too.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import type { Connect, Environment, ResolvedConfig } from 'vite'
import { isFile, isInside, relativePath, withSlashes } from '../../source/paths.ts'

/**
 * What Vite's `isFileLoadingAllowed` decides by. We cannot import that function: a framework brings
 * its own copy of Vite, which may be out of our reach or differ from the project's.
 */
interface AccessRules {
  fsDenyGlob(file: string): boolean
  safeModulePaths: Set<string>
}

class AccessError extends Error {}

/** Decides which files the dev server may turn into modules for a browser. */
export class FileAccess {
  readonly #imported = new Set<string>()

  /** Like Vite, we serve a file outside `allow` if one of the app's modules imports it. */
  noteImport(file: string): void {
    this.#imported.add(path.resolve(file))
  }

  /** Throws unless the file may be served. Code that runs on the server may read any. */
  check({ config }: Environment, file: string): void {
    const { strict, allow } = config.server.fs
    if (config.consumer === 'server' || !strict) return
    const { fsDenyGlob, safeModulePaths } = config as unknown as AccessRules
    const isImported =
      this.#imported.has(path.resolve(file)) || safeModulePaths.has(withSlashes(file))
    const isAllowed = (each: string): boolean =>
      !fsDenyGlob(withSlashes(each)) && (isImported || allow.some(folder => isInside(folder, each)))
    if (isAllowed(file) && (!isFile(file) || isAllowed(realpathSync.native(file)))) return
    const name = relativePath(config.root, file)
    throw new AccessError(`${name}: Vite's server.fs.allow or server.fs.deny forbids serving it`)
  }
}

/** Answers a request for a forbidden file with 403, as Vite does, and says why in the terminal. */
export function refuseForbidden({ logger }: ResolvedConfig): Connect.ErrorHandleFunction {
  return (error, _request, response, next) => {
    if (!(error instanceof AccessError)) return next(error)
    logger.warnOnce(`[prebake] ${error.message}`)
    response.writeHead(403, { 'content-type': 'text/plain; charset=utf-8' }).end(error.message)
  }
}

/**
 * Keeps Vite from serving our cache, which lies in the project and has copies of the datasets that
 * only the server may read. Adding to `server.fs.deny` would not do: that replaces Vite's defaults.
 */
export function denyFolder(config: ResolvedConfig, folder: string): void {
  const resolved = config as unknown as AccessRules
  const isDenied = resolved.fsDenyGlob
  resolved.fsDenyGlob = file => isInside(folder.toLowerCase(), file.toLowerCase()) || isDenied(file)
}
