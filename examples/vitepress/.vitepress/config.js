import prebake from 'unplugin-prebake/vite'

export default {
  vite: { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] },
  locales: { root: { lang: 'en' }, de: { lang: 'de' }, pl: { lang: 'pl' } },
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  srcExclude: ['README.md'],
}
