import { isHtmlElement } from '../markup/tree.ts'
import type { Planned } from './nodes.ts'

/** Takes the `ref` attributes out of a plan, for a result that `collect()` is called on at once. */
export function planReferences(root: Planned): void {
  if (!setsReferenceLate(root)) takeReferences(root)
}

function setsReferenceLate(node: Planned): boolean {
  if (node.fills.some(fill => fill.kind === 'attribute' && fill.name === 'ref')) return true
  return 'children' in node && node.children.some(setsReferenceLate)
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
