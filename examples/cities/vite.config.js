import prebake from 'unplugin-prebake/vite'
import options from './prebake.options.js'

export default {
  base: './',
  plugins: [prebake(options)],
  preview: { host: '127.0.0.1' },
}
