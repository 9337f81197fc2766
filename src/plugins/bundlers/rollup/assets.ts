import path from 'node:path'
import type { OutputBundle, PluginContext, ResolveFileUrlHook } from 'rollup'
import type { WithAssets } from '../../feature.ts'
import { relativeUrl } from '../relative-url.ts'

type FileUrlRequest = Parameters<ResolveFileUrlHook>[0]

/**
 * The assets of one build, as files. The first of each module's is named by the bundler, as the user
 * has set it up; the others follow it into its folder under their own names.
 */
export class EmittedAssets {
  readonly #modules = new Map<string, { reference: string; assets: WithAssets['assets'] }>()

  /** Gives the bundler's reference to the first asset. */
  emit(context: PluginContext, moduleId: string, assets: WithAssets['assets']): string {
    const [{ name, bytes }] = assets
    const reference = context.emitFile({ type: 'asset', name, source: bytes })
    this.#modules.set(moduleId, { reference, assets })
    return reference
  }

  /** Answers `resolveFileUrl` for our assets with a URL from the chunk that asks. */
  urlFromChunk({ referenceId, relativePath, format }: FileUrlRequest): string | null {
    if (![...this.#modules.values()].some(({ reference }) => reference === referenceId)) return null
    return relativeUrl(JSON.stringify(relativePath), format === 'es')
  }

  clear(): void {
    this.#modules.clear()
  }

  /**
   * Adds the other assets of each module that is in the bundle. A module that tree shaking has
   * removed, such as one that only the server's half of a page uses, publishes nothing. Call this
   * before other plugins' `generateBundle`, which may inline a chunk into a page and delete it.
   */
  complete(context: PluginContext, bundle: OutputBundle): void {
    if (this.#modules.size === 0) return
    const chunks = Object.values(bundle).filter(file => file.type === 'chunk')
    const isBundled = (id: string): boolean =>
      chunks.some(chunk => chunk.moduleIds.includes(id) && chunk.modules[id]?.renderedLength > 0)

    // Modules with equal content share their files.
    const published = new Set<string>()
    for (const [id, { reference, assets }] of this.#modules) {
      if (!isBundled(id)) continue
      const first = context.getFileName(reference)
      published.add(first)
      for (const { name, bytes } of assets.slice(1)) {
        const fileName = path.posix.join(path.posix.dirname(first), name)
        if (published.has(fileName)) continue
        published.add(fileName)
        // Vite's manifest lists only the assets that have a `name`.
        context.emitFile({ type: 'asset', name, fileName, source: bytes })
      }
    }
    for (const { reference } of this.#modules.values()) {
      const first = context.getFileName(reference)
      if (!published.has(first)) delete bundle[first]
    }
  }
}
