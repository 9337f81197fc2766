// Which document a prototype lives in. The page's is the faster, because a clone from the inert one
// has to be adopted, which walks all its nodes again.
import { hasMarker, isHole } from '../../../runtime/dom/markers.ts'
import { LOADS_AT_ONCE, SVG_NAMESPACE } from '../markup/elements.ts'
import { isCustomElement, type Attribute, type ElementNode } from '../markup/tree.ts'

/** In the page's document, such an element would run code, fetch or log before it is complete. */
export function needsInertDocument(element: ElementNode): boolean {
  const { name, namespace, attributes } = element
  if (isCustomElement(element) || attributes.some(isStyleWithUrl)) return true
  if (name === 'img') return loadsEarly(attributes)
  if (name === 'picture' || LOADS_AT_ONCE.has(name)) return true
  if (attributes.some(attribute => attribute.name === 'src')) return true
  // These log errors about values that do not fit the attributes which they have so far.
  const checksValues = namespace === SVG_NAMESPACE || name === 'input'
  return checksValues && attributes.some(isSetByEachCall)
}

export function mayLoadImage({ name, attributes }: ElementNode): boolean {
  return name === 'img' && attributes.some(maySetSource)
}

/** `<img src=${url} alt=${text}>` does not: its prototype has no source, and `alt` has no say in loading. */
function loadsEarly(attributes: Attribute[]): boolean {
  const first = attributes.findIndex(maySetSource)
  const fromSourceOn = first < 0 ? [] : attributes.slice(first)
  return fromSourceOn.some(
    ({ name, parts }) => !parts.some(isHole) || !/^(src$|alt$|title$|class$|@|on)/.test(name),
  )
}

function maySetSource({ name }: Attribute): boolean {
  return name === 'src' || name === 'srcset' || hasMarker(name)
}

function isStyleWithUrl({ name, parts }: Attribute): boolean {
  return name === 'style' && /url\(/i.test(parts.join(''))
}

/** A spread, or an attribute with a value in it. Properties, listeners and `?name` have none. */
function isSetByEachCall({ name, parts }: Attribute): boolean {
  return hasMarker(name) || (parts.some(isHole) && !/^([.@?]|on)/.test(name))
}
