// The uncompiled `html`: what the compiler works out with parse5, worked out with the browser's parser.
import { attributeKind, precedesType } from './attribute-kind.ts'
import * as attributes from './attributes.ts'
import { fillText } from './content.ts'
import {
  hasMarker,
  isHole,
  joinMarked,
  markerInComment,
  splitMarked,
  type Part,
} from './markers.ts'
import { MISPLACED, misplacedInAttribute, opensEndTag, type Misplacement } from './misplaced.ts'
import { parse, trust } from './parse.ts'
import { COMMENT, descendants, ELEMENT, rootOf, TEXT } from './tree.ts'

type Fill = (node: Node, values: unknown[]) => void

export interface Prepared {
  prototype: Element | DocumentFragment
  /** `position` counts nodes in document order, from the root. */
  slots: { position: number; fill: Fill }[]
}

export function prepare(strings: readonly string[]): Prepared {
  const prototype = rootOf(parseWithHoles(strings))
  const slots = [prototype, ...descendants(prototype)].flatMap((node, position) =>
    (node.nodeType === ELEMENT ? attributeFills(node as Element) : dataFills(node)).map(fill => ({
      position,
      fill,
    })),
  )
  return { prototype, slots }
}

/** The first parse shows which holes lie between tags. The second keeps those in place. */
function parseWithHoles(strings: readonly string[]): DocumentFragment {
  const draft = parse(trust(joinMarked(strings, new Set())))
  const holesIn = (nodes: Node[]): Set<Part> =>
    new Set(nodes.flatMap(node => splitMarked(node.nodeValue ?? '')).filter(isHole))
  const nodes = descendants(draft)
  const attributeNodes = nodes.flatMap(node => [...((node as Element).attributes ?? [])])
  const kept = holesIn([...nodes, ...attributeNodes])
  if (strings.slice(0, -1).some((text, hole) => !kept.has(hole) && opensEndTag(text))) {
    refuse('tagName')
  }
  const nodeHoles = holesIn(nodes.filter(node => node.nodeType === TEXT))
  if (nodeHoles.size === 0) return draft

  const content = parse(trust(joinMarked(strings, nodeHoles)))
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
  const parts = splitMarked(node.nodeValue ?? '')
  if (!parts.some(isHole)) return []
  if (node.parentElement?.localName === 'script') refuse('script')
  node.nodeValue = ''
  return [
    node.nodeType === TEXT
      ? (place, values) => fillText(place as Text, resolve(parts, values))
      : (place, values) => (place.nodeValue = attributes.joinText(resolve(parts, values))),
  ]
}

function attributeFills(element: Element): Fill[] {
  const { localName } = element
  if (hasMarker(localName)) refuse('tagName')
  const fills = new Map<string, Fill>()
  for (const { name, value } of Array.from(element.attributes)) {
    const parts = splitMarked(value)
    const misplacement = misplacedInAttribute(localName, name, parts)
    if (misplacement) refuse(misplacement)
    if (!parts.some(isHole)) continue
    if (attributeKind(localName, name) === 'listener') element.removeAttribute(name)
    fills.set(name, attributeFill(localName, name, parts))
  }
  const type = localName === 'input' && element.getAttribute('type')
  if (!type || !(fills.has('type') || [...fills.keys()].some(precedesType)))
    return [...fills.values()]
  element.setAttribute('type', '')
  fills.delete('type')
  return [...fills.values(), attributeFill(localName, 'type', splitMarked(type))]
}

function attributeFill(element: string, name: string, parts: Part[]): Fill {
  const set = {
    text: attributes.setAttribute,
    word: attributes.setWord,
    url: attributes.setUrl,
    listener: attributes.listen,
    srcdoc: attributes.setSrcdoc,
    muted: attributes.setMuted,
  }[attributeKind(element, name)]
  return (node, values) => {
    const resolved = resolve(parts, values)
    set(node as Element, name, parts.length === 1 ? resolved[0] : attributes.joinText(resolved))
  }
}

function resolve(parts: Part[], values: unknown[]): unknown[] {
  return parts.map(part => (isHole(part) ? values[part] : part))
}

function refuse(misplacement: Misplacement): never {
  throw new TypeError(MISPLACED[misplacement])
}
