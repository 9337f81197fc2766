// Markup that DOM calls cannot build as the browser's parser would.
import { attributeKind } from '../../../runtime/dom/attribute-kind.ts'
import { isHole } from '../../../runtime/dom/markers.ts'
import { findDispute } from './disputes.ts'
import { HTML_NAMESPACE, loadsCode } from './elements.ts'
import type { Finding } from './template.ts'
import { inSource, type Attribute, type ElementNode, type Tree } from './tree.ts'

export function findObstacle(tree: Tree): Finding | undefined {
  return inSource(tree, findDispute(tree) ?? tree.elements.map(obstacleIn).find(Boolean))
}

/** Where Trusted Types are enforced, `setAttribute` refuses a string for these. */
export function isGuarded({ name: element }: ElementNode, { name }: Attribute): boolean {
  const kind = attributeKind(element, name)
  return kind === 'listener' || kind === 'srcdoc' || loadsCode(element, name)
}

function obstacleIn(element: ElementNode): Finding | undefined {
  const { name, namespace, offset = 0 } = element
  if (name === 'script') return { offset, message: 'a <script> made by DOM calls would run' }
  // In a namespace, a colon would be read as the end of a prefix.
  if (!(namespace === HTML_NAMESPACE ? /^[a-z][\w.:-]*$/ : /^[a-z][\w.-]*$/i).test(name)) {
    return { offset, message: 'DOM calls may refuse this tag name' }
  }
  for (const attribute of element.attributes) {
    const found = (message: string): Finding => ({ offset: attribute.offset ?? offset, message })
    if (!/^[a-z_:][\w.:-]*$/i.test(attribute.name)) {
      return found('DOM calls may refuse this attribute name')
    }
    if (isGuarded(element, attribute) && !attribute.parts.some(isHole)) {
      return found(`Trusted Types refuse ${attribute.name} from DOM calls`)
    }
  }
  return undefined
}
