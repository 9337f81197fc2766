import { aBoolean, anObject, checkOptions, type Expectation } from '../source/options.ts'

export interface TemplateOptions {
  /** `false` silences the warnings about likely mistakes in markup and uncompiled templates. */
  warnings?: boolean
  /** How imported `.saxt` files are read. */
  saxt?: SaxtOptions
}

export interface SaxtOptions {
  /** Drops the white space at both ends of each text. */
  trim?: boolean
  /** Turns each run of white space in text into one space. */
  normalize?: boolean
  /** Prints the names of tags and attributes in lower case. */
  lowercase?: boolean
  /** Reads the content of `<script>` as markup, with bindings, and not as raw text. */
  noscript?: boolean
  /** `false` leaves out the template's doctype. */
  includeDoctype?: boolean
  /** Prints a void element as `<meta …></meta>`, and not as `<meta … />`. */
  voidEndTags?: boolean
}

export const SAXT_OPTIONS: Record<keyof SaxtOptions, Expectation> = {
  trim: aBoolean,
  normalize: aBoolean,
  lowercase: aBoolean,
  noscript: aBoolean,
  includeDoctype: aBoolean,
  voidEndTags: aBoolean,
}

export function checkTemplateOptions(options: TemplateOptions): void {
  checkOptions('templates', options, { warnings: aBoolean, saxt: anObject })
  checkOptions('templates.saxt', options.saxt ?? {}, SAXT_OPTIONS)
}
