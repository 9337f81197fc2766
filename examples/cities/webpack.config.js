import prebake from 'unplugin-prebake/webpack'
import webpack from 'webpack'
import options from './prebake.options.js'
import { staticFiles } from './static-files.js'

function page(compiler) {
  compiler.hooks.thisCompilation.tap('page', compilation => {
    for (const [name, source] of staticFiles) {
      compilation.emitAsset(name, new webpack.sources.RawSource(source))
    }
  })
}

export default {
  mode: 'production',
  context: import.meta.dirname,
  entry: './src/main.ts',
  output: { path: `${import.meta.dirname}/dist`, clean: true, trustedTypes: true },
  module: { rules: [{ test: /\.ts$/, loader: 'esbuild-loader', options: { target: 'es2022' } }] },
  // The index is large for a script, but it is not one.
  performance: { assetFilter: name => name.endsWith('.js') },
  plugins: [prebake(options), page],
}
