import path from 'node:path'
import type { OnLoadResult, OnResolveArgs, PluginBuild } from 'esbuild'
import type { Compiled, WithAssets } from '../../feature.ts'
import { relativePath } from '../../source/paths.ts'
import type { Build, ReportWarning } from '../build.ts'
import type { Host } from '../host.ts'
import { exactly, OWN_ENTRY, resolveAsNode, resolveOwnEntry, splitQuery } from '../requests.ts'
import type { EsbuildAssets } from './assets.ts'
import { isImportedAsData, reporting, withMap } from './hooks.ts'

/** Holds the files that are imported with a loader's query, by their path from the root. */
const NAMESPACE = 'prebake'

/** Holds the generated modules, by their specifiers. */
const GENERATED = 'prebake-generated'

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

  // pnpm may give a workspace package a second copy of ours, which would have its own state. So
  // our entries are looked up from the app's folder, whoever imports them.
  const appFolder = esbuild.initialOptions.absWorkingDir ?? process.cwd()
  for (const filter of [OWN_ENTRY, exactly([...host.aliases.keys()])]) {
    esbuild.onResolve({ filter }, async request => {
      if (request.pluginData === OURS) return undefined
      const entry = host.aliases.get(request.path) ?? request.path
      if (host.generatorFor(entry)) return { path: entry, namespace: GENERATED, sideEffects: false }
      const resolved = await resolve(entry, { ...request, resolveDir: appFolder })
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

  /** `file` is where the module stands, and `watched` has what to watch even if `make` fails. */
  async function load(
    file: string,
    watched: string[],
    make: (warn: ReportWarning) => Promise<Compiled | WithAssets>,
  ): Promise<OnLoadResult> {
    const result = await reporting(async warn => {
      const module = await make(warn)
      const contents = 'assets' in module ? assets.publish(module) : withMap(module, file)
      return { contents, watchFiles: module.dependencies }
    })
    outsideFiles ??= build.watchFiles(() => {})
    const watchFiles = [...watched, ...(result.watchFiles ?? []), ...(await outsideFiles)]
    return { ...result, loader: 'js', resolveDir: path.dirname(file), watchFiles }
  }

  for (const { loader, pattern } of host.loaders) {
    const loadFile = (file: string, query: string): Promise<OnLoadResult> =>
      load(file, [file], warn => build.load(loader, file, query, warn))
    if ('query' in loader.match) {
      esbuild.onLoad({ filter: pattern, namespace: NAMESPACE }, request => {
        const [file, query] = splitQuery(request.path)
        return loadFile(path.resolve(build.root, file), query)
      })
    } else {
      esbuild.onLoad({ filter: pattern, namespace: 'file' }, request =>
        request.suffix || isImportedAsData(request) ? undefined : loadFile(request.path, ''),
      )
    }
  }

  esbuild.onLoad({ filter: /./, namespace: GENERATED }, async request => {
    const generated = host.generatorFor(request.path)!
    // esbuild does not tell a plugin whether it is watching.
    const signals = await build.watchFolders(generated).catch(() => [])
    return load(path.join(build.root, 'index.js'), signals, warn => build.generate(generated, warn))
  })
}
