/** A translated text, or its plural forms in the order of the catalog's rule. */
export type Translation = string | string[]

export type Direction = 'ltr' | 'rtl'

/** What importing a `.po` file gives. */
export interface Catalog {
  /** The catalog's language as it spells it, such as `de` or `pt_BR`. */
  locale: string
  /** The language as `Intl` and `lang` take it, such as `pt-BR`. An imported catalog has it. */
  tag?: string
  /** The direction in which the language is written. An imported catalog has it. */
  dir?: Direction
  /** The index of the plural form for a count, which may be a fraction. */
  plural(n: number): number
  /** Translations by source text. Those with contexts are grouped by context, `''` for none. */
  messages: Record<string, Translation | Record<string, Translation>>
}

/** A catalog that arrives in parts. It keeps its messages to itself, and is asked for each. */
export interface SplitCatalog extends Catalog {
  find(id: string): Catalog['messages'][string] | undefined
}

/**
 * The values of a message's `%{name}` placeholders: any object, unless it holds an element, which
 * would print as `[object HTMLElement]`. `rich` takes elements.
 */
export type Params<Value = unknown> =
  | Record<string, string | number | bigint | boolean | null | undefined>
  // `Value` is inferred from the record. An interface is no record, so `object` lets it in.
  | ((Record<string, Value> | object) & RefuseElements<Value>)

/** A DOM node, or an element of React, Preact or Vue. */
type Element =
  | { nodeType: number; nodeName: string }
  | { type: unknown; props: unknown; key: unknown }

/** The first test lets `any` pass, which would otherwise count as an element. */
type RefuseElements<Value> = 0 extends 1 & Value
  ? unknown
  : [Extract<Value, Element>] extends [never]
    ? unknown
    : { 'an element cannot be printed as text: give it to rich()': never }

/** The translating functions. All of them return plain text: nothing is escaped. */
export interface Gettext {
  /** Translates a message. */
  $gettext<Value>(this: void, id: string, params?: Params<Value>): string
  /** A short name for `$gettext`. */
  $t<Value>(this: void, id: string, params?: Params<Value>): string
  /** Translates a message into the plural form for `n`. */
  $ngettext<Value>(this: void, one: string, many: string, n: number, params?: Params<Value>): string
  /** Translates a message whose meaning depends on a context. */
  $pgettext<Value>(this: void, context: string, id: string, params?: Params<Value>): string
  /** Translates a message with a context into the plural form for `n`. */
  $npgettext<Value>(
    this: void,
    context: string,
    one: string,
    many: string,
    n: number,
    params?: Params<Value>,
  ): string
  /** Changes the language. With no catalog, messages appear as the source has them. */
  setCatalog(this: void, catalog?: Catalog): void
}

/** What `useGettext` and `createGettext` give. */
export interface Translators extends Omit<Gettext, 'setCatalog'> {
  // The same functions for Svelte, which reserves `$`. Their calls are extracted only in the file
  // that obtains them, so `Gettext`, the type to hand to other files, leaves them out.
  gettext: Gettext['$gettext']
  ngettext: Gettext['$ngettext']
  pgettext: Gettext['$pgettext']
  npgettext: Gettext['$npgettext']
  /** The language as `Intl` and `lang` take it, such as `pt-BR`. */
  getLocale(this: void): string
  /** The direction in which the language is written, as `dir` takes it. */
  getDirection(this: void): Direction
}
