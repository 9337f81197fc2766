export default defineNuxtConfig({
  modules: ['unplugin-prebake/nuxt'],
  prebake: { gettext: { locales: ['de', 'pl'] } },
  routeRules: { '/spring': { prerender: true } },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  compatibilityDate: '2025-07-15',
  devtools: { enabled: false },
  telemetry: false,
})
