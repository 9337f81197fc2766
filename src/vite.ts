import type { Plugin } from 'vite'
import { createHost, type Options } from './index.ts'
import { vitePlugins } from './plugins/bundlers/vite/index.ts'

/**
 * The plugin for Vite.
 *
 * @example
 * // vite.config.js
 * import prebake from 'unplugin-prebake/vite'
 * export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): Plugin[] {
  // These are Vite's own hooks already. Importing unplugin only to pass them on would cost a build
  // that uses none of our features as much again as all the rest of the plugin.
  return vitePlugins(createHost(options))
}

export { prebake as default, prebake as 'module.exports', type Options }
