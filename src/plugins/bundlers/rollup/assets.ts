import path from 'node:path'
import type { OutputBundle, PluginContext, ResolveFileUrlHook } from 'rollup'
import type { WithAssets } from '../../feature.ts'
import { relativeUrl } from '../relative-url.ts'

type FileUrlRequest = Parameters<ResolveFileUrlHook>[0]

/**
 * The assets of one build. The first of each group is named by the bundler, as the user has set it
 * up; the others follow it into its folder under their own names.
 */
export class EmittedAssets {
  readonly #groups = new Map<string, WithAssets['assets']>()

  /** Gives the bundler's reference to the first asset. */
  emit(context: PluginContext, assets: WithAssets['assets']): string {
    const [{ name, bytes }] = assets
    const reference = context.emitFile({ type: 'asset', name, source: bytes })
    this.#groups.set(reference, assets)
    return reference
  }

  /** Answers `resolveFileUrl` for our assets with a URL from the chunk that asks. */
  urlFromChunk({ referenceId, relativePath, format }: FileUrlRequest): string | null {
    if (!this.#groups.has(referenceId)) return null
    return relativeUrl(JSON.stringify(relativePath), format === 'es')
  }

  clear(): void {
    this.#groups.clear()
  }

  /** Adds what the bundle lacks. That includes the first asset where Vite has dropped it. */
  complete(context: PluginContext, bundle: OutputBundle): void {
    const present = new Set(Object.keys(bundle))
    for (const [reference, assets] of this.#groups) {
      const first = context.getFileName(reference)
      for (const [index, { name, bytes }] of assets.entries()) {
        const fileName = index === 0 ? first : path.posix.join(path.posix.dirname(first), name)
        // Vite's manifest lists only the assets that have a `name`.
        if (!present.has(fileName))
          context.emitFile({ type: 'asset', name, fileName, source: bytes })
        present.add(fileName)
      }
    }
  }
}
