import { existsSync } from 'node:fs'
import type { Plugin as RollupPlugin, PluginContext } from 'rollup'
import type { Environment, Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, splitQuery } from '../requests.ts'
import { EmittedAssets } from '../rollup/assets.ts'
import { graphPlugin } from '../rollup/graph.ts'
import { environmentOf, modulePlugins } from './modules.ts'

/** The module ids of each worker, by its entry. Vite bundles a worker apart from its page. */
export type WorkerGraphs = Map<string, string[]>

export function productionPlugins(host: Host, build: () => Build, workers: WorkerGraphs): Plugin[] {
  const graph = (): Plugin =>
    graphPlugin(host, build, {
      target: context => environmentOf(context).config.consumer,
      extraFiles: () => [...workers].flatMap(([entry, ids]) => (existsSync(entry) ? ids : [])),
    }) as Plugin
  // Environments may be built at the same time, so each gets a plugin with state of its own.
  const graphs: Plugin = { name: `${NAME}:graph`, enforce: 'post', applyToEnvironment: graph }
  return [...bundlePlugins(host, build), graphs]
}

export function workerPlugins(host: Host, build: () => Build, workers: WorkerGraphs): Plugin[] {
  let entry: string
  const record: Plugin = {
    name: `${NAME}:worker`,
    buildStart({ input }) {
      entry = splitQuery(Object.values(input)[0])[0]
    },
    buildEnd(error) {
      if (!error && host.needsGraph) workers.set(entry, [...this.getModuleIds()])
    },
  }
  return [...bundlePlugins(host, build), record]
}

function bundlePlugins(host: Host, build: () => Build): Plugin[] {
  const emitted = new Map<string, EmittedAssets>()
  const assetsOf = (context: PluginContext): EmittedAssets =>
    emitted.get(environmentOf(context).name)!

  const urls: RollupPlugin = {
    name: `${NAME}:asset-urls`,
    buildStart() {
      emitted.set(environmentOf(this).name, new EmittedAssets())
    },
    resolveFileUrl: {
      order: 'pre',
      handler(request) {
        return assetsOf(this).urlFromChunk(request)
      },
    },
  }
  const files: RollupPlugin = {
    name: `${NAME}:assets`,
    generateBundle(_, bundle) {
      assetsOf(this).complete(this, bundle)
    },
  }

  const modules = modulePlugins(host, build, {
    publish(context, assets) {
      const reference = assetsOf(context).emit(context, assets)
      // Only Vite's own placeholder honours `base` and `renderBuiltUrl` in every version.
      return findsAssetsBesideItself(environmentOf(context))
        ? `import.meta.ROLLUP_FILE_URL_${reference}`
        : `"__VITE_ASSET__${reference}__"`
    },
  })
  // `post` comes after Vite has dropped a server's assets, and before it writes its manifest.
  return [...modules, urls as Plugin, { ...(files as Plugin), enforce: 'post' }]
}

/** A server reads its files from disk, and a library does not know where it will be served. */
function findsAssetsBesideItself({ config }: Environment): boolean {
  return config.consumer === 'server' || Boolean(config.build.lib)
}
