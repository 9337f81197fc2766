import { createGettext } from 'unplugin-prebake/gettext'
import { renderToString } from '#shared/badge.saxt'
import { catalogs, chooseLocale } from '#shared/locales.js'
import plants from '~~/data/plants.json?search'

export default defineEventHandler(async event => {
  const { $gettext } = createGettext(catalogs[chooseLocale(getHeader(event, 'accept-language'))])
  const { hits } = await plants.find('lavender')
  return { label: $gettext('Best match'), badge: renderToString(hits[0].item) }
})
