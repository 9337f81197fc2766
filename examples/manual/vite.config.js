import prebake from 'unplugin-prebake/vite'
import { generate } from './generate.js'

generate()

export default {
  base: './',
  publicDir: 'generated/pages',
  plugins: [
    prebake({
      search: {
        datasets: {
          'generated/sections.json': {
            id: 'url',
            searchInFields: ['page', 'heading', 'body'],
            htmlFields: ['body'],
            boost: { heading: 3 },
            language: 'en',
          },
        },
      },
    }),
  ],
  preview: { host: '127.0.0.1' },
}
