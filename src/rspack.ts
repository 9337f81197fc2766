import type { RspackPluginInstance } from '@rspack/core'
import { createRspackPlugin } from 'unplugin'
import { createHost, type Options } from './index.ts'
import { webpackPlugins } from './plugins/bundlers/webpack/index.ts'

/**
 * The plugin for Rspack.
 *
 * @example
 * // rspack.config.js
 * import prebake from 'unplugin-prebake/rspack'
 * export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): RspackPluginInstance {
  return createRspackPlugin(webpackPlugins(createHost(options)))()
}

export { prebake as default, prebake as 'module.exports', type Options }
