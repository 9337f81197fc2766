import node from '@astrojs/node'
import prebake from 'unplugin-prebake/astro'

const guide = { files: 'src/content/guide/**/*.md', base: '/guide/', language: 'en' }

export default {
  adapter: node({ mode: 'standalone' }),
  integrations: [
    prebake({ gettext: { locales: ['de', 'pl'] }, search: { collections: { guide } } }),
  ],
}
