import type { ParserError } from 'parse5'
import { isHole, spreadHoleIn, type Part } from '../../../runtime/dom/markers.ts'
import { HTML_NAMESPACE } from './elements.ts'
import type { Problem, Template } from './template.ts'

/** A template as a browser would parse it. Offsets count in `markup`; `locate` leads to the source. */
export interface Tree {
  template: Template
  /** The template's strings, joined by markers. */
  markup: string
  roots: TreeNode[]
  /** Every node, in document order. */
  nodes: TreeNode[]
  elements: ElementNode[]
  /** Every tag as it was written, whatever became of it. */
  tags: Tag[]
  errors: ParserError[]
  locate(offset: number): number
}

export type TreeNode = ElementNode | DataNode

export interface ElementNode {
  kind: 'element'
  parent?: ElementNode
  /** Absent where the parser implied the element. */
  offset?: number
  /** Where the tag that ended the element starts, or the end of the markup. */
  endedAt?: number
  hasEndTag: boolean
  name: string
  namespace: string
  attributes: Attribute[]
  /** For a `<template>`, its content. */
  children: TreeNode[]
}

/** A comment, or all the text and holes between two other nodes. */
export interface DataNode {
  kind: 'text' | 'comment'
  parent?: ElementNode
  offset?: number
  parts: Part[]
}

export interface Attribute {
  /** With its prefix, if it has a namespace. */
  name: string
  namespace?: string
  parts: Part[]
  offset?: number
  endOffset?: number
}

export interface Tag {
  name: string
  isEnd: boolean
  isSelfClosing: boolean
  offset: number
}

/** Where a hole came to lie. The parser drops some holes, and copies some with their element. */
export type Place =
  | { hole: number; node: DataNode; attribute?: undefined }
  | { hole: number; node: ElementNode; attribute: Attribute }

/** Several checks ask a tree the same question. This works the answer out for the first of them. */
export function oncePerTree<Answer>(ask: (tree: Tree) => Answer): (tree: Tree) => Answer {
  const answers = new WeakMap<Tree, Answer>()
  return tree => {
    if (!answers.has(tree)) answers.set(tree, ask(tree))
    return answers.get(tree) as Answer
  }
}

export const placesIn: (tree: Tree) => Place[] = /* @__PURE__ */ oncePerTree(({ nodes }) => {
  const places: Place[] = []
  for (const node of nodes) {
    if (node.kind !== 'element') {
      for (const hole of node.parts) if (isHole(hole)) places.push({ hole, node })
      continue
    }
    for (const attribute of node.attributes) {
      for (const hole of attribute.parts) if (isHole(hole)) places.push({ hole, node, attribute })
    }
  }
  return places
})

/** The tags that neither start nor end an element. */
export const ignoredTags: (tree: Tree) => Tag[] = /* @__PURE__ */ oncePerTree(tree => {
  const used = new Set(
    tree.elements.flatMap(element => [element.offset, element.hasEndTag && element.endedAt]),
  )
  return tree.tags.filter(({ offset }) => !used.has(offset))
})

export function isHtmlElement(
  element: ElementNode | undefined,
  names: string | ReadonlySet<string>,
): boolean {
  if (element?.namespace !== HTML_NAMESPACE) return false
  return typeof names === 'string' ? element.name === names : names.has(element.name)
}

export function isCustomElement({ name, attributes }: ElementNode): boolean {
  return name.includes('-') || attributes.some(attribute => attribute.name === 'is')
}

/** The holes that stand where an attribute's name would, as in `<a ...${props}>`. */
export function spreadHolesIn(tree: Tree): number[] {
  return tree.elements.flatMap(({ attributes }) =>
    attributes.flatMap(({ name }) => spreadHoleIn(name) ?? []),
  )
}

/** Moves a problem from its offset in the tree's markup to its offset in the source. */
export function inSource(tree: Tree, problem: Problem | undefined): Problem | undefined {
  return problem && { ...problem, offset: tree.locate(problem.offset) }
}
