import path from 'node:path'
import { promisify } from 'node:util'
import { require, resolveSettings } from './settings.js'

export const webpack = { ...family('webpack', 'webpack', 'filesystem'), serve }
export const rspack = family('rspack', '@rspack/core', 'persistent')

function configure(root, settings, cacheType) {
  const isModule = settings.server && settings.format === 'esm'
  return settings.configure({
    mode: 'production',
    context: root,
    entry: `./${settings.entry}`,
    target: settings.server ? 'node20' : 'web',
    devtool: settings.sourcemap && 'source-map',
    cache: settings.diskCache && { type: cacheType },
    ...(isModule && { experiments: { outputModule: true } }),
    output: {
      path: settings.outDir,
      filename: settings.outFile,
      chunkFilename: `chunks/[contenthash]${path.extname(settings.outFile)}`,
      clean: true,
      module: isModule,
      ...(!settings.server && { trustedTypes: true }),
      ...(settings.base && { publicPath: settings.base }),
    },
    // Minifying takes most of a small build's time.
    optimization: { minimize: false },
    performance: false,
    stats: 'none',
    infrastructureLogging: { level: 'none' },
    resolve: { alias: settings.alias },
    module: {
      rules: settings.vue
        ? [
            { test: /\.vue$/, loader: require.resolve('vue-loader') },
            { test: /\.ts$/, loader: require.resolve('esbuild-loader'), options: { loader: 'ts' } },
          ]
        : [],
    },
    plugins: [
      settings.vue && new (require('vue-loader').VueLoaderPlugin)(),
      settings.prebake(settings.plugin),
    ].filter(Boolean),
  })
}

function outcome(stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  const messages = list => list.map(({ message }) => message)
  const error = errors.length > 0 ? new Error(messages(errors).join('\n')) : undefined
  return { error, warnings: messages(warnings) }
}

function family(name, packageName, cacheType) {
  const compile = (root, settings) =>
    require(packageName)[name](configure(root, resolveSettings(root, name, settings), cacheType))

  return {
    async build(root, settings) {
      const compiler = compile(root, settings)
      const { error, warnings } = outcome(await promisify(compiler.run.bind(compiler))())
      await promisify(compiler.close.bind(compiler))()
      if (error) throw error
      return { warnings }
    },

    async watch(root, settings, onBuild) {
      const watching = compile(root, settings).watch({}, (fatal, stats) =>
        onBuild(fatal ?? outcome(stats).error),
      )
      return () => promisify(watching.close.bind(watching))()
    },
  }
}

async function serve(root, given) {
  const config = configure(root, resolveSettings(root, 'webpack', { dev: true, ...given }))
  const compiler = require('webpack')({ ...config, mode: 'development', cache: true })
  const options = { host: '127.0.0.1', port: 0, static: { directory: root, watch: false } }
  const server = new (require('webpack-dev-server'))(options, compiler)
  await server.start()
  return { url: `http://127.0.0.1:${server.server.address().port}/`, close: () => server.stop() }
}
