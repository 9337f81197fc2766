import type { Plugin } from 'rolldown'
import { createRolldownPlugin } from 'unplugin'
import { createHost, type Options } from './index.ts'
import { rollupPlugins } from './plugins/bundlers/rollup/index.ts'

/**
 * The plugin for Rolldown.
 *
 * @example
 * // rolldown.config.js
 * import prebake from 'unplugin-prebake/rolldown'
 * export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): Plugin[] {
  return createRolldownPlugin(() => rollupPlugins(createHost(options), 'rolldown'))() as Plugin[]
}

export { prebake as default, prebake as 'module.exports', type Options }
