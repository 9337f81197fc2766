// The uncompiled `html`: what the compiler works out with parse5, worked out with the browser's parser.
import { joinText } from '../attributes.ts'
import { fillText } from '../content.ts'
import {
  hasMarker,
  isHole,
  joinMarked,
  markerInComment,
  splitMarked,
  type Part,
} from '../markers.ts'
import { opensEndTag } from '../misplaced.ts'
import { parse, trust } from '../parse.ts'
import { COMMENT, descendants, ELEMENT, rootOf, TEXT } from '../tree.ts'
import { attributeFills, attributesOf, disguise, undisguise } from './attribute-fills.ts'
import { refuse, resolve, type Fill } from './fill.ts'

export interface Prepared {
  prototype: Element | DocumentFragment
  /** `position` counts nodes in document order, from the root. */
  slots: { position: number; fill: Fill }[]
  /** The positions of the `<select>` elements. */
  selects: number[]
}

export function prepare(strings: readonly string[]): Prepared {
  const prototype = rootOf(parseWithHoles(strings))
  const nodes = [prototype, ...descendants(prototype)]
  const slots = nodes.flatMap((node, position) =>
    (node.nodeType === ELEMENT ? elementFills(node as Element) : dataFills(node)).map(fill => ({
      position,
      fill,
    })),
  )
  const selects = nodes.flatMap((node, position) => (node.nodeName === 'SELECT' ? position : []))
  return { prototype, slots, selects }
}

/** The first parse shows which holes lie between tags. The second keeps those in place. */
function parseWithHoles(strings: readonly string[]): DocumentFragment {
  const draft = parseMarked(strings, new Set())
  const holesIn = (texts: (string | null)[]): Set<Part> =>
    new Set(texts.flatMap(text => splitMarked(text ?? '')).filter(isHole))
  const nodes = descendants(draft)
  const kept = holesIn(
    nodes.flatMap(node => node.nodeValue ?? attributesOf(node as Element).flat()),
  )
  if (strings.slice(0, -1).some((text, hole) => !kept.has(hole) && opensEndTag(text))) {
    refuse('tagName')
  }
  const nodeHoles = holesIn(
    nodes.filter(node => node.nodeType === TEXT).map(node => node.nodeValue),
  )
  if (nodeHoles.size === 0) return draft

  const content = parseMarked(strings, nodeHoles)
  const parents = new Set<ParentNode>()
  for (const node of descendants(content)) {
    const marker = node.nodeType === COMMENT && markerInComment(node.nodeValue!)
    if (!marker) continue
    parents.add(node.parentNode!)
    node.replaceWith(marker)
  }
  for (const parent of parents) parent.normalize()
  return content
}

function dataFills(node: Node): Fill[] {
  const parts = splitMarked(undisguise(node.nodeValue ?? ''))
  if (!parts.some(isHole)) return []
  if (node.parentElement?.localName === 'script') refuse('script')
  node.nodeValue = ''
  return [
    node.nodeType === TEXT
      ? (place, values) => fillText(place as Text, resolve(parts, values))
      : (place, values) => (place.nodeValue = joinText(resolve(parts, values))),
  ]
}

function elementFills(element: Element): Fill[] {
  if (hasMarker(element.localName)) refuse('tagName')
  return attributeFills(element)
}

function parseMarked(strings: readonly string[], nodeHoles: Set<Part>): DocumentFragment {
  return parse(trust(disguise(joinMarked(strings, nodeHoles))))
}
