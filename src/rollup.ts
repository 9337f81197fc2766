import type { Plugin } from 'rollup'
import { createRollupPlugin } from 'unplugin'
import { createHost, type Options } from './index.ts'
import { rollupPlugins } from './plugins/bundlers/rollup/index.ts'

/**
 * The plugin for Rollup.
 *
 * @example
 * // rollup.config.js
 * import prebake from 'unplugin-prebake/rollup'
 * export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): Plugin[] {
  return createRollupPlugin(() => rollupPlugins(createHost(options), 'rollup'))() as Plugin[]
}

export { prebake as default, prebake as 'module.exports', type Options }
