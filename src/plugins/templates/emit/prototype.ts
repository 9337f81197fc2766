import type { Attribute } from '../../../runtime/dom/plan-attributes.ts'
import { HTML_NAMESPACE } from '../markup/elements.ts'
import { isHtmlElement } from '../markup/tree.ts'
import type { Planned } from '../plan/nodes.ts'
import { call, list, quote } from './literal.ts'
import type { GeneratedModule } from './module.ts'

/** An expression that builds a plan's static nodes with DOM calls. */
export function emitPrototype(node: Planned, module: GeneratedModule): string {
  if (!('children' in node)) {
    return node.kind === 'text' ? quote(node.data) : call(module.dom('comment'), quote(node.data))
  }
  const children = list(node.children.map(child => emitPrototype(child, module)))
  if (node.kind === 'fragment') return call(module.dom('fragment'), children)

  const { element } = node
  const name = quote(element.name)
  const attributes = list(node.attributes.map(emitAttribute))
  if (element.namespace !== HTML_NAMESPACE) {
    return call(module.dom('namespaced'), quote(element.namespace), name, attributes, children)
  }
  const isTemplate = isHtmlElement(element, 'template')
  const is = element.attributes.find(attribute => attribute.name === 'is')
  const parameters = [name, attributes, isTemplate ? '[]' : children]
  if (is) parameters.push(quote(is.parts.join('')))
  while (parameters.at(-1) === '[]') parameters.pop()
  const created = call(module.dom('element'), ...parameters)
  return isTemplate ? call(module.dom('template'), created, children) : created
}

function emitAttribute({ name, parts, namespace }: Attribute): string {
  return list([name, parts.join(''), ...(namespace ? [namespace] : [])].map(quote))
}
