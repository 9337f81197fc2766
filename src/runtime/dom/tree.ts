// `Node.TEXT_NODE` and its kin, spelt out because a test's DOM may not make `Node` a global.
const ELEMENT = 1
export const TEXT = 3
export const COMMENT = 8

/** Knows the nodes of other windows, which `instanceof` does not. Data may have a `nodeType` too. */
export function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.cloneNode === 'function'
}

export function isElement(node: Node): node is Element {
  return node.nodeType === ELEMENT
}

/** Whether a class may be defined for the element, now or later. */
export function isCustom(element: Element): boolean {
  return element.localName.includes('-') || element.hasAttribute('is')
}

/** What holds a node's children: a `<template>` element keeps them apart, in its `content`. */
export function contentOf(parent: Node): Node {
  return (parent.nodeName === 'TEMPLATE' && (parent as HTMLTemplateElement).content) || parent
}

/** Moves a node's children into a new fragment. */
export function fragmentOfChildren(parent: Node): DocumentFragment {
  const fragment = parent.ownerDocument!.createDocumentFragment()
  while (parent.firstChild) fragment.appendChild(parent.firstChild)
  return fragment
}

/** Every node below `parent` in document order, those inside `<template>` elements included. */
export function descendants(parent: Node, found: ChildNode[] = []): ChildNode[] {
  for (let child = contentOf(parent).firstChild; child; child = child.nextSibling) {
    found.push(child)
    descendants(child, found)
  }
  return found
}

/** Drops the white space around the roots, and gives the root where it is a lone element. */
export function rootOf(content: DocumentFragment): Element | DocumentFragment {
  trim(content.firstChild, trimStart)
  trim(content.lastChild, trimEnd)
  const { firstChild, lastChild } = content
  const isLone = firstChild === lastChild && firstChild?.nodeType === ELEMENT
  return isLone ? content.removeChild(firstChild as Element) : content
}

// HTML's white space only: a no-break space stays.
export function trimStart(text: string): string {
  return text.replace(/^[\t\n\f\r ]+/, '')
}

export function trimEnd(text: string): string {
  return text.replace(/(^|[^\t\n\f\r ])[\t\n\f\r ]+$/, '$1')
}

function trim(node: ChildNode | null, trimmed: (text: string) => string): void {
  if (node?.nodeType !== TEXT) return
  node.nodeValue = trimmed(node.nodeValue!)
  if (!node.nodeValue) node.remove()
}
