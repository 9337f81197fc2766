import vue from '@vitejs/plugin-vue'
import prebake from 'unplugin-prebake/vite'

export default {
  plugins: [vue(), prebake({ gettext: { locales: ['de', 'pl'] } })],
}
