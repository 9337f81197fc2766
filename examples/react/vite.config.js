import prebake from 'unplugin-prebake/vite'

export default {
  plugins: [prebake({ gettext: { locales: ['de', 'ar'] } })],
}
