// Assets as modules, for a server. Frameworks bundle a server's code a second time, move it, or run
// it with no file system, and they publish whatever it emits as files. Only code survives all that,
// and stays private.
import { hash } from 'node:crypto'
import path from 'node:path'
import type { Asset } from '../../feature.ts'

/** How a module imports a pack of assets. The pack's id is the same with a NUL in front. */
export const PACK: RegExp = /virtual:prebake-embedded\//

/** What ends the name of a pack's chunk. */
export const PACK_CHUNK = '-prebaked'

/** Each pack is a lazy chunk. Smaller ones would be too many, and larger ones slow to load. */
const PACK_BYTES = 256 * 1024

/** Keeps the assets of each module in packs, until the bundler loads them. */
export class EmbeddedAssets {
  /** By module, so that a rebuilt dataset frees the memory of the one before. */
  readonly #modules = new Map<string, Map<string, Asset[]>>()

  /** Gives an expression for a function from an asset's name to a promise of its bytes. */
  embed(moduleId: string, assets: Asset[]): string {
    const chunkName = `${path.posix.basename(moduleId)}${PACK_CHUNK}`
    const packs = new Map(splitIntoPacks(assets).map(pack => [specifierOf(pack, chunkName), pack]))
    this.#modules.set(moduleId, packs)
    // The packs are in order of name, so the last name of each is enough to find an asset.
    const table = [...packs].map(
      ([specifier, pack]) =>
        `[${JSON.stringify(pack.at(-1)!.name)}, () => import(${JSON.stringify(specifier)})]`,
    )
    return `async name => {
  const [, load] = [${table.join(', ')}].find(([last]) => name <= last)
  const text = atob((await load()).default[name])
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}`
  }

  /** The code of the pack with this id: its assets by name, in base64. */
  load(id: string): string | undefined {
    const specifier = id.slice(1)
    const pack = [...this.#modules.values()].find(packs => packs.has(specifier))?.get(specifier)
    const entries = pack?.map(({ name, bytes }) => [name, Buffer.from(bytes).toString('base64')])
    return entries && `export default ${JSON.stringify(Object.fromEntries(entries))}\n`
  }
}

function splitIntoPacks(assets: Asset[]): Asset[][] {
  const packs: Asset[][] = []
  let size = Infinity
  for (const asset of assets.toSorted((one, other) => (one.name < other.name ? -1 : 1))) {
    if (size + asset.bytes.length > PACK_BYTES) {
      packs.push([])
      size = 0
    }
    packs.at(-1)!.push(asset)
    size += asset.bytes.length
  }
  return packs
}

/** The names of assets carry hashes of their content, so a pack's id changes with its content. */
function specifierOf(pack: Asset[], chunkName: string): string {
  const digest = hash('sha256', pack.map(({ name }) => name).join()).slice(0, 16)
  return `virtual:prebake-embedded/${digest}/${chunkName}`
}
