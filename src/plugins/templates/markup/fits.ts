// Where values are spliced into markup before it is parsed, as in facon and in saxt's output, this
// finds the one tree that holds for ordinary values, and the test that tells an ordinary value.
import type * as runtimeTests from '../../../runtime/dom/fits.ts'
import {
  DROPS_LEADING_LINE_FEED,
  ESCAPABLE_TEXT,
  RAW_TEXT,
  TABLE_PARTS,
  TABLE_STRUCTURE,
} from './elements.ts'
import { parseTemplate } from './parse.ts'
import { locateHole, type Finding } from './template.ts'
import { isHtmlElement, placesIn, type DataNode, type Place, type Tree } from './tree.ts'

export type Fit = Exclude<keyof typeof runtimeTests, 'settle'>

export interface Fitted {
  tree: Tree
  /** By hole. */
  fits: Fit[]
}

/** `draft` is the template parsed with every hole as text. It must have no `findSteeringHole`. */
export function fitHoles(draft: Tree): Fitted {
  const contentHoles = holesOf(placesIn(draft).filter(isContent))
  const withNodes = contentHoles.size > 0 ? parseTemplate(draft.template, contentHoles) : draft
  const tableHoles = holesOf(
    placesIn(withNodes).filter(
      place => isContent(place) && isHtmlElement(place.node.parent, TABLE_STRUCTURE),
    ),
  )
  const tree = tableHoles.size > 0 ? parseTemplate(draft.template, tableHoles) : draft
  const isIndifferent = shapeOf(tree) === shapeOf(withNodes)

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

/** A hole whose value may change the tree even where it is plain text. */
export function findSteeringHole(draft: Tree): Finding | undefined {
  const { template, markup, tags } = draft
  const places = Array.from(template.strings.slice(1), (): Place[] => [])
  for (const place of placesIn(draft)) places[place.hole].push(place)
  const hasTable = tags.some(tag => TABLE_PARTS.has(tag.name))
  const hasCdata = markup.includes('<![CDATA[')

  const hole = places.findIndex(([place, ...copies], index) => {
    if (!place || hasCdata) return true
    // The value could complete a tag, a character reference or a line ending.
    if (/<\/?\w*$|&#?\w*$|\r$/.test(template.strings[index])) return true
    const { node, attribute } = place
    if (!attribute) return node.kind === 'comment' && !markup.startsWith('<!--', node.offset)
    // A parser reopens no more than three formatting elements whose attributes are equal.
    if (copies.length > 0) return true
    const name = `${node.name} ${attribute.name}`
    if (name === 'input type') return hasTable
    return attribute.name === 'is' || name === 'annotation-xml encoding' || name === 'select size'
  })
  if (hole < 0) return undefined
  return {
    offset: locateHole(template, hole),
    message: 'this value can change how the markup parses',
  }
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
function shapeOf({ nodes }: Tree): string {
  return JSON.stringify(
    nodes.map(node =>
      node.kind === 'element' ? [node.name, node.children.length] : [node.kind, node.parts],
    ),
  )
}
