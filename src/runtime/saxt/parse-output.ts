// The uncompiled path of a `.saxt` file's DOM: its string output, parsed.
import { listen } from '../dom/attributes.ts'
import { collectableElement, collectableFragment } from '../dom/collect.ts'
import { isTrusted, parse, trust } from '../dom/parse.ts'
import { isRaw } from '../dom/raw.ts'
import { descendants, ELEMENT, rootOf } from '../dom/tree.ts'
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
): Node {
  const content = parse(isSafe ? trust(markup) : markup)
  const elements = listeners.length > 0 ? descendants(content).filter(isElement) : []
  for (const [index, [name, value]] of listeners.entries()) {
    const mark = listenerMark(index).trim()
    for (const element of elements.filter(candidate => candidate.hasAttribute(mark))) {
      element.removeAttribute(mark)
      listen(element, name, value)
    }
  }
  const root = rootOf(content)
  return isElement(root) ? collectableElement(root) : collectableFragment(root)
}

/** Whether a value of `children` is trusted already, or has no tag in it. */
export function addsNoMarkup(value: unknown): boolean {
  return isTrusted(isRaw(value) ? value.markup : value) || !boundMarkup(value).includes('<')
}

/** Whether a value of `srcdoc` is trusted already, or is escaped. */
export function addsNoDocument(value: unknown): boolean {
  return !isRaw(value) || isTrusted(value.markup)
}

function isElement(node: Node): node is Element {
  return node.nodeType === ELEMENT
}
