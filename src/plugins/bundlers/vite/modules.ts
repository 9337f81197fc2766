import type { PluginContext } from 'rollup'
import type { Environment, Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { latePlugin, modulesPlugin, type LoadSettings } from '../rollup/modules.ts'

/** Rollup's module hooks, in their places among Vite's plugins. */
export function modulePlugins(host: Host, build: () => Build, settings: LoadSettings): Plugin[] {
  return [
    { ...(modulesPlugin(host, build, settings) as Plugin), enforce: 'pre' },
    // `order: 'post'` would be too late: after the dev server has resolved the imports.
    { ...(latePlugin(host, build) as Plugin), enforce: 'post' },
  ]
}

export function environmentOf(context: PluginContext): Environment {
  return (context as PluginContext & { environment: Environment }).environment
}
