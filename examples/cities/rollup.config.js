import path from 'node:path'
import esbuild from 'rollup-plugin-esbuild'
import prebake from 'unplugin-prebake/rollup'
import options from './prebake.options.js'
import { staticFiles } from './static-files.js'

const page = {
  name: 'page',
  generateBundle() {
    for (const [fileName, source] of staticFiles) this.emitFile({ type: 'asset', fileName, source })
  },
}

export default {
  input: path.join(import.meta.dirname, 'src/main.ts'),
  output: { dir: path.join(import.meta.dirname, 'dist') },
  plugins: [prebake(options), esbuild({ minify: true }), page],
}
