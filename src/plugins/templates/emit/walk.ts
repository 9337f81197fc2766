import { isHtmlElement } from '../markup/tree.ts'
import type { Planned, Step } from '../plan/nodes.ts'

export interface Walk {
  /** Each reaches a node from one that was reached before. */
  declarators: string[]
  /** In document order. */
  steps: (Step & { variable: string })[]
  references: { variable: string; name: string }[]
  /** The variables of the `<select>` elements that have options before they are filled. */
  selects: string[]
}

/** Past this many hops an index is as fast, and a long chain would strain a bundler's parser. */
const MAX_HOPS = 8

/**
 * Finds the way from a clone, in `root`, to each node that has a hole. Every node that a script
 * touches costs a wrapper object, so the way with the fewest hops is taken.
 */
export function planWalk(root: Planned): Walk {
  const walk: Walk = { declarators: [], steps: [], references: [], selects: [] }
  visit(root, 'root', walk)
  return walk
}

function visit(node: Planned, variable: string, walk: Walk): void {
  for (const step of node.steps) walk.steps.push({ ...step, variable })
  if (node.reference !== undefined) walk.references.push({ variable, name: node.reference })
  if (!('children' in node)) return
  const element = node.kind === 'element' ? node.element : undefined
  const parent = isHtmlElement(element, 'template') ? `${variable}.content` : variable
  const { children } = node
  const elementCount = children.filter(child => child.kind === 'element').length
  if (node.isVisited && elementCount > 0 && isHtmlElement(element, 'select'))
    walk.selects.push(variable)

  let previous: Reached | undefined
  let elementsBefore = 0
  for (const [index, child] of children.entries()) {
    const isElement = child.kind === 'element'
    if (child.isVisited) {
      const ways = [
        way(`${parent}.firstChild`, '.nextSibling', index),
        way(`${parent}.lastChild`, '.previousSibling', children.length - 1 - index),
        previous &&
          way(`${previous.variable}.nextSibling`, '.nextSibling', index - previous.index - 1),
        ...(isElement ? elementWays(parent, elementsBefore, elementCount, previous) : []),
        { hops: MAX_HOPS, code: `${parent}.childNodes[${index}]` },
      ].filter(found => found !== undefined)
      const { code } = ways.reduce((best, next) => (next.hops < best.hops ? next : best))
      const name = `node${walk.declarators.length}`
      walk.declarators.push(`${name} = ${code}`)
      previous = { variable: name, index, elementsThrough: elementsBefore + Number(isElement) }
      visit(child, name, walk)
    }
    if (isElement) elementsBefore++
  }
}

interface Reached {
  variable: string
  index: number
  /** How many of the siblings up to and including it are elements. */
  elementsThrough: number
}

interface Way {
  hops: number
  code: string
}

function elementWays(
  parent: string,
  before: number,
  count: number,
  previous: Reached | undefined,
): (Way | undefined)[] {
  const next = '.nextElementSibling'
  return [
    way(`${parent}.firstElementChild`, next, before),
    way(`${parent}.lastElementChild`, '.previousElementSibling', count - 1 - before),
    previous && way(previous.variable + next, next, before - previous.elementsThrough),
  ]
}

function way(start: string, hop: string, hops: number): Way | undefined {
  return hops < MAX_HOPS ? { hops, code: start + hop.repeat(hops) } : undefined
}
