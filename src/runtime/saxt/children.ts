// What `children={path}` takes: markup, a node, or a list of both. Any other value is encoded JSON.
import { nodeMarker } from '../dom/markers.ts'
import { isTrusted } from '../dom/parse.ts'
import { isRaw } from '../dom/raw.ts'
import { isAbsent } from '../dom/text.ts'
import { isNode } from '../dom/tree.ts'
import { boundMarkup } from './values.ts'

/** The nodes and the pieces of markup in a value. An iterable is read only here, and only once. */
export function childrenOf(value: unknown): unknown[] {
  if (!isList(value)) return [value]
  const items = flatten(value)
  const isContent =
    items.some(isNode) ||
    items.every(item => typeof item === 'string' || isRaw(item) || isTrusted(item))
  return isContent ? items : [value]
}

/** What the DOM is filled with: one string where there is no node, else nodes and strings. */
export function boundChildren(children: unknown[]): string | (Node | string)[] {
  const items = children.map(item => (isNode(item) ? item : boundMarkup(item)))
  return items.some(isNode) ? items : items.join('')
}

/** Whether all of `boundChildren`'s result passes a test from fits.ts. */
export function allFit(
  fits: (item: Node | string) => boolean,
  bound: string | (Node | string)[],
): boolean {
  return typeof bound === 'string' ? fits(bound) : bound.every(fits)
}

/** The markup to parse, with a marker for each node. The nodes are added to `nodes` by marker. */
export function markChildren(children: unknown[], nodes: Map<string, Node>): string {
  const print = (item: unknown): string => {
    if (!isNode(item)) return boundMarkup(item)
    const marker = nodeMarker(nodes.size)
    nodes.set(marker, item)
    return marker
  }
  return children.map(print).join('')
}

function isList(value: unknown): value is Iterable<unknown> {
  // A <select> and a <form> are iterable too.
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !isNode(value)
}

function flatten(list: Iterable<unknown>): unknown[] {
  return [...list].flatMap(item => (isList(item) ? flatten(item) : isAbsent(item) ? [] : [item]))
}
