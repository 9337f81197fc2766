import prebake from 'unplugin-prebake/vite'
import { locales } from './languages.js'

const [source, ...translated] = locales

export default ({ mode, isPreview }) => {
  const locale = locales.includes(mode) ? mode : source
  return {
    base: './',
    define: { 'import.meta.env.LOCALE': JSON.stringify(locale) },
    build: { outDir: isPreview ? 'dist' : `dist/${locale}` },
    plugins: [prebake({ gettext: { locales: translated, inline: locale } })],
  }
}
