// Vite applies `server.fs.allow` and `deny` where it reads a file itself. We read the files of our
// loaders in its place, so we have to apply them too.
import path from 'node:path'
import type { Connect, Environment, ResolvedConfig } from 'vite'
import { canonicalPath, isInside, relativePath, withSlashes } from '../../source/paths.ts'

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

  /** Like Vite, we serve a file outside `allow` if code that runs in the browser imports it. */
  noteImport({ config }: Environment, imported: string, importer: string | undefined): void {
    // Vite names the root's index.html as the importer of whatever a request asks for directly.
    if (config.consumer === 'server' || !importer || importer.endsWith('.html')) return
    this.#imported.add(keyOf(imported))
  }

  /**
   * Throws unless the file may be served, as a part of the module that the app knows as `imported`.
   * Code that runs on the server may read any.
   */
  check({ config }: Environment, file: string, imported: string): void {
    const { strict, allow } = config.server.fs
    if (config.consumer === 'server' || !strict) return
    const { fsDenyGlob, safeModulePaths } = config as unknown as AccessRules
    const canonical = canonicalPath(file)
    const isDenied = [file, canonical].some(each => fsDenyGlob(withSlashes(each)))
    const isAllowed =
      this.#imported.has(keyOf(imported)) ||
      safeModulePaths.has(withSlashes(file)) ||
      allow.some(folder => isInside(canonicalPath(folder), canonical))
    if (isAllowed && !isDenied) return
    const name = relativePath(config.root, file)
    throw new AccessError(`${name}: Vite's server.fs.allow or server.fs.deny forbids serving it`)
  }
}

function keyOf(imported: string): string {
  return path.isAbsolute(imported) ? canonicalPath(imported) : imported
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
  resolved.fsDenyGlob = file =>
    isInside(canonicalPath(folder), canonicalPath(file)) || isDenied(file)
}
