import { hash } from 'node:crypto'
import { mkdirSync, readdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Connect } from 'vite'
import type { WithAssets } from '../../feature.ts'
import { isDraft, writeAtomically } from '../../source/write.ts'

const ROUTE = '@prebake/'

/** Assets under a dev server, which cannot emit files. */
export class ServedAssets {
  /** By module, so that a rebuilt dataset frees the memory of the one before. */
  readonly #groups = new Map<string, Map<string, Uint8Array>>()

  /** Keeps a module's assets in memory, and gives the URL of the first under `base`. */
  forBrowser(id: string, assets: WithAssets['assets'], base: string): string {
    this.#groups.set(id, new Map(assets.map(({ name, bytes }) => [name, bytes])))
    return base + ROUTE + assets[0].name
  }

  readonly middleware: Connect.NextHandleFunction = (request, response, next) => {
    const name = request.url?.split('?')[0].split(`/${ROUTE}`)[1]
    if (name === undefined) return next()
    const bytes = [...this.#groups.values()].find(group => group.has(name))?.get(name)
    response.writeHead(bytes ? 200 : 404, { 'content-type': 'application/octet-stream' })
    response.end(bytes)
  }
}

/**
 * Writes a module's assets for code that runs in Node, in place of those that it had before, and
 * gives the URL of the first. Another process may be reading or writing the same files.
 */
export function writeForNode(id: string, assets: WithAssets['assets'], cacheDir: string): string {
  const folder = path.join(cacheDir, 'served', hash('sha256', id).slice(0, 16))
  mkdirSync(folder, { recursive: true })
  const stale = new Set(readdirSync(folder).filter(name => !isDraft(name)))
  for (const { name, bytes } of assets) {
    // Names carry content hashes, so a file that is there is right.
    if (stale.delete(name)) continue
    writeAtomically(path.join(folder, name), bytes)
  }
  for (const name of stale) rmSync(path.join(folder, name), { force: true })
  return pathToFileURL(path.join(folder, assets[0].name)).href
}
