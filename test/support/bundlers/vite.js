import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { follow } from './rollup.js'
import { require, resolveSettings } from './settings.js'

export const vite7 = version('vite7')
export const vite8 = version('vite')

function version(packageName) {
  function configure(root, given, log = { warnings: [], infos: [] }) {
    const settings = resolveSettings(root, 'vite', given)
    const entry = path.join(root, settings.entry)
    // Vite colours its messages in a terminal, and wherever CI is set.
    const warn = text => void log.warnings.push(stripVTControlCharacters(text))
    const info = text => void log.infos.push(stripVTControlCharacters(text))
    const quiet = require(packageName).createLogger('silent')
    return settings.configure({
      root,
      configFile: false,
      base: settings.base ?? './',
      cacheDir: path.join(root, 'node_modules/.vite'),
      customLogger: { ...quiet, warn, warnOnce: warn, info },
      resolve: { alias: settings.alias },
      plugins: [settings.vue && require('@vitejs/plugin-vue')(), settings.prebake(settings.plugin)],
      build: {
        outDir: settings.outDir,
        ssr: settings.server,
        sourcemap: settings.sourcemap,
        modulePreload: false,
        rollupOptions: {
          input: entry,
          output: { entryFileNames: settings.outFile, format: settings.format },
        },
      },
    })
  }

  return {
    async build(root, settings) {
      const log = { warnings: [], infos: [] }
      await require(packageName).build(configure(root, settings, log))
      return log
    },

    async watch(root, settings, onBuild) {
      const config = configure(root, settings)
      config.build.watch = {}
      return follow(await require(packageName).build(config), onBuild)
    },

    async serve(root, settings) {
      const log = { warnings: [], infos: [] }
      const server = await require(packageName).createServer({
        ...configure(root, { base: '/', dev: true, ...settings }, log),
        // Packages are linked into the project from elsewhere.
        server: { host: '127.0.0.1', port: 0, fs: settings?.fs ?? { strict: false } },
      })
      await server.listen()
      return { url: server.resolvedUrls.local[0], log, server, close: () => server.close() }
    },
  }
}
