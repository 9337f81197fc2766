// Connects the script compiler to the catalogs on disk.
import path from 'node:path'
import { parseLocale } from '../../../../runtime/gettext/language-tag.ts'
import type { Compiled, Context } from '../../../feature.ts'
import { counted } from '../../../source/counted.ts'
import { PrebakeError } from '../../../source/diagnostic.ts'
import { isFile, relativePath } from '../../../source/paths.ts'
import type { Language } from '../../../source/script.ts'
import type { Source } from '../../../source/source.ts'
import { compileCatalog } from '../compile.ts'
import { fallbackPaths, spelledAsConfigured, withFallbacks } from '../fallback.ts'
import { catalogPath, catalogPaths, type Settings } from '../../options.ts'
import { pluralFormsOf } from '../../catalog/plural/locales.ts'
import { isPseudoLocale } from '../pseudo.ts'
import { reviewCatalog } from '../../merge/review.ts'
import { shippedCatalog } from '../shipped.ts'
import type { Translations } from '../translations.ts'
import type { MessageCall } from './call.ts'
import { RUNTIME, TRANSLATORS } from './imports.ts'
import { inlineScript } from './inline-script.ts'

export class InlinedLocale {
  readonly #locale: string
  readonly #settings: Settings
  readonly #query: string

  constructor(locale: string, settings: Settings, query: string) {
    this.#locale = spelledAsConfigured(locale, settings)
    this.#settings = settings
    this.#query = query
  }

  async check(context: Context): Promise<void> {
    const paths = this.#catalogPaths(context.root)
    if (paths.length === 0) this.#checkSourceLanguage(context)
    // The catalogs of `locales` are reviewed after their merge, and nothing else reviews the others.
    const merged = catalogPaths(this.#settings, context.root)
    for (const file of paths.filter(each => !merged.has(each))) {
      const { catalog } = await shippedCatalog(file, this.#settings, context)
      for (const warning of reviewCatalog(catalog)) context.warn(warning)
    }
  }

  /** A locale with no catalog is taken for the source language, unless it looks like a slip. */
  #checkSourceLanguage({ root, log }: Context): void {
    const locale = this.#locale
    const language = parseLocale(locale)?.language
    const relative = this.#settings.locales.find(each => parseLocale(each)?.language === language)
    const isSlip = language !== 'en' && (relative !== undefined || !pluralFormsOf(locale))
    if (!isSlip && !isPseudoLocale(locale)) {
      return log(`${locale} has no catalog, so messages are inlined as the source has them`)
    }
    throw new PrebakeError({
      path: catalogPath(this.#settings, root, locale),
      message: `gettext.inline is ${locale}, but this catalog does not exist`,
      hint: `${relative ? `Did you mean ${relative}? Otherwise add` : 'Add'} ${locale} to gettext.locales. An empty catalog gives the source text.`,
    })
  }

  async rewrite(
    source: Source,
    language: Language,
    context: Context,
  ): Promise<Compiled | undefined> {
    const { root, serving, warn } = context
    const paths = this.#catalogPaths(root)
    const file = path.resolve(root, source.path)
    const compiled = await inlineScript(source, language, {
      locale: this.#locale,
      translationsOf: calls => this.#translationsOf(calls, paths, context),
      runtimeSpecifier: paths[0] ? `${specifierFor(paths[0], file)}?${this.#query}` : RUNTIME,
      cost: () => this.#cost(paths, context),
      isOwnCatalog: specifier => paths.length > 0 && namesFile(specifier, paths[0], file),
      serving,
      warn,
    })
    return compiled && { ...compiled, dependencies: paths }
  }

  /** A module with the runtime's exports, whose functions use this locale whatever else is set. */
  async loadRuntime(context: Context): Promise<Compiled> {
    const paths = this.#catalogPaths(context.root)
    const { translations, ...inputs } = await withFallbacks([], paths, this.#settings, context)
    const functions = Array.from(
      TRANSLATORS.keys(),
      name => `export function ${name}(...args) { return fixed.${name}(...args) }\n`,
    )
    const code = `import { createGettext } from '${RUNTIME}'
export * from '${RUNTIME}'
${compileCatalog(translations, 'const catalog =')}
const fixed = /* @__PURE__ */ createGettext(catalog)
export function setCatalog() {}
${functions.join('')}`
    return { code, ...inputs }
  }

  /** The locale's own catalog, if it has one, and then its fallbacks. */
  #catalogPaths(root: string): string[] {
    const own = catalogPath(this.#settings, root, this.#locale)
    const hasOwn = this.#settings.locales.includes(this.#locale) || isFile(own)
    return [...(hasOwn ? [own] : []), ...fallbackPaths(this.#locale, this.#settings, root)]
  }

  async #translationsOf(
    calls: MessageCall[],
    paths: string[],
    context: Context,
  ): Promise<Translations> {
    if (paths.length === 0) return { locale: this.#locale, rule: 0, messages: new Map() }
    // The runtime does not tell an empty context from none, though a catalog does.
    const messages = calls.flatMap(({ context, id, plural }) =>
      (context === '' ? [undefined, ''] : [context]).map(context => ({ context, id, plural })),
    )
    return (await withFallbacks([], paths, this.#settings, context, messages)).translations
  }

  async #cost(paths: string[], context: Context): Promise<string> {
    if (paths.length === 0) return 'the runtime ships with the app'
    const { translations } = await withFallbacks([], paths, this.#settings, context)
    const kilobytes = Math.ceil(Buffer.byteLength(compileCatalog(translations)) / 1000)
    const size = `${counted(translations.messages.size, 'message')}, ${kilobytes} kB`
    return `the runtime and the whole ${this.#locale} catalog (${size}) ship with the app`
  }
}

/** A relative specifier keeps this machine's paths out of the output. */
function specifierFor(file: string, importer: string): string {
  const relative = relativePath(path.dirname(importer), file)
  // A virtual module has no folder to start from.
  if (!isFile(importer) || path.isAbsolute(relative)) return file.replaceAll(path.sep, '/')
  return relative.startsWith('../') ? relative : `./${relative}`
}

/** An alias such as `@/` cannot be resolved here, so what follows it has to do. */
function namesFile(specifier: string, file: string, importer: string): boolean {
  return specifier.startsWith('.')
    ? path.resolve(path.dirname(importer), specifier) === file
    : file.endsWith(path.normalize(specifier.replace(/^[^/]*/, '')))
}
