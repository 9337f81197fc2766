// What HTML says of particular elements.

export * from '../../../runtime/dom/namespaces.ts'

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

/** Those that HTML has no element of the same name for, in lower case. */
export const SVG_ELEMENTS = setOf(
  'animate animatemotion animatetransform circle clippath defs ellipse feblend fecolormatrix fecomposite fedropshadow feflood fegaussianblur femerge feoffset filter foreignobject g line lineargradient marker mask path pattern polygon polyline radialgradient rect stop symbol text textpath tspan use',
)

export const MATHML_ELEMENTS = setOf(
  'annotation annotation-xml maction menclose merror mfenced mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics',
)

/** A parser moves text out of them. */
export const TABLE_STRUCTURE = setOf('colgroup table tbody tfoot thead tr')

/** Their start tags put a parser into one of its table modes. */
export const TABLE_PARTS = setOf('caption col colgroup table tbody td tfoot th thead tr')

/** In a page's document these fetch or play, even before they are inserted. */
export const LOADS_AT_ONCE = setOf('audio feImage image img use video')
