import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Connect } from 'vite'
import type { WithAssets } from '../../feature.ts'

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

/** Writes a module's assets for code that runs in Node, and gives the URL of the first. */
export function writeForNode(assets: WithAssets['assets'], cacheDir: string): string {
  const [first] = assets
  const folder = path.join(cacheDir, 'served', path.parse(first.name).name)
  if (!existsSync(folder)) {
    mkdirSync(path.dirname(folder), { recursive: true })
    // The folder appears whole or not at all, as another process may be reading or writing it.
    const draft = mkdtempSync(`${folder}-`)
    for (const { name, bytes } of assets) writeFileSync(path.join(draft, name), bytes)
    try {
      renameSync(draft, folder)
    } catch (error) {
      rmSync(draft, { recursive: true })
      if (!existsSync(folder)) throw error
    }
  }
  return pathToFileURL(path.join(folder, first.name)).href
}
