// The language that the shared functions speak, and those who want to hear when it changes.
import type { Catalog, Direction } from './types.ts'

/** A catalog, none for the source language, or on a server a function that gives the request's. */
export type Selection = Catalog | (() => Catalog | undefined) | undefined

let selection: Selection
let sourceLanguage: { tag: string; dir: Direction } = { tag: 'en', dir: 'ltr' }
const listeners = new Set<() => void>()

/** The locale that `setLocale` is loading. Any later choice of language takes its place. */
export const awaited: { locale?: string } = {}

/**
 * Changes the language of this module's functions. With no catalog, messages appear as the source
 * has them.
 *
 * All of a server's requests share this module. There, give a function that returns the running
 * request's catalog: it is asked for each message.
 *
 * @example
 * setCatalog((await import('../locales/de.po')).default)
 * setCatalog(() => requestStorage.getStore())
 */
export function setCatalog(catalog?: Catalog | (() => Catalog | undefined)): void {
  if (typeof catalog !== 'function') checkCatalog(catalog)
  awaited.locale = undefined
  if (catalog === selection) return
  selection = catalog
  // A copy, since a listener that subscribes again would otherwise be called for ever.
  for (const listener of Array.from(listeners)) listener()
}

/** The current language as `Intl` and `lang` take it, such as `pt-BR`. */
export function getLocale(): string {
  return tagOf(currentCatalog())
}

/** The direction in which the current language is written, as `dir` takes it. */
export function getDirection(): Direction {
  return directionOf(currentCatalog())
}

/**
 * Calls `listener` after each change of language, until the function that it returns is called.
 *
 * @example
 * onLocaleChange(locale => (document.documentElement.lang = locale))
 */
export function onLocaleChange(listener: (locale: string) => void): () => void {
  function notify(): void {
    try {
      if (listeners.has(notify)) listener(getLocale())
    } catch (error) {
      // The language has changed all the same, and the other listeners must hear of it.
      queueMicrotask(() => {
        throw error
      })
    }
  }
  listeners.add(notify)
  return () => void listeners.delete(notify)
}

/** What was last given to `setCatalog`. */
export function currentSelection(): Selection {
  return selection
}

export function currentCatalog(): Catalog | undefined {
  return catalogOf(selection)
}

export function catalogOf(chosen: Selection): Catalog | undefined {
  return typeof chosen === 'function' ? checkCatalog(chosen()) : chosen
}

/** The build calls this where the option `sourceLocale` is not English. */
export function setSourceLanguage(tag: string, dir: Direction): void {
  sourceLanguage = { tag, dir }
}

export function tagOf(catalog: Catalog | undefined): string {
  return catalog ? (catalog.tag ?? catalog.locale.replaceAll('_', '-')) : sourceLanguage.tag
}

export function directionOf(catalog: Catalog | undefined): Direction {
  return (catalog ?? sourceLanguage).dir ?? 'ltr'
}

/** A locale's name, or what `import()` gives, would leave every message untranslated in silence. */
export function checkCatalog(catalog: Catalog | undefined): Catalog | undefined {
  if (catalog && !catalog.messages) throw new TypeError('Expected the default export of a .po file')
  return catalog
}
