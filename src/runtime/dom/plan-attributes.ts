// Splits an element's attributes into those that its prototype has and those that each call sets.
// The compiler and the uncompiled `html` share this plan, which is what keeps them in agreement.
import { attributeKind, isPortableName, needsTrustedType } from './attribute-kind.ts'
import { propertyStage, STAGE, type Binding, type Host, type Stage } from './bindings.ts'
import { isHole, spreadHoleIn, type Part } from './markers.ts'

export interface Attribute {
  /** As the parser reports it, with its prefix if it has a namespace. */
  name: string
  namespace?: string | null
  parts: Part[]
}

/** Something that each call does to an element. */
export type AttributeStep =
  | ({ kind: 'binding'; parts: Part[] } & Binding)
  | { kind: 'spreadAttributes' | 'spreadProperties'; stage: Stage; hole: number; host: Host }
  | { kind: 'resetValue'; stage: Stage }

export interface AttributePlan {
  /** In order. One that has no parts only keeps a place. */
  inPrototype: Attribute[]
  steps: AttributeStep[]
}

/** A syntax's rule for an attribute that has a hole. */
export type Bind = (host: Host, attribute: Attribute) => Binding

/**
 * An element lists its attributes in the order in which they were first set, and that must be the
 * order in which they were written. So where a fixed attribute follows one with a hole, the
 * prototype has an empty placeholder for the latter. Some attributes can have no placeholder, and
 * from the first of these on, every attribute is set on each call.
 */
export function planAttributes(host: Host, attributes: Attribute[], bind: Bind): AttributePlan {
  const inPrototype: Attribute[] = []
  const steps: AttributeStep[] = []
  let placeholders: Attribute[] = []
  let isPrototypeClosed = false
  const keep = (attribute: Attribute): void => {
    inPrototype.push(...placeholders, attribute)
    placeholders = []
  }

  for (const attribute of attributes) {
    const { name, namespace, parts } = attribute
    const hole = spreadHoleIn(name)
    if (hole !== undefined) {
      steps.push(...spreadSteps(host, hole))
      isPrototypeClosed = true
    } else if (!parts.some(isHole)) {
      const waits = isPrototypeClosed && isPortableName(name) && !needsTrustedType(host.name, name)
      if (waits) steps.push(fixedStep(host, attribute))
      // `setAttribute` finds an attribute that has a namespace, but cannot make one.
      if (!waits || namespace) keep(attribute)
    } else {
      const binding = bind(host, attribute)
      steps.push({ kind: 'binding', parts, ...binding })
      if (binding.followUp && maySetTypeLater(attributes, attribute)) {
        steps.push({ kind: 'binding', parts, ...binding.followUp })
      }
      if (!leavesAttribute(binding)) continue
      isPrototypeClosed ||= !canHavePlaceholder(host, binding)
      const placeholder = { ...attribute, parts: [] }
      // A <select> that lacks `multiple` for a moment keeps only one of its options selected.
      const isNeeded = name === 'multiple' && !isPrototypeClosed
      const onlyParserMakes = namespace || (binding.name === name && !isPortableName(name))
      if (isNeeded || onlyParserMakes) keep(placeholder)
      else if (!isPrototypeClosed) placeholders.push(placeholder)
    }
  }
  if (mayClampValue(host, attributes)) steps.push({ kind: 'resetValue', stage: STAGE.value })
  return { inPrototype, steps }
}

function maySetTypeLater(attributes: Attribute[], current: Attribute): boolean {
  const position = attributes.indexOf(current)
  return attributes.some(
    ({ name }, index) =>
      name === '.type' || (name === 'type' && index > position) || isSpread(name),
  )
}

function isSpread(name: string): boolean {
  return spreadHoleIn(name) !== undefined
}

function spreadSteps(host: Host, hole: number): AttributeStep[] {
  return [
    { kind: 'spreadAttributes', stage: STAGE.attributes, hole, host },
    { kind: 'spreadProperties', stage: propertyStage(host, 'value'), hole, host },
  ]
}

function fixedStep(host: Host, { name, parts }: Attribute): AttributeStep {
  const setter = attributeKind(host.name, name) === 'muted' ? 'setMuted' : 'setText'
  return { kind: 'binding', setter, name, parts, stage: STAGE.attributes }
}

function leavesAttribute({ setter, stage }: Binding): boolean {
  return stage === STAGE.attributes && setter !== 'listen' && setter !== 'listenOrSetText'
}

function canHavePlaceholder(host: Host, { setter, name }: Binding): boolean {
  // `?name` is another name to the parser, and a Content Security Policy reports even an empty style.
  if (setter === 'setBoolean' || setter === 'setStyle') return false
  return !affectsOthers(host.name, name) && !needsTrustedType(host.name, name)
}

/** Even when they are empty, these uncheck, unselect or close another element. */
export function affectsOthers(element: string, attribute: string): boolean {
  const pair = `${element} ${attribute}`
  return /^(input checked|opt(ion|group) disabled|option selected|details open)$/.test(pair)
}

/**
 * A parser shows an `<input>` all its attributes at once. When they are set one by one, a range
 * clamps its value to the limits that it has heard of so far.
 */
function mayClampValue(host: Host, attributes: Attribute[]): boolean {
  if (host.name !== 'input') return false
  const has = (pattern: RegExp): boolean => attributes.some(({ name }) => pattern.test(name))
  const hasSpread = attributes.some(({ name }) => isSpread(name))
  return hasSpread || (has(/^\.?type$/) && has(/^[.?]?(min|max|step|multiple)$/))
}
