import type { Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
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
    configResolved({ root, logger, command }) {
      build = host.start(root, text => logger.info(`[prebake] ${text}`))
      if (command === 'build') omitFromListing(logger, name => build.companions.has(name))
    },
  }

  return [
    configure,
    ...productionPlugins(host, current, workers).map(only('build')),
    ...serverPlugins(host, current).map(only('serve')),
  ]
}

function only(command: 'build' | 'serve'): (plugin: Plugin) => Plugin {
  return plugin => ({ ...plugin, apply: command })
}
