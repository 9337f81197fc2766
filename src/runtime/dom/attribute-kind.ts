/** How an attribute takes a value, in every syntax that guards its values. */
export type AttributeKind = 'text' | 'word' | 'url' | 'listener' | 'srcdoc' | 'muted'

/** Both names are as the parser reports them. */
export function attributeKind(element: string, attribute: string): AttributeKind {
  if (namesEvent(attribute)) return 'listener'
  if (attribute === 'srcdoc') return 'srcdoc'
  if (/^(href|xlink:href|src|action|formaction)$/.test(attribute)) return 'url'
  if (element === 'object' && attribute === 'data') return 'url'
  if (/^(animate|set)$/.test(element) && /^(from|to|by|values)$/.test(attribute)) return 'url'
  if (/^(audio|video)$/.test(element) && attribute === 'muted') return 'muted'
  return spellsBooleans(element, attribute) ? 'word' : 'text'
}

/** Whether `true` and `false` are among the attribute's values, as words. */
function spellsBooleans(element: string, attribute: string): boolean {
  const ariaState =
    /^aria-(atomic|busy|checked|current|disabled|expanded|grabbed|haspopup|hidden|invalid|modal|multiline|multiselectable|pressed|readonly|required|selected)$/
  const anywhere =
    /^data-|^(contenteditable|draggable|focusable|preserveAlpha|spellcheck|writingsuggestions)$/
  const inMathMl =
    /^(accent|accentunder|displaystyle|fence|largeop|movablelimits|separator|stretchy|symmetric)$/
  if (attribute === 'value') return /^(button|data|option)$/.test(element)
  if (inMathMl.test(attribute)) return /^m[a-z]+$/.test(element)
  return ariaState.test(attribute) || anywhere.test(attribute)
}

/** Whether its presence turns it on, whatever its value. */
export function isBooleanAttribute(attribute: string): boolean {
  return /^(allowfullscreen|alpha|async|autofocus|autoplay|checked|controls|default|defer|disabled|disablepictureinpicture|disableremoteplayback|formnovalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|readonly|required|reversed|selected|shadowroot(clonable|delegatesfocus|serializable))$/.test(
    attribute,
  )
}

/** Browsers keep adding events, so any `on…` counts as one, but for plain words that never will. */
function namesEvent(attribute: string): boolean {
  return /^on(?!-|(e|ce|ly|line|boarding)$)./.test(attribute)
}

/** Whether `setAttribute` takes this name in every browser. A parser takes many more. */
export function isPortableName(attribute: string): boolean {
  return /^[a-z_:][\w.:-]*$/i.test(attribute)
}

/** Where Trusted Types are enforced, `setAttribute` refuses a string for these. */
export function needsTrustedType(element: string, attribute: string): boolean {
  return namesEvent(attribute) || attribute === 'srcdoc' || loadsCode(element, attribute)
}

/** Trusted Types guard these URLs, as they do a script's. */
export function loadsCode(element: string, attribute: string): boolean {
  return /^(embed src|object data|object codebase)$/.test(`${element} ${attribute}`)
}

/** `value` on these, and `indeterminate`, are no attributes of HTML: only a property shows them. */
export function isControlState(element: string, attribute: string): boolean {
  return /^((select|textarea|output) value|input indeterminate)$/.test(`${element} ${attribute}`)
}

/** Names from JSX, in lower case, that mean nothing in HTML, with what to write in their place. */
const JSX_NAMES: Record<string, string> = {
  acceptcharset: 'accept-charset',
  classlist: 'class',
  classname: 'class',
  dangerouslysetinnerhtml: '.innerHTML with raw()',
  defaultchecked: 'checked',
  defaultvalue: 'value',
  htmlfor: 'for',
  httpequiv: 'http-equiv',
  onclickcapture: 'onclick with { handleEvent, capture: true }',
  ondoubleclick: 'ondblclick',
  xlinkhref: 'href',
  xmllang: 'xml:lang',
  xmlspace: 'xml:space',
}

/** What to write in place of a name from JSX. HTML's own names give `undefined`. */
export function htmlNameFor(written: string): string | undefined {
  const name = written.toLowerCase()
  if (Object.hasOwn(JSX_NAMES, name)) return JSX_NAMES[name]
  const isSvgPresentation =
    /^(alignment|baseline|clip(?!PathU)|color|dominant|fill|flood|font|letter|lighting|paint|pointer|shape|stop|stroke|transform|vector|word|writing)[A-Z]|^(marker(Start|Mid|End)|text(Anchor|Decoration|Rendering))$/
  return isSvgPresentation.test(written) ? hyphenate(written) : undefined
}

/** `marginTop` gives `margin-top`. */
export function hyphenate(name: string): string {
  return name.replace(/[A-Z]/g, '-$&').toLowerCase()
}
