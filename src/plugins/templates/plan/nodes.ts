// Splits a tree into what is built once and cloned, and what is filled in on each call.
import { isHole, type Part } from '../../../runtime/dom/markers.ts'
import { trimEnd, trimStart } from '../../../runtime/dom/tree.ts'
import { isHtmlElement, type Attribute, type ElementNode, type TreeNode } from '../markup/tree.ts'
import { planAttributes } from './attributes.ts'

export type Planned = {
  fills: Fill[]
  /** Its name in the result of `collect()`, where the plan has taken its `ref` attribute off. */
  reference?: string
  /** Whether each call needs to reach it, or a node inside it. */
  isVisited: boolean
} & (
  | { kind: 'text' | 'comment'; data: string }
  | { kind: 'fragment'; children: Planned[] }
  | { kind: 'element'; element: ElementNode; attributes: Attribute[]; children: Planned[] }
)

export type Fill =
  /** `children` fills an empty element; `text` takes the place of an empty text node. */
  | { kind: 'children' | 'text' | 'comment'; parts: Part[] }
  | { kind: 'attribute'; element: string; name: string; parts: Part[] }

/** The plan of a fragment with all of these roots. */
export function planFragment(roots: TreeNode[]): Planned {
  const children = roots.map(planNode)
  return { kind: 'fragment', children, fills: [], isVisited: children.some(isVisited) }
}

/** Drops the white space around the roots, and plans a lone element without a fragment. */
export function planRoot(roots: TreeNode[]): Planned {
  const trimmed = roots
    .map((node, index) => (index === 0 ? trim(node, 0, trimStart) : node))
    .map((node, index) => (index === roots.length - 1 ? trim(node, -1, trimEnd) : node))
    .filter(node => node.kind !== 'text' || node.parts.length > 0)
  const isLone = trimmed.length === 1 && trimmed[0].kind === 'element'
  return isLone ? planNode(trimmed[0]) : planFragment(trimmed)
}

function trim(node: TreeNode, end: 0 | -1, trimmed: (text: string) => string): TreeNode {
  const part = node.kind === 'text' && node.parts.at(end)
  if (node.kind !== 'text' || typeof part !== 'string') return node
  const parts = node.parts.with(end, trimmed(part))
  return { ...node, parts: parts.filter(kept => kept !== '') }
}

function planNode(node: TreeNode): Planned {
  if (node.kind === 'element') return planElement(node)
  const { kind, parts } = node
  if (!parts.some(isHole)) return { kind, data: parts.join(''), fills: [], isVisited: false }
  return { kind, data: '', fills: [{ kind, parts }], isVisited: true }
}

function planElement(element: ElementNode): Planned {
  const { inPrototype, onEachCall } = planAttributes(element)
  const fills = onEachCall.map(({ name, parts }): Fill => ({
    kind: 'attribute',
    element: element.name,
    name,
    parts,
  }))
  let children = element.children.map(planNode)
  const [first] = children
  const isOneHole = children.length === 1 && first.kind === 'text' && first.isVisited
  if (isOneHole && !isHtmlElement(element, 'template')) {
    fills.push({ kind: 'children', parts: first.fills[0].parts })
    children = []
  }
  const visits = fills.length > 0 || children.some(isVisited)
  return { kind: 'element', element, attributes: inPrototype, children, fills, isVisited: visits }
}

function isVisited(node: Planned): boolean {
  return node.isVisited
}
