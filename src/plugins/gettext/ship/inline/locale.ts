// Connects the script compiler to the catalogs on disk.
import path from 'node:path'
import { parseLocale } from '../../../../runtime/gettext/language-tag.ts'
import type { Compiled, Context, Inputs } from '../../../feature.ts'
import { counted } from '../../../source/counted.ts'
import { PrebakeError } from '../../../source/diagnostic.ts'
import type { Editor } from '../../../source/editor.ts'
import { canonicalPath, isFile, isSameFile, relativePath } from '../../../source/paths.ts'
import { compileCatalog } from '../compile.ts'
import { pluralFormsOf } from '../../catalog/plural/locales.ts'
import { isPseudoLocale } from '../../catalog/pseudo.ts'
import { RUNTIME_FUNCTIONS, RUNTIME_MODULE } from '../../extract/keywords.ts'
import { reviewCatalog } from '../../merge/review.ts'
import { catalogPath, catalogPaths } from '../../options.ts'
import type { CatalogStore } from '../../store.ts'
import { isSourceLanguage, spelledAsConfigured } from '../fallback.ts'
import { catalogsOf, shipLocale, type Shipped } from '../shipped.ts'
import type { CalledMessage } from './call.ts'
import { inlineScript } from './inline-script.ts'

export class InlinedLocale {
  readonly #locale: string
  readonly #store: CatalogStore
  readonly #query: string

  constructor(locale: string, store: CatalogStore, query: string) {
    this.#locale = spelledAsConfigured(locale, store.settings)
    this.#store = store
    this.#query = query
  }

  check(context: Context): void {
    const catalogs = catalogsOf(this.#store, this.#locale, context.root)
    if (!catalogs.some(each => each.bytes ?? each.listedAs)) this.#checkSourceLanguage(context)
    // The catalogs of `locales` are reviewed after their merge, and nothing else reviews the others.
    const unlisted = catalogs.filter(({ listedAs }) => !listedAs)
    for (const warning of unlisted.flatMap(reviewCatalog)) context.warn(warning)
  }

  /** A locale with no catalog is taken for the source language, unless it looks like a slip. */
  #checkSourceLanguage({ root, log }: Context): void {
    const { settings } = this.#store
    const locale = this.#locale
    const language = parseLocale(locale)?.language
    const relative = settings.locales.find(each => parseLocale(each)?.language === language)
    const isSlip =
      !isSourceLanguage(locale, settings) && (relative !== undefined || !pluralFormsOf(locale))
    if (!isSlip && !isPseudoLocale(locale)) {
      return log(`${locale} has no catalog, so messages are inlined as the source has them`)
    }
    throw new PrebakeError({
      path: catalogPath(settings, root, locale),
      message: `gettext.inline is ${locale}, but this catalog does not exist`,
      hint: `${relative ? `Did you mean ${relative}? Otherwise add` : 'Add'} ${locale} to gettext.locales. An empty catalog gives the source text.`,
    })
  }

  rewrite(editor: Editor, context: Context): Inputs {
    const { root, serving, warn } = context
    const file = path.resolve(root, editor.source.path)
    const paths = this.#ship(file, [], context).dependencies
    // A locale with no catalog borrows the path of another's.
    const [catalog] = [...paths, ...catalogPaths(this.#store.settings, root).keys()]
    let volatile = false
    inlineScript(editor, {
      locale: this.#locale,
      translationsOf: calls => {
        const shipped = this.#ship(file, calls, context)
        volatile = shipped.volatile
        return shipped.translations
      },
      fixedRuntime: catalog && `${specifierFor(catalog, file)}?${this.#query}`,
      cost: () => this.#cost(paths, context),
      isOwnCatalog: specifier => paths.length > 0 && namesFile(specifier, paths[0], file),
      serving,
      warn,
    })
    return { dependencies: paths, volatile }
  }

  /** A module with the runtime's exports, whose functions use this locale whatever else is set. */
  loadRuntime(context: Context): Compiled {
    const { translations, ...inputs } = shipLocale(this.#store, this.#locale, context)
    const functions = Array.from(
      [...RUNTIME_FUNCTIONS.keys(), 'getLocale', 'getDirection'],
      name => `export function ${name}(...args) { return fixed.${name}(...args) }\n`,
    )
    const code = `import { createGettext } from '${RUNTIME_MODULE}'
export * from '${RUNTIME_MODULE}'
${compileCatalog(translations, 'const catalog =')}
const fixed = /* @__PURE__ */ createGettext(catalog)
export function setCatalog() {}
export function useGettext() { return { ...fixed, subscribe(run) { run(fixed); return () => {} } } }
${functions.join('')}`
    return { code, ...inputs }
  }

  #ship(file: string, calls: CalledMessage[], context: Context): Shipped {
    // The runtime does not tell an empty context from none, though a catalog does.
    const messages = calls.flatMap(({ context, id, plural }) =>
      (context === '' ? [undefined, ''] : [context]).map(context => ({ context, id, plural })),
    )
    return shipLocale(this.#store, this.#locale, context, { file: canonicalPath(file), messages })
  }

  #cost(paths: string[], context: Context): string {
    if (paths.length === 0) return 'the runtime ships with the app'
    const { translations } = shipLocale(this.#store, this.#locale, context)
    const kilobytes = Math.ceil(Buffer.byteLength(compileCatalog(translations)) / 1000)
    const size = `${counted(translations.messages.size, 'message')}, ${kilobytes} kB`
    return `the runtime and the whole ${this.#locale} catalog (${size}) ship with the app`
  }
}

/** Bundlers may leave a package's entry to Node, but not a path. A relative one suits any machine. */
function specifierFor(file: string, importer: string): string {
  const relative = relativePath(path.dirname(importer), file)
  // A virtual module has no folder to start from.
  if (!isFile(importer) || path.isAbsolute(relative)) return file.replaceAll(path.sep, '/')
  return relative.startsWith('../') ? relative : `./${relative}`
}

/** An alias such as `@/` cannot be resolved here, so what follows it has to do. */
function namesFile(specifier: string, file: string, importer: string): boolean {
  return specifier.startsWith('.')
    ? isSameFile(path.resolve(path.dirname(importer), specifier), file)
    : file.endsWith(path.normalize(specifier.replace(/^[^/]*/, '')))
}
