import { adopt, inertDocument, loadImages, upgrade } from './page.ts'
import { fragmentOfChildren, TEXT } from './tree.ts'

/** Marks a `Raw`. Data from JSON cannot carry a symbol, and every copy of this package shares it. */
export const PARSE: unique symbol = /* @__PURE__ */ Symbol.for('unplugin-prebake.raw')

/** A string of markup, or the `TrustedHTML` that a Trusted Types policy made of one. */
export type Markup = string | { toString(): string }

/** Markup that `raw()` has vouched for. */
export interface Raw {
  readonly markup: Markup
  [PARSE](place: Node): Iterable<Node>
}

/**
 * Marks a string as **markup**, for a content hole or `srcdoc`. Never pass it a user's text.
 * Where Trusted Types are enforced, pass a `TrustedHTML`.
 *
 * @example
 * html`<article>${raw(sanitized)}</article>`
 */
export function raw(markup: Markup): Raw {
  const value = {
    markup,
    toString: () => String(markup),
    [PARSE]: (place: Node) =>
      parseInside((place.nodeType === TEXT ? place.parentNode : place) as Element, markup),
  }
  return value
}

export function isRaw(value: unknown): value is Raw {
  return Boolean((value as Raw | undefined)?.[PARSE])
}

/** Parses in a stand-in for the parent, so that rows, options and SVG shapes come out right. */
function parseInside(parent: Element, markup: Markup): Iterable<Node> {
  const { namespaceURI, localName } = parent
  const context = localName
    ? inertDocument().createElementNS(namespaceURI, localName)
    : inertDocument().createElement('template')
  // Any other <select> would choose each option in turn, as those before it are taken out.
  if (localName === 'select') context.setAttribute('multiple', '')
  context.innerHTML = (markup ?? '') as string
  const holder = localName ? context : fragmentOfChildren((context as HTMLTemplateElement).content)
  // Inside a <template> element the parent is inert, and so should its content be.
  if (parent.ownerDocument === document) {
    loadImages(adopt(holder))
    upgrade(holder)
  }
  return holder.childNodes
}
