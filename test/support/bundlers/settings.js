import { createRequire } from 'node:module'
import path from 'node:path'

export const require = createRequire(import.meta.url)

/** Fills in the defaults, and loads the plugin from the project's own node_modules. */
export function resolveSettings(root, entryName, settings = {}) {
  const prebake = createRequire(path.join(root, 'config.js'))(`unplugin-prebake/${entryName}`)
  return {
    /** The plugin's options, and the entry file from the root. */
    plugin: {},
    entry: 'src/main.js',
    /** The URL that the output is served under. Without it, files are found from the script. */
    base: undefined,
    /** Builds out/main.mjs for Node, or with `format: 'cjs'`, out/main.cjs. */
    server: false,
    format: 'esm',
    vue: false,
    sourcemap: false,
    diskCache: false,
    /** Changes the bundler's own configuration. */
    configure: config => config,
    ...settings,
    prebake,
    outDir: path.join(root, settings.outDir ?? 'out'),
    outFile: settings.server ? `main.${settings.format === 'cjs' ? 'cjs' : 'mjs'}` : 'main.js',
    alias: {
      '@data': path.join(root, 'src/data'),
      // Not every bundler defines the `process.env` that Vue's default build reads.
      ...(!settings.dev && { vue: require.resolve('vue/dist/vue.runtime.esm-browser.prod.js') }),
    },
  }
}
