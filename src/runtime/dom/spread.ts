// `<a ...${props}>`: each key is bound as if it had been written out, but the keys may be data.
import { htmlNameFor } from './attribute-kind.ts'
import { isListener } from './attributes.ts'
import { bindHtml, byStage, STAGE, type Binding, type Setter } from './bindings.ts'
import { refuse } from './misplaced.ts'
import { HTML_NAMESPACE, XLINK_NAMESPACE } from './prototype.ts'
import * as setters from './setters.ts'
import { refuseUnrendered } from './text.ts'

/** The keys of a spread that wait until the clone has its content. */
export type Deferred = (Binding & { value: unknown })[]

/** Sets the attributes and listeners among `props`, and gives the rest for `spreadProperties`. */
export function spreadAttributes(element: Element, props: unknown, tag: string): Deferred {
  const deferred: Deferred = []
  if (!props) return deferred
  refuseUnrendered(props, `a spread in <${tag}>`)
  if (typeof props !== 'object' || Symbol.iterator in props) {
    refuse('attributeName')
  }
  const host = { name: tag, isCustom: tag.includes('-') || element.hasAttribute('is') }
  for (const [key, value] of Object.entries(props)) {
    checkKey(key, value)
    const binding = bindHtml(host, /^[.@]/.test(key) ? key : key.toLowerCase())
    if (binding.stage > STAGE.attributes) deferred.push({ ...binding, value })
    else setterNamed(binding.setter)(element, nameToSet(element, key, binding), value)
  }
  return deferred.sort(byStage)
}

export function spreadProperties(element: Element, deferred: Deferred): void {
  for (const { setter, name, value } of deferred) setterNamed(setter)(element, name, value)
}

/** For bindings that are worked out at run time. Whoever calls this ships every setter. */
export function setterNamed(
  name: Setter,
): (element: Element, name: string, value: unknown) => void {
  // oxlint-disable-next-line import/namespace -- the type of `name` is the keys of that module
  return setters[name]
}

function checkKey(key: string, value: unknown): void {
  const isName = /^(?:\.[\p{L}_$][\p{L}\d_$-]*|@[^\s"'<>/=]+|\??[\p{L}_:][\p{L}\d_.:-]*)$/u
  if (!isName.test(key) || key === '.__proto__') {
    throw new TypeError(`${JSON.stringify(key)} is not an attribute name`)
  }
  if (/^\??is$/i.test(key)) refuse('is')
  const htmlName = htmlNameFor(key)
  if (htmlName) throw new TypeError(`${key} is a name from JSX: write ${htmlName}`)
  // Written out, `@click` may be given a string for another library to run. Data must not do that.
  if (key.startsWith('@')) isListener(key, value)
}

/** Outside HTML, letter case and namespaces count, and no parser is here to see to them. */
function nameToSet(element: Element, key: string, { setter, name }: Binding): string {
  if (element.namespaceURI === HTML_NAMESPACE) return name
  if (name.startsWith('xlink:')) element.setAttributeNS(XLINK_NAMESPACE, name, '')
  return setter === 'setAttribute' && !name.includes(':') ? key : name
}
