import { choiceOf, chooseAgain } from './choice.ts'
import { collectableFragment, type Collectable } from './collect.ts'
import { settle } from './fits.ts'
import { markerInComment, nodeMarker } from './markers.ts'
import { parse } from './parse.ts'
import { COMMENT, descendants } from './tree.ts'

/**
 * A stand-in for the `facon` package. It returns a fragment, and inserts nodes as they are.
 * **Any other value is markup**: for users' text, use `html` from `unplugin-prebake/dom`.
 *
 * @example
 * const { title } = f`<h1 ref="title">Hello</h1>`.collect()
 */
export default function f(
  template: ArrayLike<string>,
  ...values: unknown[]
): DocumentFragment & Collectable {
  const strings = typeof template === 'string' ? [template] : template
  const nodes = new Map<string | undefined, Node>()
  let markup = ''
  for (const [index, value] of values.map(settle).entries()) {
    if (typeof value === 'object') nodes.set(nodeMarker(index), value)
    markup += strings[index] + (typeof value === 'object' ? nodeMarker(index) : value)
  }
  const content = parse(markup + strings[strings.length - 1])
  if (nodes.size > 0) placeNodes(content, nodes)
  return collectableFragment(content)
}

function placeNodes(content: DocumentFragment, nodes: Map<string | undefined, Node>): void {
  const markerOf = (place: Node): string | undefined => markerInComment(place.nodeValue!)
  const places = descendants(content).filter(
    place => place.nodeType === COMMENT && nodes.has(markerOf(place)),
  )
  if (places.length < nodes.size) throw new TypeError('a node can only go between tags')
  const choices = places.map(place => choiceOf(place.parentElement?.closest('select')))
  for (const place of places) place.replaceWith(nodes.get(markerOf(place))!)
  choices.forEach(chooseAgain)
}
