// What HTML says of particular elements.

export { HTML_NAMESPACE } from '../../../runtime/dom/prototype.ts'
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'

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

export const SVG_SHAPES = setOf(
  'circle clippath defs ellipse foreignobject g line lineargradient path polygon polyline radialgradient rect stop text tspan use',
)

/** A parser moves text out of them. */
export const TABLE_STRUCTURE = setOf('colgroup table tbody tfoot thead tr')

/** Their start tags put a parser into one of its table modes. */
export const TABLE_PARTS = setOf('caption col colgroup table tbody td tfoot th thead tr')

/** Their presence turns them on, whatever their value. */
export const BOOLEAN_ATTRIBUTES = setOf(
  'allowfullscreen alpha async autofocus autoplay checked controls default defer disabled disablepictureinpicture disableremoteplayback formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected shadowrootclonable shadowrootdelegatesfocus shadowrootserializable',
)

/** In a page's document these fetch or play, even before they are inserted. */
export const LOADS_AT_ONCE = setOf('audio feImage image img use video')
