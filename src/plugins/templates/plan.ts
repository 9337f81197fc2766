// Splits a tree into what is built once and cloned, and what is filled in on each call.
import { precedesType } from '../../runtime/dom/attribute-kind.ts'
import { isHole, type Part } from '../../runtime/dom/markers.ts'
import { HTML_NAMESPACE } from './markup/elements.ts'
import { isGuarded } from './markup/obstacles.ts'
import { isHtmlElement, type Attribute, type ElementNode, type TreeNode } from './markup/tree.ts'

export type Planned = { fills: Fill[]; leadsToFill: boolean } & (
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
  return { kind: 'fragment', children, fills: [], leadsToFill: children.some(leadsToFill) }
}

/** Drops the white space around the roots, and plans a lone element without a fragment. */
export function planRoot(roots: TreeNode[]): Planned {
  const trimmed = roots
    .map((node, index) => (index === 0 ? trim(node, 0, /^[\t\n\f\r ]+/) : node))
    .map((node, index) =>
      index === roots.length - 1 ? trim(node, -1, /(?<![\t\n\f\r ])[\t\n\f\r ]+$/) : node,
    )
    .filter(node => node.kind !== 'text' || node.parts.length > 0)
  const isLone = trimmed.length === 1 && trimmed[0].kind === 'element'
  return isLone ? planNode(trimmed[0]) : planFragment(trimmed)
}

function trim(node: TreeNode, end: 0 | -1, space: RegExp): TreeNode {
  const part = node.kind === 'text' && node.parts.at(end)
  if (node.kind !== 'text' || typeof part !== 'string') return node
  const parts = node.parts.with(end, part.replace(space, ''))
  return { ...node, parts: parts.filter(kept => kept !== '') }
}

function planNode(node: TreeNode): Planned {
  if (node.kind === 'element') return planElement(node)
  const { kind, parts } = node
  if (!parts.some(isHole)) return { kind, data: parts.join(''), fills: [], leadsToFill: false }
  return { kind, data: '', fills: [{ kind, parts }], leadsToFill: true }
}

function planElement(element: ElementNode): Planned {
  const { attributes, fills } = planAttributes(element)
  let children = element.children.map(planNode)
  const [first] = children
  const isOneHole = children.length === 1 && first.kind === 'text' && first.leadsToFill
  if (isOneHole && !isHtmlElement(element, 'template')) {
    fills.push({ kind: 'children', parts: first.fills[0].parts })
    children = []
  }
  const leads = fills.length > 0 || children.some(leadsToFill)
  return { kind: 'element', element, attributes, children, fills, leadsToFill: leads }
}

/**
 * Attributes keep the order that they were written in. So one with a hole is in the prototype too,
 * empty, where a fixed one follows it; and where it cannot be, those that follow it wait as well.
 */
function planAttributes(element: ElementNode): { attributes: Attribute[]; fills: Fill[] } {
  const all = element.attributes
  const type = lateType(element)
  const isFixed = (attribute: Attribute): boolean => attribute !== type && !hasHole(attribute)
  const needsPlace = (attribute: Attribute): boolean =>
    !hasHole(attribute) || attribute === type || attribute.name === 'multiple'

  const blocker = all.findIndex(attribute => hasHole(attribute) && !canBeEmpty(element, attribute))
  const early = blocker < 0 ? all : all.slice(0, blocker)
  const kept = new Set(early.slice(0, early.findLastIndex(needsPlace) + 1))
  // `setAttribute` finds an attribute that has a namespace, but cannot make one.
  const attributes = all
    .filter(attribute => kept.has(attribute) || attribute.namespace)
    .map(attribute => (isFixed(attribute) ? attribute : { ...attribute, parts: [] }))

  const filled = all.filter(attribute => !(kept.has(attribute) && isFixed(attribute)))
  const fills = [...filled.filter(attribute => attribute !== type), ...(type ? [type] : [])].map(
    ({ name, parts }): Fill => ({ kind: 'attribute', element: element.name, name, parts }),
  )
  return { attributes, fills }
}

/** An input's `type`, where it has to be set on each call, and last. */
function lateType(element: ElementNode): Attribute | undefined {
  if (!isHtmlElement(element, 'input')) return undefined
  const waits = element.attributes.some(
    attribute => hasHole(attribute) && (attribute.name === 'type' || precedesType(attribute.name)),
  )
  return waits ? element.attributes.find(({ name }) => name === 'type') : undefined
}

/** SVG reports an empty length on the console, and an `open` closes the other `<details>`. */
function canBeEmpty(element: ElementNode, attribute: Attribute): boolean {
  if (attribute.namespace || /^(class|id|style|data-.*|aria-.*)$/.test(attribute.name)) return true
  const isHtml = element.namespace === HTML_NAMESPACE
  return isHtml && attribute.name !== 'open' && !isGuarded(element, attribute)
}

function hasHole({ parts }: Attribute): boolean {
  return parts.some(isHole)
}

function leadsToFill(node: Planned): boolean {
  return node.leadsToFill
}
