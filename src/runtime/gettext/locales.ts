// The plugin generates this entry from its options. This file gives its types, and runs only where
// the plugin has had no say.
import type { Catalog, Direction } from './types.ts'

/** The source locale, and then those of the option `gettext.locales`, spelt as they are there. */
export const locales: readonly string[] = /* @__PURE__ */ notGenerated()

/**
 * Downloads a language and switches to it. Of calls that overlap, the last wins. One that fails
 * rejects and changes nothing, and can be made again.
 *
 * @example
 * await setLocale(matchLocale(navigator.languages, locales) ?? 'en')
 */
export const setLocale: (locale: string) => Promise<void> = /* @__PURE__ */ notGenerated()

/**
 * A language's whole catalog. It changes no language, so it is what a server uses.
 *
 * @example
 * const { $gettext } = createGettext(await loadCatalog('de'))
 */
export const loadCatalog: (locale: string) => Promise<Catalog & { tag: string; dir: Direction }> =
  /* @__PURE__ */ notGenerated()

function notGenerated(): never {
  throw new Error(
    'unplugin-prebake/locales is made by the plugin, and this import did not go through it. ' +
      "Add prebake({ gettext: { locales: ['de'] } }) to the config of the bundler or the test " +
      'runner, and do not leave the importing package external.',
  )
}
