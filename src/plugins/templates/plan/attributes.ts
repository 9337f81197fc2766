import { affectsOthers, precedesType } from '../../../runtime/dom/attribute-kind.ts'
import { isHole } from '../../../runtime/dom/markers.ts'
import { isGuarded } from '../markup/obstacles.ts'
import { isHtmlElement, type Attribute, type ElementNode } from '../markup/tree.ts'

/** Both lists are in the order in which their attributes are to be set. */
export interface AttributePlan {
  inPrototype: Attribute[]
  onEachCall: Attribute[]
}

/**
 * Attributes keep the order that they were written in. So one with a hole is in the prototype too,
 * empty, where a fixed one follows it; and where it cannot be, those that follow it wait as well.
 */
export function planAttributes(element: ElementNode): AttributePlan {
  const all = element.attributes
  const type = typeToSetLast(element)
  const waits = (attribute: Attribute): boolean => hasHole(attribute) || attribute === type
  // A <select> that lacks `multiple` for a moment selects its first option.
  const needsPlace = (attribute: Attribute): boolean =>
    !hasHole(attribute) || attribute === type || attribute.name === 'multiple'

  const blocker = all.findIndex(attribute => hasHole(attribute) && !canBeEmpty(element, attribute))
  const early = blocker < 0 ? all : all.slice(0, blocker)
  const placed = new Set(early.slice(0, early.findLastIndex(needsPlace) + 1))
  // `setAttribute` finds an attribute that has a namespace, but cannot make one.
  const inPrototype = all
    .filter(attribute => placed.has(attribute) || attribute.namespace)
    .map(attribute => (waits(attribute) ? emptied(attribute) : attribute))
  const onEachCall = all
    .filter(attribute => !placed.has(attribute) || (hasHole(attribute) && attribute !== type))
    .map(attribute => (attribute === type ? emptied(type) : attribute))
  if (type) {
    const isLate =
      hasHole(type) || !placed.has(type) || onEachCall.some(({ name }) => precedesType(name))
    ;(isLate ? onEachCall : inPrototype).push(type)
  }
  return { inPrototype, onEachCall }
}

function typeToSetLast(element: ElementNode): Attribute | undefined {
  const { attributes } = element
  const matters =
    isHtmlElement(element, 'input') && attributes.some(({ name }) => precedesType(name))
  return matters ? attributes.find(({ name }) => name === 'type') : undefined
}

function canBeEmpty(element: ElementNode, attribute: Attribute): boolean {
  return !affectsOthers(element.name, attribute.name) && !isGuarded(element, attribute)
}

function emptied(attribute: Attribute): Attribute {
  return { ...attribute, parts: [] }
}

function hasHole({ parts }: Attribute): boolean {
  return parts.some(isHole)
}
