import { mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import type { BuildResult, PluginBuild } from 'esbuild'
import type { Asset, WithAssets } from '../../feature.ts'
import { relativeUrl } from '../relative-url.ts'

const NAMESPACE = 'prebake-asset'

/**
 * The first asset of each module goes through esbuild's `file` loader, which names and places it as
 * the user has set it up. The others are put beside it when the build ends.
 */
export class EsbuildAssets {
  readonly #groups = new Map<string, WithAssets['assets']>()
  readonly #options: PluginBuild['initialOptions']
  readonly #folder: string

  constructor(esbuild: PluginBuild, folder: string) {
    this.#options = esbuild.initialOptions
    this.#folder = folder
    esbuild.onStart(() => this.#groups.clear())
    esbuild.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, request => ({
      path: request.path.slice(NAMESPACE.length + 1),
      namespace: NAMESPACE,
      sideEffects: false,
    }))
    esbuild.onLoad({ filter: /./, namespace: NAMESPACE }, request => ({
      contents: this.#groups.get(`${NAMESPACE}:${request.path}`)![0].bytes,
      loader: 'file',
    }))
  }

  /** Gives the module's code. */
  publish({ assets, code }: WithAssets): string {
    const specifier = `${NAMESPACE}:${assets[0].name}`
    this.#groups.set(specifier, assets)
    return `import assetPath from ${JSON.stringify(specifier)};\n${code(this.#url('assetPath'))}`
  }

  complete({ metafile, outputFiles }: BuildResult): void {
    for (const [output, { inputs }] of Object.entries(metafile!.outputs)) {
      const [first, ...others] = this.#groups.get(Object.keys(inputs)[0]) ?? []
      if (!first || path.extname(output) !== path.extname(first.name)) continue
      const folder = path.dirname(path.resolve(this.#folder, output))
      if (outputFiles) outputFiles.push(...others.map(asset => outputFile(folder, asset)))
      else write(folder, others)
    }
  }

  /** The `file` loader gives a path from the chunk, or else the public path and the file's name. */
  #url(loaded: string): string {
    const { publicPath, platform, format } = this.#options
    const isModule = format ? format === 'esm' : platform === 'neutral'
    if (!publicPath) return relativeUrl(loaded, isModule)
    if (platform !== 'node') return loaded
    return relativeUrl(`${loaded}.slice(${publicPath.replace(/\/?$/, '/').length})`, isModule)
  }
}

function write(folder: string, assets: Asset[]): void {
  mkdirSync(folder, { recursive: true })
  for (const { name, bytes } of assets) writeFileSync(path.join(folder, name), bytes)
}

function outputFile(
  folder: string,
  { name, bytes }: Asset,
): NonNullable<BuildResult['outputFiles']>[number] {
  return {
    path: path.join(folder, name),
    contents: bytes,
    hash: name,
    get text() {
      return new TextDecoder().decode(bytes)
    },
  }
}
