import node from '@astrojs/node'
import prebake from 'unplugin-prebake/astro'

export default {
  adapter: node({ mode: 'standalone' }),
  integrations: [prebake({ gettext: { locales: ['de', 'pl'] } })],
}
