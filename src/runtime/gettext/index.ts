/** A translated text, or its plural forms in the order of the catalog's rule. */
export type Translation = string | string[]

/** What importing a `.po` file gives. */
export interface Catalog {
  /** The catalog's language as it spells it, such as `de` or `pt_BR`. */
  locale: string
  /** The index of the plural form for a count. */
  plural(n: number): number
  /** Translations by source text. Those with contexts are grouped by context, `''` for none. */
  messages: Record<string, Translation | Record<string, Translation>>
}

/** The values of a message's `%{name}` placeholders. */
export type Params = object

/** The translating functions. All of them return plain text: nothing is escaped. */
export interface Gettext {
  /** Translates a message. */
  $gettext(this: void, id: string, params?: Params): string
  /** A short name for `$gettext`. */
  $t(this: void, id: string, params?: Params): string
  /** Translates a message into the plural form for `n`. */
  $ngettext(this: void, one: string, many: string, n: number, params?: Params): string
  /** Translates a message whose meaning depends on a context. */
  $pgettext(this: void, context: string, id: string, params?: Params): string
  /** Translates a message with a context into the plural form for `n`. */
  $npgettext(
    this: void,
    context: string,
    one: string,
    many: string,
    n: number,
    params?: Params,
  ): string
  /** Changes the language. With no catalog, messages appear as the source has them. */
  setCatalog(this: void, catalog?: Catalog): void
}

/**
 * Translating functions with a catalog of their own, for servers, where each request has its
 * language.
 *
 * @example
 * const { $gettext } = createGettext(catalogs[request.language])
 */
export function createGettext(catalog?: Catalog): Gettext {
  checkCatalog(catalog)
  const singular: Gettext['$gettext'] = (id, params) => translate(catalog, '', id, id, 1, params)
  return {
    $gettext: singular,
    $t: singular,
    $ngettext: (one, many, n, params) => translate(catalog, '', one, many, n, params),
    $pgettext: (context, id, params) => translate(catalog, context, id, id, 1, params),
    $npgettext: (context, one, many, n, params) =>
      translate(catalog, context, one, many, n, params),
    setCatalog(next) {
      checkCatalog(next)
      catalog = next
    },
  }
}

let current: Catalog | undefined

/**
 * Changes the language of this module's functions. With no catalog, messages appear as the source
 * has them.
 *
 * @example
 * setCatalog((await import('../locales/de.po')).default)
 */
export function setCatalog(catalog?: Catalog): void {
  checkCatalog(catalog)
  current = catalog
}

/**
 * Translates a message and fills its placeholders. The result is plain text.
 *
 * @example
 * $gettext('Hello, %{name}', { name })
 */
export function $gettext(id: string, params?: Params): string {
  return translate(current, '', id, id, 1, params)
}

/** A short name for `$gettext`. */
export const $t: typeof $gettext = $gettext

/**
 * Translates a message into the plural form for `n`.
 *
 * @example
 * $ngettext('%{n} file', '%{n} files', n, { n })
 */
export function $ngettext(one: string, many: string, n: number, params?: Params): string {
  return translate(current, '', one, many, n, params)
}

/**
 * Translates a message whose meaning depends on a context.
 *
 * @example
 * $pgettext('verb', 'Archive')
 */
export function $pgettext(context: string, id: string, params?: Params): string {
  return translate(current, context, id, id, 1, params)
}

/** Translates a message with a context into the plural form for `n`. */
export function $npgettext(
  context: string,
  one: string,
  many: string,
  n: number,
  params?: Params,
): string {
  return translate(current, context, one, many, n, params)
}

/** A locale's name, or what `import()` gives, would leave every message untranslated in silence. */
function checkCatalog(catalog: Catalog | undefined): void {
  if (catalog && !catalog.messages) throw new TypeError('Expected the default export of a .po file')
}

function translate(
  catalog: Catalog | undefined,
  context: string,
  one: string,
  many: string,
  n: number,
  params?: Params,
): string {
  const count = Math.abs(n)
  const entry = own(catalog?.messages, one)
  const byContext = typeof entry === 'string' || Array.isArray(entry) ? { '': entry } : entry
  const forms = own(byContext, context)
  const translated = Array.isArray(forms) ? forms[catalog!.plural(count)] : forms
  const text = translated || (count === 1 ? one : many)
  if (!params) return text
  return text.replace(/%\{([^{}]+)\}/g, (placeholder, name: string) =>
    String(own(params as Record<string, unknown>, name.trim()) ?? placeholder),
  )
}

/** Messages, contexts and placeholders may well be called `constructor`. */
function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}
