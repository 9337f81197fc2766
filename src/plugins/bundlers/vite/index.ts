import { createRequire } from 'node:module'
import path from 'node:path'
import { createVitePlugin, type UnpluginOptions } from 'unplugin'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, resolveAsNode } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import { dependentsPlugin } from './dependents.ts'
import { frameworkOutputs, warnIfInNuxt } from './frameworks.ts'
import { productionPlugins, workerPlugins, type WorkerGraphs } from './production.ts'
import { serverPlugins } from './server.ts'
import { vitePressSite } from './vitepress.ts'
import { ViteFive } from './vite-5.ts'

/** Starts the work for one run of Vite. A framework's entry has its own root and logger to give. */
export type Start = (config: ResolvedConfig) => Build

/**
 * The adapter for Vite. Modules go through Rollup's hooks in a build and under the dev server
 * alike. The two differ in where assets go, and in when the features see the graph.
 */
export function vitePlugins(
  host: Host,
  start: Start = config => startInViteRoot(host, config),
): Plugin[] {
  const workers: WorkerGraphs = new Map()
  let build: Build
  let viteFive: ViteFive | undefined
  const current = (): Build => build

  const plugins = [
    ...productionPlugins(host, current, workers).map(only('build')),
    ...serverPlugins(host, current).map(only('serve')),
    ...(host.rewriters.some(({ isRequired }) => isRequired) ? [dependentsPlugin()] : []),
  ]

  function pluginsForWorker(): Plugin[] {
    const list = workerPlugins(host, current, workers)
    viteFive?.adapt(list, { isWorker: true })
    return list
  }

  const configure: Plugin = {
    name: `${NAME}:config`,
    enforce: 'pre',
    config: () => ({
      // The scanner cannot see imports in generated code: it would meet them late, and reload.
      optimizeDeps: { exclude: [NAME, ...host.aliases.keys()] },
      resolve: {
        // pnpm may give a workspace package a second copy of ours, which would have its own state.
        dedupe: [NAME],
        // On a server, Vite leaves a package's entry to Node without asking plugins, unless an alias matches.
        alias: [{ find: host.generated, replacement: '$&' }],
      },
      worker: { plugins: pluginsForWorker },
    }),
    configResolved(config) {
      checkVersion('vite', this?.meta?.viteVersion ?? olderVersion(config))
      build = start(config)
      build.serving = config.command === 'serve'
      for (const folder of outputsOf(config)) build.addOutput(path.resolve(config.root, folder))
      if (config.environments) return
      if (viteFive) viteFive.config = config
      else (viteFive = new ViteFive(config)).adapt(plugins)
    },
  }

  // unplugin applies the hooks' filters in the versions of Vite that do not.
  return createVitePlugin(() => [configure, ...plugins] as UnpluginOptions[])() as Plugin[]
}

function startInViteRoot(host: Host, config: ResolvedConfig): Build {
  warnIfInNuxt(config)
  const build = host.start(config.root, text => config.logger.info(`[prebake] ${text}`))
  build.site = vitePressSite(config)
  return build
}

function only(command: 'build' | 'serve'): (plugin: Plugin) => Plugin {
  return plugin => ({ ...plugin, apply: command })
}

function outputsOf(config: ResolvedConfig): string[] {
  const builds = [config, ...Object.values(config.environments ?? {})].map(({ build }) => build)
  return [...builds.map(({ outDir }) => outDir), config.cacheDir, ...frameworkOutputs(config)]
}

/**
 * Vite tells plugins its version from 7 on, and has environments from 6 on. The project's own copy
 * gives the exact number, unless a framework runs a copy of another major version.
 */
function olderVersion({ root, environments }: ResolvedConfig): string {
  const manifest = resolveAsNode('vite/package.json', path.join(root, 'index.js'))
  const installed: string = manifest ? createRequire(import.meta.url)(manifest).version : ''
  if (environments) return installed.startsWith('6.') ? installed : '6.x'
  return /^[1-5]\./.test(installed) ? installed : '5.x'
}
