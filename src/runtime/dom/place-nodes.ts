import { choiceOf, chooseAgain } from './controls.ts'
import { markerInComment } from './markers.ts'
import { COMMENT, descendants } from './tree.ts'

/** Where markup was parsed with markers for nodes, puts each node in the place of its marker. */
export function placeNodes(content: Node, nodes: Map<string | undefined, Node>): void {
  const markerOf = (place: Node): string | undefined => markerInComment(place.nodeValue!)
  const places = descendants(content).filter(
    place => place.nodeType === COMMENT && nodes.has(markerOf(place)),
  )
  if (places.length < nodes.size) throw new TypeError('a node can only go between tags')
  const choices = places.map(place => choiceOf(place.parentElement?.closest('select')))
  for (const place of places) place.replaceWith(nodes.get(markerOf(place))!)
  choices.forEach(chooseAgain)
}
