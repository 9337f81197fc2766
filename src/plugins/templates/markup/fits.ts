// Where values are spliced into markup before it is parsed, as in facon and in saxt's output, this
// finds the one tree that holds for ordinary values, and the test that tells an ordinary value.
import type * as runtimeTests from '../../../runtime/dom/fits.ts'
import { DROPS_LEADING_LINE_FEED, ESCAPABLE_TEXT, RAW_TEXT, TABLE_STRUCTURE } from './elements.ts'
import { withNodesIn } from './parse.ts'
import { isHtmlElement, placesIn, type DataNode, type Place, type Tree } from './tree.ts'

export type Fit = Exclude<keyof typeof runtimeTests, 'settle'>

export interface Fitted {
  tree: Tree
  /** By hole. */
  fits: Fit[]
}

/** `draft` is the template parsed with every hole as text. It must have no `findStructuralHole`. */
export function fitHoles(draft: Tree): Fitted {
  const contentHoles = holesOf(placesIn(draft).filter(isContent))
  const withNodes = withNodesIn(draft, contentHoles)
  const tableHoles = holesOf(
    placesIn(withNodes).filter(
      place => isContent(place) && isHtmlElement(place.node.parent, TABLE_STRUCTURE),
    ),
  )
  const tree = withNodesIn(draft, tableHoles)
  const isIndifferent = tree === withNodes || outlineOf(tree) === outlineOf(withNodes)

  const fits: Fit[] = []
  for (const place of placesIn(tree)) {
    fits[place.hole] ??= tableHoles.has(place.hole)
      ? 'fitsTable'
      : fitOf(place, tree, isIndifferent)
  }
  return { tree, fits }
}

function fitOf(place: Place, tree: Tree, isIndifferent: boolean): Fit {
  const { hole, node, attribute } = place
  if (attribute) {
    // An attribute that the parser has copied may have lost its place, and the strictest test holds.
    const written = tree.markup.slice(attribute.offset ?? 0, attribute.endOffset ?? 0)
    const quote = /^.[^=]*=[\t\n\f\r ]*(.)/s.exec(written)?.[1]
    if (quote === '"') return 'fitsDoubleQuotes'
    return quote === "'" ? 'fitsSingleQuotes' : 'fitsUnquoted'
  }
  if (node.kind === 'comment') return 'fitsComment'
  if (!isIndifferent) return 'fitsVisibleText'
  const { parent, parts } = node
  if (isHtmlElement(parent, DROPS_LEADING_LINE_FEED) && parent!.children[0] === node) {
    if (parts.length === 1 && parent!.children.length === 1) return 'fitsSoleText'
    if (parts[0] === hole) return 'fitsVisibleText'
  }
  return isContent(place) ? 'fitsContent' : 'fitsText'
}

function isContent(place: Place): place is Place & { node: DataNode } {
  const { kind, parent } = place.node
  return (
    kind === 'text' && !isHtmlElement(parent, RAW_TEXT) && !isHtmlElement(parent, ESCAPABLE_TEXT)
  )
}

function holesOf(places: Place[]): Set<number> {
  return new Set(places.map(({ hole }) => hole))
}

/** Equal for equal trees: a node's count of children fixes its place in document order. */
function outlineOf({ nodes }: Tree): string {
  return JSON.stringify(
    nodes.map(node =>
      node.kind === 'element' ? [node.name, node.children.length] : [node.kind, node.parts],
    ),
  )
}
