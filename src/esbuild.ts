import type { Plugin } from 'esbuild'
import { createEsbuildPlugin } from 'unplugin'
import { createHost, type Options } from './index.ts'
import { esbuildPlugin } from './plugins/bundlers/esbuild/index.ts'

/**
 * The plugin for esbuild.
 *
 * @example
 * // build.js
 * import prebake from 'unplugin-prebake/esbuild'
 * await esbuild.build({ entryPoints: ['src/main.ts'], bundle: true, plugins: [prebake()] })
 */
function prebake(options?: Options): Plugin {
  return createEsbuildPlugin(() => esbuildPlugin(createHost(options)))()
}

export { prebake as default, prebake as 'module.exports', type Options }
