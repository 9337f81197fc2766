import { existsSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import type { Plugin as RollupPlugin, PluginContext } from 'rollup'
import type { Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, splitQuery } from '../requests.ts'
import { EmittedAssets } from '../rollup/assets.ts'
import { chunksPlugin } from '../rollup/chunks.ts'
import { classicScriptsPlugin } from '../rollup/classic-scripts.ts'
import { PACK_CHUNK } from '../rollup/embedded-assets.ts'
import { graphPlugin } from '../rollup/graph.ts'
import { refuseServerOnly } from './frameworks.ts'
import { environmentOf, modulePlugins } from './modules.ts'

/** The module ids of each worker, by its entry. Vite bundles a worker apart from its page. */
export type WorkerGraphs = Map<string, string[]>

/** The plugins for `vite build`. */
export function productionPlugins(host: Host, build: () => Build, workers: WorkerGraphs): Plugin[] {
  const withWorkers = (ids: string[]): string[] => [
    ...ids,
    ...[...workers].flatMap(([entry, workerIds]) => (existsSync(entry) ? workerIds : [])),
  ]
  const graph: Plugin = {
    name: `${NAME}:graph`,
    enforce: 'post',
    // Environments may be built at the same time, so each gets a plugin with state of its own.
    applyToEnvironment: () => graphPlugin(host, build, withWorkers) as Plugin,
  }
  const chunks = host.needsChunks ? [chunksPlugin(build, isBrowserApp) as Plugin] : []
  return [
    ...bundlePlugins(host, build),
    ...chunks,
    graph,
    classicScriptsPlugin as Plugin,
    listingPlugin(build),
  ]
}

function isBrowserApp(context: PluginContext): boolean {
  const { config } = environmentOf(context)
  return config.consumer === 'client' && !config.build.lib
}

/** The plugins for the bundle of one worker, which notes its graph for that of the page. */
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

/** Loads and rewrites modules. Their assets become files for a browser, and code for a server. */
function bundlePlugins(host: Host, build: () => Build): Plugin[] {
  const emitted = new Map<string, EmittedAssets>()
  const assetsOf = (context: PluginContext): EmittedAssets =>
    emitted.get(environmentOf(context).name)!

  const modules = modulePlugins(host, build, {
    guard: refuseServerOnly,
    publisher(context) {
      const { config } = environmentOf(context)
      if (config.consumer === 'server') return undefined
      return (assets, id) => {
        const reference = assetsOf(context).emit(context, id, assets)
        // A library does not know where it will be served. For an app, only Vite's own placeholder
        // honours `base` and `renderBuiltUrl` in every version.
        return config.build.lib
          ? `import.meta.ROLLUP_FILE_URL_${reference}`
          : `"__VITE_ASSET__${reference}__"`
      }
    },
  })
  const files: RollupPlugin = {
    name: `${NAME}:assets`,
    buildStart() {
      emitted.set(environmentOf(this).name, new EmittedAssets())
    },
    resolveFileUrl: {
      order: 'pre',
      handler(request) {
        return assetsOf(this).urlFromChunk(request)
      },
    },
    generateBundle: {
      order: 'pre',
      handler(_, bundle) {
        assetsOf(this).complete(this, bundle)
      },
    },
  }
  return [...modules, files as Plugin]
}

/**
 * Keeps a dataset's hundreds of files out of the listing that ends a build, where they would bury
 * all else. They stay in the bundle, for the plugins that compress or upload it.
 */
function listingPlugin(build: () => Build): Plugin {
  function isOmitted(line: string): boolean {
    const name = /([^\s/]+) +[\d,.]+ kB/.exec(stripVTControlCharacters(line))?.[1] ?? ''
    return build().companions.has(name) || name.includes(PACK_CHUNK)
  }
  return {
    name: `${NAME}:listing`,
    configResolved({ logger }) {
      const info = logger.info.bind(logger)
      logger.info = (text, options) => {
        const lines = text.split('\n').filter(line => !isOmitted(line))
        if (lines.length > 0) info(lines.join('\n'), options)
      }
    },
  }
}
