import { checkCatalog, currentCatalog, directionOf, tagOf } from './current.ts'
import { own, PLACEHOLDER } from './syntax.ts'
import type { Catalog, Gettext, Params, SplitCatalog, Translators } from './types.ts'

/** Plural forms that came from a fallback language may bring a rule of their own. */
type Forms = string[] & Partial<Pick<Catalog, 'plural'>>

/**
 * Translating functions with a catalog of their own, for servers, where each request has its
 * language.
 *
 * @example
 * const { $gettext } = createGettext(catalogs[request.language])
 */
export function createGettext(catalog?: Catalog): Gettext & Translators {
  checkCatalog(catalog)
  return {
    ...translatorsFor(() => catalog),
    setCatalog(next) {
      catalog = checkCatalog(next)
    },
  }
}

/** Functions that ask `catalog` at each call. */
export function translatorsFor(catalog: () => Catalog | undefined): Translators {
  const gettext: Gettext['$gettext'] = (id, params) => translate(catalog(), '', id, id, 1, params)
  const ngettext: Gettext['$ngettext'] = (one, many, n, params) =>
    translate(catalog(), '', one, many, n, params)
  const pgettext: Gettext['$pgettext'] = (context, id, params) =>
    translate(catalog(), context, id, id, 1, params)
  const npgettext: Gettext['$npgettext'] = (context, one, many, n, params) =>
    translate(catalog(), context, one, many, n, params)
  return {
    $gettext: gettext,
    $t: gettext,
    $ngettext: ngettext,
    $pgettext: pgettext,
    $npgettext: npgettext,
    gettext,
    ngettext,
    pgettext,
    npgettext,
    getLocale: () => tagOf(catalog()),
    getDirection: () => directionOf(catalog()),
  }
}

/**
 * Translates a message and fills its placeholders. The result is plain text.
 *
 * @example
 * $gettext('Hello, %{name}', { name })
 */
export function $gettext<Value>(id: string, params?: Params<Value>): string {
  return translate(currentCatalog(), '', id, id, 1, params)
}

/**
 * Translates a message into the plural form for `n`, which may be a fraction. Its sign is ignored.
 *
 * @example
 * $ngettext('%{n} file', '%{n} files', n, { n })
 */
export function $ngettext<Value>(
  one: string,
  many: string,
  n: number,
  params?: Params<Value>,
): string {
  return translate(currentCatalog(), '', one, many, n, params)
}

/**
 * Translates a message whose meaning depends on a context.
 *
 * @example
 * $pgettext('verb', 'Archive')
 */
export function $pgettext<Value>(context: string, id: string, params?: Params<Value>): string {
  return translate(currentCatalog(), context, id, id, 1, params)
}

/** Translates a message with a context into the plural form for `n`. */
export function $npgettext<Value>(
  context: string,
  one: string,
  many: string,
  n: number,
  params?: Params<Value>,
): string {
  return translate(currentCatalog(), context, one, many, n, params)
}

function translate(
  catalog: (Catalog & Partial<SplitCatalog>) | undefined,
  context: string,
  one: string,
  many: string,
  n: number,
  params?: object,
): string {
  const count = Math.abs(n)
  const entry = catalog?.find ? catalog.find(one) : own(catalog?.messages, one)
  const byContext = typeof entry === 'string' || Array.isArray(entry) ? { '': entry } : entry
  const forms: string | Forms | undefined = own(byContext, context)
  const translated = Array.isArray(forms)
    ? forms[forms.plural?.(count) ?? catalog!.plural(count)]
    : forms
  const text = translated || (count === 1 ? one : many)
  if (!params) return text
  return text.replace(PLACEHOLDER, (placeholder, name: string) =>
    String(own(params as Record<string, unknown>, name.trim()) ?? placeholder),
  )
}
