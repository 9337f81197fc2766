// Which of the text in a tree of HTML a reader sees.
import { isTag, isText, type ChildNode, type Element, type ParentNode } from 'domhandler'

/** Those with a capital are components, as MDX has them for the elements of the same names. */
const NOT_CONTENT = namesIn(`
  head title script style noscript nav button select textarea svg iframe video audio annotation rt rp
  Head Script Style
`)

/** The elements that may stand within a word. Any other parts the words around it. */
const INLINE = namesIn(`
  a abbr b bdi bdo cite code data del dfn em i ins kbd mark q ruby s samp small span strong sub sup
  time u var wbr
`)

function namesIn(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/))
}

/**
 * The text below `root`, in order, with a space around each block. An element that `isKeptWhole` is
 * given as it is. There is no recursion, since tags that are never closed nest without limit.
 */
export function* partsOf(
  root: ParentNode,
  isRead: (element: Element) => boolean,
  isKeptWhole?: (element: Element) => boolean,
): Generator<string | Element> {
  const pending: (ChildNode | string)[] = root.children.toReversed()
  for (let node; (node = pending.pop());) {
    if (typeof node === 'string') yield node
    else if (isText(node)) yield node.data
    else if (!isTag(node) || !isRead(node)) continue
    else if (isKeptWhole?.(node)) yield node
    else {
      if (!INLINE.has(node.name)) {
        yield ' '
        pending.push(' ')
      }
      for (const child of node.children.toReversed()) pending.push(child)
    }
  }
}

export function textOf(root: Element, isRead: (element: Element) => boolean = isContent): string {
  return collapse([...partsOf(root, isRead)].join(''))
}

export function isContent(element: Element): boolean {
  const { name, attribs } = element
  if (NOT_CONTENT.has(name) || isMarkedToIgnore(element)) return false
  // Vue shows what is in `<template #slot>` and `<template v-if>`.
  if (name === 'template') return Object.keys(attribs).some(key => /^(?:#|v-)/.test(key))
  const isHidden = 'hidden' in attribs && attribs.hidden !== 'until-found'
  return !isHidden && attribs['aria-hidden'] !== 'true' && attribs.role !== 'navigation'
}

/** Themes such as Starlight's already mark what is no content, for Pagefind. */
export function isMarkedToIgnore({ attribs }: Element): boolean {
  return 'data-search-ignore' in attribs || 'data-pagefind-ignore' in attribs
}

export function isWithin(element: Element, ...names: string[]): boolean {
  return [...ancestorsOf(element)].some(({ name }) => names.includes(name))
}

export function* ancestorsOf(element: Element): Generator<Element> {
  for (let node = element.parent; node && isTag(node); node = node.parent) yield node
}

export function collapse(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim()
}
