import type { Warn } from '../../../source/diagnostic.ts'
import type { Translations } from '../translations.ts'
import type { CalledMessage } from './call.ts'

/** The locale that a script is inlined for. */
export interface InlineTarget {
  locale: string
  translationsOf(messages: CalledMessage[]): Translations
  /** What the script imports in place of the runtime, for the calls that stay. */
  fixedRuntime?: string
  /** What those calls add to the bundle, as the end of a sentence. */
  cost(): string
  /** Whether an import in the script is of this locale's own catalog. */
  isOwnCatalog(specifier: string): boolean
  /** Under a dev server, where size is no concern and Vue may swap a template at any time. */
  serving: boolean
  warn: Warn
}

/** Something that has to look its messages up at run time. */
export interface Bailout {
  offset: number
  reason: string
}
