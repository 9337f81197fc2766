// What an attribute with a hole means. The compiler, the uncompiled `html` and spreads all ask here.
import {
  attributeKind,
  isBooleanAttribute,
  isControlState,
  isPortableName,
  type AttributeKind,
} from './attribute-kind.ts'
import type * as setters from './setters.ts'

export type Setter = keyof typeof setters

/** A call fills its clone in this order, and within a stage in the order of the markup. */
export const STAGE = {
  /** Attributes and listeners, which a custom element expects to find when it upgrades. */
  attributes: 0,
  /** The clone has joined the page's document, so the nodes that it is given never leave that. */
  content: 1,
  /** Custom elements have upgraded, so their setters exist. */
  properties: 2,
  /** An input clamps its value to the limits that it has so far. */
  value: 3,
  /** A `<select>` can choose only among options that have their values. */
  choice: 4,
} as const

export type Stage = (typeof STAGE)[keyof typeof STAGE]

/** How a value reaches an element: `setter(element, name, value)`, at this stage. */
export interface Binding {
  setter: Setter
  name: string
  stage: Stage
  /** Takes the same value again, where the element's `type` may have been set in between. */
  followUp?: Binding
}

/** What a binding needs to know of its element. */
export interface Host {
  /** As the parser reports it. */
  name: string
  isCustom: boolean
  /** Whether it is an element of SVG or MathML. */
  isForeign: boolean
}

const SETTER_OF_KIND: Record<AttributeKind, Setter> = {
  text: 'setAttribute',
  word: 'setWord',
  url: 'setUrl',
  listener: 'listen',
  srcdoc: 'setSrcdoc',
  muted: 'setMuted',
}

/** saxt's rule: every name is an attribute, guarded by its kind. */
export function bindAttribute(host: Host, name: string): Binding {
  const setter = SETTER_OF_KIND[attributeKind(host.name, name)]
  return { setter, name: setter === 'listen' ? name.slice(2) : name, stage: STAGE.attributes }
}

/** The rule of `html`, `svg` and `mathml`. A name that starts with `.` or `@` is in the letter case written. */
export function bindHtml(host: Host, name: string): Binding {
  const stage = STAGE.attributes
  // As a property it would come too late: until it is set, a <select> keeps one option selected.
  if (host.name === 'select' && name === '.multiple') return bindHtml(host, '?multiple')
  if (/^\../.test(name)) return bindProperty(host, name.slice(1))
  if (/^\?./.test(name)) return { setter: 'setBoolean', name: name.slice(1), stage }
  if (/^@./.test(name)) return { setter: 'listenOrSetText', name: name.slice(1), stage }
  if (name === 'class') return { setter: 'setClass', name, stage }
  if (name === 'style') return { setter: 'setStyle', name, stage }
  if (isControlState(host.name, name)) return bindControlState(host, name)
  if (host.name === 'input' && name === 'value') {
    const followUp: Binding = { setter: 'settleFalseValue', name, stage: STAGE.value }
    return { setter: 'setInputValue', name, stage, followUp }
  }
  const binding = bindAttribute(host, name)
  if (binding.setter !== 'setAttribute') return binding
  if (isBooleanAttribute(name)) return { setter: 'setFlag', name, stage }
  return isPortableName(name) ? binding : { setter: 'setUnusualAttribute', name, stage }
}

function bindControlState(host: Host, name: string): Binding {
  if (name !== 'value') return bindProperty(host, name)
  const setter = host.name === 'select' ? 'setChoice' : 'setDefaultValue'
  return { setter, name, stage: propertyStage(host, name) }
}

function bindProperty(host: Host, name: string): Binding {
  return { setter: propertySetter(host, name), name, stage: propertyStage(host, name) }
}

function propertySetter({ name: element, isCustom }: Host, name: string): Setter {
  const kind = attributeKind(element, name.toLowerCase())
  if (kind === 'url') return 'setUrlProperty'
  if (name === 'srcdoc' && element === 'iframe') return 'setSrcdoc'
  if (/^(inner|outer)HTML$/.test(name)) return 'setMarkup'
  if (/^(style|dataset)$/.test(name)) return 'setEntries'
  if (/^a(rea)?$/.test(element) && /^(protocol|host|hostname|pathname|search|hash)$/.test(name)) {
    return 'setUrlPiece'
  }
  if (isCustom) return 'setCustomProperty'
  return kind === 'listener' ? 'setHandler' : 'setProperty'
}

export function propertyStage({ name: element }: Host, name: string): Stage {
  if (!/^(value|selectedIndex$)/.test(name)) return STAGE.properties
  if (element === 'select') return STAGE.choice
  return /^(input|meter|progress)$/.test(element) ? STAGE.value : STAGE.properties
}

/** The function that makes one text of an attribute's parts. */
export function joinerFor({ setter }: Binding): 'joinClass' | 'joinStyle' | 'joinAttribute' {
  if (setter === 'setClass') return 'joinClass'
  return setter === 'setStyle' ? 'joinStyle' : 'joinAttribute'
}

export function byStage(first: { stage: Stage }, second: { stage: Stage }): number {
  return first.stage - second.stage
}
