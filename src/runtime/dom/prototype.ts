// The DOM calls that build a compiled template's static nodes, once, for every later call to clone.
import { inertDocument } from './page.ts'

type Child = Node | string
type Attribute = [name: string, value: string, namespace?: string]

export function element(
  name: string,
  attributes?: Attribute[],
  children?: Child[],
  is?: string,
): Element {
  return furnish(inertDocument().createElement(name, { is }), attributes, children)
}

/** An SVG or MathML element. */
export function namespaced(
  namespace: string,
  name: string,
  attributes?: Attribute[],
  children?: Child[],
): Element {
  return furnish(inertDocument().createElementNS(namespace, name), attributes, children)
}

/** A `<template>` element, whose children belong in its `content`. */
export function template(host: Element, children: Child[]): Element {
  ;(host as HTMLTemplateElement).content.append(fragment(children))
  return host
}

export function comment(data: string): Comment {
  return inertDocument().createComment(data)
}

export function fragment(children: Child[]): DocumentFragment {
  const parent = inertDocument().createDocumentFragment()
  for (const child of children) parent.append(child)
  return parent
}

function furnish(target: Element, attributes: Attribute[] = [], children: Child[] = []): Element {
  for (const [name, value, namespace] of attributes) {
    if (namespace) target.setAttributeNS(namespace, name, value)
    else target.setAttribute(name, value)
  }
  // One call, because a form's controls hide its methods: think of <input name="append">.
  target.appendChild(fragment(children))
  return target
}
