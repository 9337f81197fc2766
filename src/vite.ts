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
  return vitePlugins(createHost(options))
}

export { prebake as default, prebake as 'module.exports', type Options }
