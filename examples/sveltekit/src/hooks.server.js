import { AsyncLocalStorage } from 'node:async_hooks'
import { setCatalog } from 'unplugin-prebake/gettext'
import { catalogs, chooseLocale } from './lib/locales.js'

const storage = new AsyncLocalStorage()
setCatalog(() => storage.getStore())

export function handle({ event, resolve }) {
  // The prerendered page has no visitor to ask.
  const locale =
    event.route.id === '/spring' ? 'de' : chooseLocale(event.request.headers.get('accept-language'))
  const transformPageChunk = ({ html }) => html.replace('%lang%', locale)
  return storage.run(catalogs[locale], () => resolve(event, { transformPageChunk }))
}
