import { createRequire } from 'node:module'
import path from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, resolveAsNode } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import { omitFromListing } from './listing.ts'
import { productionPlugins, workerPlugins, type WorkerGraphs } from './production.ts'
import { serverPlugins } from './server.ts'

/** The adapter for Vite: Rollup's hooks, with Vite's own ways to publish assets and to serve. */
export function vitePlugins(host: Host): Plugin[] {
  const workers: WorkerGraphs = new Map()
  let build: Build
  const current = (): Build => build

  const configure: Plugin = {
    name: `${NAME}:config`,
    enforce: 'pre',
    config: () => ({
      // The scanner cannot see imports in generated code: it would meet them late, and reload.
      optimizeDeps: { exclude: [NAME, ...host.aliases.keys()] },
      worker: { plugins: () => workerPlugins(host, current, workers) },
    }),
    configResolved(config) {
      checkVersion('vite', this?.meta?.viteVersion ?? olderVersion(config))
      const { root, logger, command, environments } = config
      build = host.start(root, text => logger.info(`[prebake] ${text}`))
      build.serving = command === 'serve'
      for (const { build: settings } of Object.values(environments)) {
        build.addOutput(path.resolve(root, settings.outDir))
      }
      if (command === 'build') omitFromListing(logger, name => build.companions.has(name))
    },
  }

  return [
    configure,
    ...productionPlugins(host, current, workers).map(only('build')),
    ...serverPlugins(host, current).map(only('serve')),
  ]
}

/** Vite tells plugins its version from 7 on, and has environments from 6 on. */
function olderVersion({ root, environments }: ResolvedConfig): string {
  if (!environments) return '5 or older'
  const installed = resolveAsNode('vite/package.json', path.join(root, 'index.js'))
  return installed ? createRequire(import.meta.url)(installed).version : '6.x'
}

function only(command: 'build' | 'serve'): (plugin: Plugin) => Plugin {
  return plugin => ({ ...plugin, apply: command })
}
