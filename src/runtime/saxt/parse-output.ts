// The uncompiled path of a `.saxt` file's DOM: its string output, parsed.
import { collectable } from '../dom/collect.ts'
import { listen } from '../dom/listeners.ts'
import { adopt, loadImages, upgrade } from '../dom/page.ts'
import { isTrusted, parse, trust } from '../dom/parse.ts'
import { placeNodes } from '../dom/place-nodes.ts'
import { isRaw } from '../dom/raw.ts'
import { descendants, fragmentOfChildren, isElement, isNode, rootOf } from '../dom/tree.ts'
import { boundMarkup } from './values.ts'

/** Stands in the markup for the listener at `index`, until the element exists. */
export function listenerMark(index: number): string {
  return ` data-prebake-listener-${index}`
}

/** `isSafe` where no value has added untrusted markup: only then is it vouched for. */
export function parseOutput(
  markup: string,
  isSafe: boolean,
  listeners: [name: string, value: unknown][],
  nodes: Map<string, Node>,
): Node {
  const content = adopt(fragmentOfChildren(parse(isSafe ? trust(markup) : markup)))
  const elements = listeners.length > 0 ? descendants(content).filter(isElement) : []
  for (const [index, [name, value]] of listeners.entries()) {
    const mark = listenerMark(index).trim()
    for (const element of elements.filter(candidate => candidate.hasAttribute(mark))) {
      element.removeAttribute(mark)
      listen(element, name.slice(2), value)
    }
  }
  loadImages(content)
  if (nodes.size > 0) placeNodes(content, nodes)
  const root = rootOf(content)
  upgrade(root)
  return collectable(root)
}

/** Whether each of these children is a node, is trusted already, or has no tag in it. */
export function addsNoMarkup(children: unknown[]): boolean {
  return children.every(
    item =>
      isNode(item) ||
      isTrusted(isRaw(item) ? item.markup : item) ||
      !boundMarkup(item).includes('<'),
  )
}

/** Whether a value of `srcdoc` is trusted already, or is escaped. */
export function addsNoDocument(value: unknown): boolean {
  return !isRaw(value) || isTrusted(value.markup)
}
