// The uncompiled `html`: what the compiler works out with parse5, worked out with the browser's parser.
import { bindHtml, byStage, STAGE, type Stage } from '../bindings.ts'
import { hasMarker, isHole, splitMarked, wrapIn, writtenName, type Part } from '../markers.ts'
import { misplacedInAttribute, refuse } from '../misplaced.ts'
import { HTML_NAMESPACE } from '../namespaces.ts'
import { planAttributes, type AttributeStep } from '../plan-attributes.ts'
import { descendants, fragmentOfChildren, isCustom, isElement, rootOf, TEXT } from '../tree.ts'
import { attributesOf, parseWithHoles, undisguise } from './parse-with-holes.ts'

type NodeStep = AttributeStep | { kind: 'text' | 'comment'; stage: Stage; parts: Part[] }

/** `position` counts nodes in document order, from the root. */
export type Step = NodeStep & { position: number }

export interface Prepared {
  prototype: Element | DocumentFragment
  /** Whether the prototype is an `<svg>` or a `<math>` that only holds the roots while they are filled. */
  isWrapped: boolean
  /** In the order in which they run. */
  steps: Step[]
  /** The positions of the `<select>` elements. */
  selects: number[]
  hasCustomElements: boolean
  hasImages: boolean
}

export function prepare(written: readonly string[], wrapperName: string | undefined): Prepared {
  const strings = wrapperName ? wrapIn(wrapperName, written) : written
  const content = parseWithHoles(strings)
  const wrapper = wrapperName ? (content.firstChild as Element) : undefined
  wrapper?.replaceWith(fragmentOfChildren(wrapper))
  let prototype = rootOf(content)
  // Inside the wrapper, `raw()` among the roots is parsed as SVG or MathML too.
  const isWrapped = wrapper !== undefined && !isElement(prototype)
  if (isWrapped) {
    wrapper.append(prototype)
    prototype = wrapper
  }

  const nodes = [prototype, ...descendants(prototype)]
  const hasCustomElements = nodes.some(node => isElement(node) && isCustom(node))
  const hasImages = nodes.some(node => node.nodeName === 'IMG')
  const selects = nodes.flatMap((node, position) => (node.nodeName === 'SELECT' ? position : []))
  const steps = nodes.flatMap((node, position) =>
    (isElement(node) ? prepareElement(node, strings) : prepareData(node)).map(step => ({
      ...step,
      position,
    })),
  )
  return { prototype, isWrapped, steps: steps.sort(byStage), selects, hasCustomElements, hasImages }
}

/** Leaves the element with the attributes that its plan gives the prototype. */
function prepareElement(element: Element, strings: readonly string[]): NodeStep[] {
  const host = {
    name: element.localName,
    isCustom: isCustom(element),
    isForeign: element.namespaceURI !== HTML_NAMESPACE,
  }
  if (hasMarker(host.name)) refuse('tagName')
  const attributes = attributesOf(element).map(node => ({
    node,
    name: undisguise(node.name),
    namespace: node.namespaceURI,
    parts: splitMarked(undisguise(node.value)),
  }))
  for (const { name, parts } of attributes) {
    const misplacement = misplacedInAttribute(host.name, name, parts)
    if (misplacement) refuse(misplacement)
  }

  const { inPrototype, steps } = planAttributes(host, attributes, (_, { name, parts }) =>
    bindHtml(host, writtenName(name, parts, strings)),
  )
  for (const { node, name, parts } of attributes) {
    if (!inPrototype.some(kept => kept.name === name)) element.removeAttributeNode(node)
    else if (parts.some(isHole)) node.value = ''
  }
  return steps
}

function prepareData(node: Node): NodeStep[] {
  const parts = splitMarked(undisguise(node.nodeValue ?? ''))
  if (!parts.some(isHole)) return []
  if (node.parentElement?.localName === 'script') refuse('script')
  node.nodeValue = ''
  return [{ kind: node.nodeType === TEXT ? 'text' : 'comment', stage: STAGE.content, parts }]
}
