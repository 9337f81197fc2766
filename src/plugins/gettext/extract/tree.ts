import type { Node } from 'oxc-parser'
import { anyWithin } from './range.ts'

/** The nodes whose text holds one of `offsets`, outermost first. Most of a tree is never visited. */
export function nodesAround(root: Node, offsets: number[]): Node[] {
  const nodes = [root]
  for (const node of nodes) {
    for (const key in node) {
      const value: unknown = node[key as keyof Node]
      if (typeof value !== 'object') continue
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (child?.type && anyWithin(offsets, startOf(child), child.end)) nodes.push(child)
      }
    }
  }
  return nodes
}

/** Decorators lie outside the span of an exported class, and of a parameter. */
export function startOf(node: Node): number {
  const decorated = ('declaration' in node && node.declaration) || node
  const first = 'decorators' in decorated ? decorated.decorators?.[0] : undefined
  return Math.min(node.start, first?.start ?? Infinity)
}
