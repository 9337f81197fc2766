// Splits a tree into what is built once and cloned, and what is filled in on each call.
import { STAGE, type Stage } from '../../../runtime/dom/bindings.ts'
import { isHole, type Part } from '../../../runtime/dom/markers.ts'
import {
  planAttributes,
  type Attribute,
  type AttributeStep,
  type Bind,
} from '../../../runtime/dom/plan-attributes.ts'
import { trimEnd, trimStart } from '../../../runtime/dom/tree.ts'
import { HTML_NAMESPACE } from '../markup/elements.ts'
import { isCustomElement, isHtmlElement, type ElementNode, type TreeNode } from '../markup/tree.ts'

export type Planned = {
  steps: Step[]
  /** Its name in the result of `collect()`, where the plan has taken its `ref` attribute off. */
  reference?: string
  /** Whether each call needs to reach it, or a node inside it. */
  isVisited: boolean
} & (
  | { kind: 'text' | 'comment'; data: string }
  | { kind: 'fragment'; children: Planned[] }
  | { kind: 'element'; element: ElementNode; attributes: Attribute[]; children: Planned[] }
)

/** Something that each call does to a node of its clone. */
export type Step =
  /** `children` fills an empty element; `text` takes the place of an empty text node. */
  { kind: 'children' | 'text' | 'comment'; stage: Stage; parts: Part[] } | AttributeStep

/** The plan of a fragment with all of these roots. */
export function planFragment(roots: TreeNode[], bind: Bind): Planned {
  const children = roots.map(root => planNode(root, bind))
  return { kind: 'fragment', children, steps: [], isVisited: children.some(isVisited) }
}

/** Drops the white space around the roots, and plans a lone element without a fragment. */
export function planRoot(roots: TreeNode[], bind: Bind): Planned {
  const trimmed = roots
    .map((node, index) => (index === 0 ? trim(node, 0, trimStart) : node))
    .map((node, index) => (index === roots.length - 1 ? trim(node, -1, trimEnd) : node))
    .filter(node => node.kind !== 'text' || node.parts.length > 0)
  const isLone = trimmed.length === 1 && trimmed[0].kind === 'element'
  return isLone ? planNode(trimmed[0], bind) : planFragment(trimmed, bind)
}

function trim(node: TreeNode, end: 0 | -1, trimmed: (text: string) => string): TreeNode {
  const part = node.kind === 'text' && node.parts.at(end)
  if (node.kind !== 'text' || typeof part !== 'string') return node
  const parts = node.parts.with(end, trimmed(part))
  return { ...node, parts: parts.filter(kept => kept !== '') }
}

function planNode(node: TreeNode, bind: Bind): Planned {
  if (node.kind === 'element') return planElement(node, bind)
  const { kind, parts } = node
  if (!parts.some(isHole)) return { kind, data: parts.join(''), steps: [], isVisited: false }
  return { kind, data: '', steps: [{ kind, parts, stage: STAGE.content }], isVisited: true }
}

function planElement(element: ElementNode, bind: Bind): Planned {
  const host = {
    name: element.name,
    isCustom: isCustomElement(element),
    isForeign: element.namespace !== HTML_NAMESPACE,
  }
  const { inPrototype: attributes, steps: attributeSteps } = planAttributes(
    host,
    element.attributes,
    bind,
  )
  const steps: Step[] = attributeSteps
  const [first, second] = element.children
  const isOneHole = first?.kind === 'text' && !second && first.parts.some(isHole)
  if (isOneHole && !isHtmlElement(element, 'template')) {
    steps.push({ kind: 'children', parts: first.parts, stage: STAGE.content })
    return { kind: 'element', element, attributes, children: [], steps, isVisited: true }
  }
  const children = element.children.map(child => planNode(child, bind))
  const visits = steps.length > 0 || children.some(isVisited)
  return { kind: 'element', element, attributes, children, steps, isVisited: visits }
}

/** The elements of a plan, in document order. */
export function elementsOf(node: Planned, found: ElementNode[] = []): ElementNode[] {
  if (node.kind === 'element') found.push(node.element)
  if ('children' in node) for (const child of node.children) elementsOf(child, found)
  return found
}

function isVisited(node: Planned): boolean {
  return node.isVisited
}
