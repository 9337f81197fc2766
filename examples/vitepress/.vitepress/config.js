import prebake from 'unplugin-prebake/vite'

const collections = {
  en: { files: 'guide/**/*.md', language: 'en' },
  de: { files: 'de/guide/**/*.md', language: 'de' },
}

export default {
  title: 'Garden',
  vite: { plugins: [prebake({ gettext: { locales: ['de', 'pl'] }, search: { collections } })] },
  locales: {
    root: { lang: 'en', label: 'English' },
    de: { lang: 'de', label: 'Deutsch' },
    pl: { lang: 'pl', label: 'Polski' },
  },
  themeConfig: { i18nRouting: false },
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  srcExclude: ['README.md'],
}
