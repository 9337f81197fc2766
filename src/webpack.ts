import { createWebpackPlugin } from 'unplugin'
import type { WebpackPluginInstance } from 'webpack'
import { createHost, type Options } from './index.ts'
import { webpackPlugins } from './plugins/bundlers/webpack/index.ts'

/**
 * The plugin for webpack.
 *
 * @example
 * // webpack.config.js
 * import prebake from 'unplugin-prebake/webpack'
 * export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): WebpackPluginInstance {
  return createWebpackPlugin(webpackPlugins(createHost(options)))()
}

export { prebake as default, prebake as 'module.exports', type Options }
