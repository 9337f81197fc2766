// What HTML says of particular elements.

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml'

/** Chromium's parser stops nesting here, so deeper markup has no one tree. */
export const MAX_DEPTH = 512
export const TOO_DEEP = `markup is nested more than ${MAX_DEPTH} levels deep`
export const TOO_DEEP_HINT = 'Look for end tags that are missing.'

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '))

export const VOID = setOf(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
)

export const OPTIONAL_END_TAG = setOf(
  'body caption colgroup dd dt head html li optgroup option p rb rp rt rtc tbody td tfoot th thead tr',
)

/** Their content has neither tags nor character references. */
export const RAW_TEXT = setOf('iframe noembed noframes plaintext script style xmp')

/** Their content has character references, but no tags. */
export const ESCAPABLE_TEXT = setOf('textarea title')

export const DROPS_LEADING_LINE_FEED = setOf('listing pre textarea')

export const FORM_CONTROLS = setOf('button fieldset img input object output select textarea')

export const SVG_SHAPES = setOf('circle ellipse g line path polygon polyline rect text use')

/** A parser moves text out of them. */
export const TABLE_STRUCTURE = setOf('colgroup table tbody tfoot thead tr')

/** Their start tags put a parser into one of its table modes. */
export const TABLE_PARTS = setOf('caption col colgroup table tbody td tfoot th thead tr')

/** Trusted Types guard these URLs, as they do a script's. */
export function loadsCode(element: string, attribute: string): boolean {
  return /^(embed src|object data|object codebase)$/.test(`${element} ${attribute}`)
}
