// `<a ...${props}>`: each key is bound as if it had been written out, but the keys may be data.
import { htmlNameFor } from './attribute-kind.ts'
import { bindHtml, byStage, STAGE, type Binding, type Setter } from './bindings.ts'
import { isListener } from './listeners.ts'
import { MISPLACED, refuse } from './misplaced.ts'
import * as setters from './setters.ts'
import { refuseUnrendered } from './text.ts'

/** The keys of a spread that wait until the clone has its content. */
export type Deferred = (Binding & { value: unknown })[]

/**
 * Sets the attributes and listeners among `props`, and gives the rest for `spreadProperties`. An
 * element of SVG or MathML passes `prepareForeignName`, whose table other templates need not ship.
 */
export function spreadAttributes(
  element: Element,
  props: unknown,
  tag: string,
  prepareName?: (element: Element, name: string) => string,
): Deferred {
  const deferred: Deferred = []
  if (!props) return deferred
  refuseUnrendered(props, `a spread in <${tag}>`)
  if (typeof props !== 'object' || Symbol.iterator in props) {
    throw new TypeError(`${MISPLACED.attributeName}: write ?name=\${…}, or spread an object`)
  }
  const isCustom = tag.includes('-') || element.hasAttribute('is')
  const host = { name: tag, isCustom, isForeign: prepareName !== undefined }
  for (const [key, value] of Object.entries(props)) {
    checkKey(key, value)
    const name = /^[.@]/.test(key) ? key : key.toLowerCase()
    const binding = bindHtml(host, prepareName?.(element, name) ?? name)
    if (binding.stage > STAGE.attributes) deferred.push({ ...binding, value })
    else setterNamed(binding.setter)(element, binding.name, value)
    if (binding.followUp) deferred.push({ ...binding.followUp, value })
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
