import { STAGE } from '../../../runtime/dom/bindings.ts'
import { isCustomElement, isHtmlElement } from '../markup/tree.ts'
import type { Planned, Step } from './nodes.ts'

/** Takes the `ref` attributes out of a plan, for a result that `collect()` is called on at once. */
export function planReferences(root: Planned): void {
  if (!needsReferenceAttributes(root)) takeReferences(root)
}

/** A call may set a `ref`, or run code that adds or reads one, and then only a search finds them all. */
function needsReferenceAttributes(node: Planned): boolean {
  const mayTouchReference = (step: Step): boolean =>
    step.stage > STAGE.content || (step.kind === 'binding' && step.name === 'ref')
  if (node.steps.some(mayTouchReference)) return true
  if (node.kind === 'element' && isCustomElement(node.element)) return true
  return 'children' in node && node.children.some(needsReferenceAttributes)
}

function takeReferences(node: Planned): void {
  if (!('children' in node)) return
  if (node.kind === 'element') {
    const attribute = node.attributes.find(({ name }) => name === 'ref')
    node.reference = attribute?.parts.join('').trim()
    node.attributes = node.attributes.filter(other => other !== attribute)
    node.isVisited ||= attribute !== undefined
    // `collect()` does not look into a <template>.
    if (isHtmlElement(node.element, 'template')) return
  }
  for (const child of node.children) takeReferences(child)
  node.isVisited ||= node.children.some(child => child.isVisited)
}
