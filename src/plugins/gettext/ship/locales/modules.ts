// Writes the module `unplugin-prebake/locales`, and the module of each catalog that it imports.
import type { Compiled, Context } from '../../../feature.ts'
import { quote } from '../../../source/literal.ts'
import { optionError } from '../../../source/options.ts'
import type { Settings } from '../../options.ts'
import type { CatalogStore } from '../../store.ts'
import { compileCatalog, describeLocale } from '../compile.ts'
import { spelledAsConfigured } from '../fallback.ts'
import { shipLocale } from '../shipped.ts'

const ENTRY = 'unplugin-prebake/locales'

/** Each export is marked as pure, so that an app ships only those that it imports. */
export function generateEntry(settings: Settings): Compiled {
  const source = spelledAsConfigured(settings.sourceLocale, settings)
  const inlined = settings.inline && spelledAsConfigured(settings.inline, settings)
  const names = [...new Set([source, ...settings.locales, inlined ?? source])]
  const imports = names
    .filter(name => name !== source || settings.locales.includes(name))
    .map(name => `  ${quote(name)}: () => import(${quote(`${ENTRY}/${name}`)}),\n`)
  const tags = names.map(describeLocale).filter(({ locale, tag }) => tag !== locale)
  const byTag = Object.fromEntries(tags.toReversed().map(({ locale, tag }) => [tag, locale]))
  const setLocale = inlined
    ? `createFixedSetLocale(list, ${quote(inlined)})`
    : 'createSetLocale(list, imports)'
  const sourceCatalog = compileCatalog(
    { locale: source, rule: { operator: '!=', operands: ['n', 1] }, messages: new Map() },
    'const sourceCatalog =',
  )
  const code = `import { createFixedSetLocale, createLoadCatalog, createSetLocale } from 'unplugin-prebake/internal/gettext'
export const locales = [${names.map(quote).join(', ')}]
const list = { names: locales, byTag: ${JSON.stringify(byTag)} }
const imports = {
${imports.join('')}}
${sourceCatalog}
export const setLocale = /* @__PURE__ */ ${setLocale}
export const loadCatalog = /* @__PURE__ */ createLoadCatalog(list, imports, sourceCatalog)
`
  return { code }
}

export function generateCatalog(store: CatalogStore, locale: string, context: Context): Compiled {
  const { locales, inline } = store.settings
  if (!locales.includes(locale) && locale !== inline) {
    throw optionError(`${ENTRY}/${locale} is imported, but gettext.locales does not list ${locale}`)
  }
  const { translations, ...inputs } = shipLocale(store, locale, context)
  // A catalog's header may name another locale than the one that `setLocale` was given.
  return { code: compileCatalog({ ...translations, locale }), ...inputs }
}
