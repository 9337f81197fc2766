import { createGettext } from 'unplugin-prebake/gettext'
import { catalogs, chooseLocale } from '#shared/locales.js'

export default defineNuxtPlugin(() => {
  // The prerendered page has no visitor to ask.
  const wanted = useRoute().path === '/spring' ? 'de' : useRequestHeader('accept-language')
  const locale = useState('locale', () => chooseLocale(wanted))
  useHead({ htmlAttrs: { lang: locale } })
  const { $gettext, $ngettext } = createGettext(catalogs[locale.value])
  return { provide: { gettext: $gettext, ngettext: $ngettext } }
})
