import { setCatalog } from 'unplugin-prebake/gettext'
import { catalogs } from './lib/locales.js'

export function init() {
  setCatalog(catalogs[document.documentElement.lang])
}
