import { reactRouter } from '@react-router/dev/vite'
import prebake from 'unplugin-prebake/vite'

export default {
  plugins: [reactRouter(), prebake({ gettext: { locales: ['de', 'pl'] } })],
}
