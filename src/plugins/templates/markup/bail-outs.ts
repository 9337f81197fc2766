// Markup that DOM calls cannot build as the browser's parser would. The compiler bails out on it,
// and leaves the template to the uncompiled path.
import { isPortableName, needsTrustedType } from '../../../runtime/dom/attribute-kind.ts'
import { isHole } from '../../../runtime/dom/markers.ts'
import { HTML_NAMESPACE } from './elements.ts'
import { findParserDifference } from './parser-differences.ts'
import type { Problem } from './template.ts'
import { inSource, type Attribute, type ElementNode, type Tree } from './tree.ts'

/** `isBinding` tells the names, such as `.value`, that the syntax takes for more than attributes. */
export function findBailOut(
  tree: Tree,
  isBinding: (attribute: Attribute) => boolean = () => false,
): Problem | undefined {
  const inElement = (element: ElementNode): Problem | undefined => bailOutIn(element, isBinding)
  return inSource(tree, findParserDifference(tree) ?? tree.elements.map(inElement).find(Boolean))
}

function bailOutIn(
  element: ElementNode,
  isBinding: (attribute: Attribute) => boolean,
): Problem | undefined {
  const { name, namespace, offset = 0 } = element
  if (name === 'script') return { offset, message: 'a <script> made by DOM calls would run' }
  // In a namespace, a colon would be read as the end of a prefix.
  if (!(namespace === HTML_NAMESPACE ? /^[a-z][\w.:-]*$/ : /^[a-z][\w.-]*$/i).test(name)) {
    return { offset, message: 'DOM calls may refuse this tag name' }
  }
  for (const attribute of element.attributes) {
    const found = (message: string): Problem => ({ offset: attribute.offset ?? offset, message })
    if (!isPortableName(attribute.name) && !isBinding(attribute)) {
      return found('DOM calls may refuse this attribute name')
    }
    if (needsTrustedType(name, attribute.name) && !attribute.parts.some(isHole)) {
      return found(`Trusted Types refuse ${attribute.name} from DOM calls`)
    }
  }
  return undefined
}
