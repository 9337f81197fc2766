import prebake from 'unplugin-prebake/vite'

const manual = {
  files: '../../docs/**/*.md',
  language: 'en',
  base: './',
  url: file => `?page=${file}`,
}

export default {
  base: './',
  plugins: [prebake({ search: { collections: { manual } } })],
  preview: { host: '127.0.0.1' },
}
