import { AsyncLocalStorage } from 'node:async_hooks'
import { setCatalog } from 'unplugin-prebake/gettext'
import { catalogs, chooseLocale } from './locales.js'

const storage = new AsyncLocalStorage()
setCatalog(() => storage.getStore())

export function onRequest({ isPrerendered, locals, request }, next) {
  // A prerendered page has no visitor to ask.
  locals.locale = isPrerendered ? 'de' : chooseLocale(request.headers.get('accept-language'))
  return storage.run(catalogs[locals.locale], next)
}
