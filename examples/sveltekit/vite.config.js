import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'
import prebake from 'unplugin-prebake/vite'

export default {
  plugins: [sveltekit({ adapter: adapter() }), prebake({ gettext: { locales: ['de', 'pl'] } })],
}
