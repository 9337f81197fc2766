import path from 'node:path'
import type { OnLoadResult, OnResolveArgs, PluginBuild } from 'esbuild'
import type { Loader } from '../../feature.ts'
import { relativePath } from '../../source/paths.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { exactly, OWN_ENTRY, resolveAsNode, resolveOwnEntry, splitQuery } from '../requests.ts'
import type { EsbuildAssets } from './assets.ts'
import { isImportedAsData, reporting, withMap } from './hooks.ts'

/** Holds the files that are imported with a loader's query, by their path from the root. */
const NAMESPACE = 'prebake'

/** Marks the look-ups that we start, so that they do not come back to us. */
const OURS = Symbol(NAMESPACE)

export function addModuleHooks(
  esbuild: PluginBuild,
  host: Host,
  build: Build,
  assets: EsbuildAssets,
): void {
  const resolve = (specifier: string, { importer, resolveDir, kind }: OnResolveArgs) =>
    esbuild.resolve(specifier, { importer, resolveDir, kind, pluginData: OURS })

  for (const filter of [OWN_ENTRY, exactly([...host.aliases.keys()])]) {
    esbuild.onResolve({ filter }, async request => {
      if (request.pluginData === OURS) return undefined
      const entry = host.aliases.get(request.path) ?? request.path
      const resolved = await resolve(entry, request)
      if (resolved.errors.length === 0) return resolved
      const own = resolveOwnEntry(entry)
      return own ? { path: own, sideEffects: false } : undefined
    })
  }

  for (const filter of host.patterns('query')) {
    esbuild.onResolve({ filter }, async request => {
      const [target, query] = splitQuery(request.path)
      const { path: file, errors, external } = await resolve(target, request)
      if (errors.length > 0) return { errors }
      const found = external ? resolveAsNode(target, path.join(request.resolveDir, '_')) : file
      if (!found) return undefined
      return {
        path: relativePath(build.root, found) + query,
        namespace: NAMESPACE,
        sideEffects: false,
      }
    })
  }

  // esbuild takes files to watch only along with a module's contents: a hook that gave nothing else
  // would hide its module from all later hooks. So they go with the modules of our loaders.
  let outsideFiles: Promise<string[]> | undefined
  esbuild.onStart(() => void (outsideFiles = undefined))

  async function load(loader: Loader, file: string, query: string): Promise<OnLoadResult> {
    const result = await reporting(async warn => {
      const module = await build.load(loader, file, query, warn)
      if ('assets' in module) return { contents: assets.publish(module) }
      return { contents: withMap(module, file), watchFiles: module.dependencies }
    })
    outsideFiles ??= build.watchFiles(() => {})
    const watchFiles = [file, ...(result.watchFiles ?? []), ...(await outsideFiles)]
    return { ...result, loader: 'js', resolveDir: path.dirname(file), watchFiles }
  }

  for (const { loader, pattern } of host.loaders) {
    if ('query' in loader.match) {
      esbuild.onLoad({ filter: pattern, namespace: NAMESPACE }, request => {
        const [file, query] = splitQuery(request.path)
        return load(loader, path.resolve(build.root, file), query)
      })
    } else {
      esbuild.onLoad({ filter: pattern, namespace: 'file' }, request =>
        request.suffix || isImportedAsData(request) ? undefined : load(loader, request.path, ''),
      )
    }
  }
}
