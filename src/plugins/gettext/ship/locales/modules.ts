// Writes the module `unplugin-prebake/locales`, and the module of each catalog that it imports.
import { SPLIT } from '../../../chunks.ts'
import type { Compiled, Context } from '../../../feature.ts'
import { quote } from '../../../source/literal.ts'
import { optionError } from '../../../source/options.ts'
import type { Settings } from '../../options.ts'
import type { CatalogStore } from '../../store.ts'
import { compileCatalog, describeLocale } from '../compile.ts'
import { spelledAsConfigured } from '../fallback.ts'
import { shipLocale, type Shipped } from '../shipped.ts'

const ENTRY = 'unplugin-prebake/locales'

/** Each export is marked as pure, so that an app ships only those that it imports. */
export function generateEntry(settings: Settings, { maySplit }: Context): Compiled {
  const source = spelledAsConfigured(settings.sourceLocale, settings)
  const inlined = settings.inline && spelledAsConfigured(settings.inline, settings)
  const names = [...new Set([source, ...settings.locales, inlined ?? source])]
  const imports = names
    .filter(name => name !== source || settings.locales.includes(name))
    .map(name => `  ${quote(name)}: () => import(${quote(`${ENTRY}/${name}`)}),\n`)
  const tags = names.map(describeLocale).filter(({ locale, tag }) => tag !== locale)
  const byTag = Object.fromEntries(tags.toReversed().map(({ locale, tag }) => [tag, locale]))
  const download =
    maySplit && settings.split
      ? `${SPLIT} ? downloadInParts(${SPLIT}()) : downloadWhole(imports)`
      : 'downloadWhole(imports)'
  const setLocale = inlined
    ? `createFixedSetLocale(list, ${quote(inlined)})`
    : `(() => createSetLocale(list, ${download}))()`
  const sourceCatalog = compileCatalog(
    { locale: source, rule: { operator: '!=', operands: ['n', 1] }, messages: new Map() },
    'const sourceCatalog =',
  )
  const code = `import { createFixedSetLocale, createLoadCatalog, createSetLocale, downloadInParts, downloadWhole } from 'unplugin-prebake/internal/gettext'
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
  const { translations, ...inputs } = translationsOf(store, locale, context)
  return { code: compileCatalog(translations), ...inputs }
}

/** They carry the name that `setLocale` is given, though the header of `pt_BR.po` may say `pt`. */
export function translationsOf(store: CatalogStore, locale: string, context: Context): Shipped {
  const shipped = shipLocale(store, locale, context)
  return { ...shipped, translations: { ...shipped.translations, locale } }
}
