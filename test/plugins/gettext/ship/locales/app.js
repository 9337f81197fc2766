import { header } from '../../../../support/catalogs.js'
import { temporaryProject } from '../../../../support/temporary.js'

export const gettext = { locales: ['de', 'pt_BR', 'ar'] }

/** A catalog's text, given its translations by msgid. */
export function catalogOf(locale, translations) {
  const entries = Object.entries(translations).map(
    ([id, text]) => `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`,
  )
  return header(locale) + entries.join('\n')
}

/** A page with two lazy routes. It puts all that a test needs on `globalThis.app`. */
export function createLazyApp(files = {}, options = {}) {
  const runtime = "from 'unplugin-prebake/gettext'"
  const app = {
    'package.json': '{ "type": "module" }',
    'src/main.js': `import { $gettext, getDirection, getLocale, onLocaleChange } ${runtime}
      import { loadCatalog, locales, setLocale } from 'unplugin-prebake/locales'
      const heard = []
      onLocaleChange(locale => heard.push(locale))
      globalThis.app = {
        heard, loadCatalog, locales, setLocale,
        show: () => [getLocale(), getDirection(), $gettext('Home')].join(' '),
        cart: async () => (await import('./cart.js')).title,
        help: async () => (await import('./help.js')).title(),
      }`,
    'src/cart.js': `import { $gettext } ${runtime}\nexport const title = $gettext('Cart')`,
    'src/help.js': `import { $gettext } ${runtime}\nexport const title = () => $gettext('Help')`,
    'locales/de.po': catalogOf('de', { Home: 'Start', Cart: 'Korb', Help: 'Hilfe' }),
    'locales/pt_BR.po': catalogOf('pt', { Home: 'Início', Cart: 'Carrinho', Help: 'Ajuda' }),
    'locales/ar.po': catalogOf('ar', { Home: 'الرئيسية', Cart: 'السلة' }),
  }
  return temporaryProject({ ...app, ...files }, options)
}
