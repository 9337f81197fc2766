// The setters of properties. They run last, when custom elements have upgraded and options are in place.
import { setStyle } from './class-and-style.ts'
import { isOn } from './conditions.ts'
import { isListener } from './listeners.ts'
import { isRaw } from './raw.ts'
import { attributeText, isAbsent, isRecord, ownText, refuseDirective } from './text.ts'
import { contentOf } from './tree.ts'
import { inertUrl, runsScript } from './url.ts'

export function setProperty(element: Element, name: string, value: unknown): void {
  // A built-in element would show the word "undefined" or "null", or take it for 0.
  if (value == null && name in element) return
  refuseLossy(element, name, value)
  assign(element, name, value)
}

/** A built-in property converts what it is given: to `true`, or to `[object Object]`. */
export function refuseLossy(element: Element, name: string, value: unknown): void {
  if (typeof value !== 'object' && typeof value !== 'function') return
  const type = typeof Reflect.get(element, name)
  if (type === 'boolean') isOn(value, `.${name}`)
  if (type === 'string' && ownText(value, `.${name}`) === undefined) {
    throw new TypeError(`.${name} takes text, not an object with no text of its own`)
  }
}

function assign(element: Element, name: string, value: unknown): void {
  refuseDirective(value, `.${name}`)
  if (!Reflect.set(element, name, value)) {
    throw new TypeError(`.${name} is read-only on <${element.localName}>: set the attribute`)
  }
}

/** For a custom element, which may be defined only after it was given its data. */
export function setCustomProperty(element: Element, name: string, value: unknown): void {
  const isKnown = name in element
  if (value == null) Reflect.set(element, name, value)
  else assign(element, name, value)
  const registry = document.defaultView?.customElements
  const tag = element.getAttribute('is') ?? element.localName
  if (isKnown || !registry || registry.get(tag)) return
  // The name may never be defined, so the wait must not keep the element alive.
  passOnWhenDefined(registry, tag, new WeakRef(element), name)
}

/** A property that is set before its element upgrades hides the class's setter, until it is deleted. */
function passOnWhenDefined(
  registry: CustomElementRegistry,
  tag: string,
  reference: WeakRef<Element>,
  name: string,
): void {
  const passOn = (): void => {
    const element = reference.deref()
    if (!element) return
    registry.upgrade(element)
    if (!Object.hasOwn(element, name) || !(name in Object.getPrototypeOf(element))) return
    const value: unknown = Reflect.get(element, name)
    Reflect.deleteProperty(element, name)
    Reflect.set(element, name, value)
  }
  // The promise is rejected for a name that no element can be defined by.
  registry.whenDefined(tag).then(passOn, () => {})
}

/** Any value but a `javascript:` URL goes through as it is: a custom element's `src` may be data. */
export function setUrlProperty(element: Element, name: string, value: unknown): void {
  const isCustom = element.localName.includes('-')
  if (isAbsent(value) && !isCustom) return
  const isHarmless = isRecord(value) || !runsScript(String(value))
  const set = isCustom ? setCustomProperty : setProperty
  set(element, name, isHarmless ? value : inertUrl(String(value), name))
}

/** For a link's `protocol`, `search` and their like, which change its `href` a piece at a time. */
export function setUrlPiece(element: Element, name: string, value: unknown): void {
  setProperty(element, name, value)
  const url = element.getAttribute('href') ?? ''
  if (runsScript(url)) element.setAttribute('href', inertUrl(url, 'href'))
}

/** For `.onclick`, which would ignore a string in silence. */
export function setHandler(element: Element, name: string, value: unknown): void {
  if (name in element) isListener(name, value)
  setProperty(element, name, value)
}

/** For `.innerHTML` and `.outerHTML`, which take markup only from `raw()`. */
export function setMarkup(element: Element, name: string, value: unknown): void {
  // A lone root cannot be replaced, because it is what the template returns.
  const replaces = name === 'outerHTML' && element.parentNode
  if (isRaw(value)) return assign(element, replaces ? name : 'innerHTML', value.markup ?? '')
  const text = isAbsent(value) ? '' : attributeText(value, name)
  if (replaces) element.replaceWith(text)
  else contentOf(element).textContent = text
}

/** For `.style` and `.dataset`, which take an object key by key. */
export function setEntries(element: Element, name: string, value: unknown): void {
  if (name === 'style') return setStyle(element, name, value)
  if (isAbsent(value)) return
  if (!isRecord(value)) throw new TypeError('.dataset takes an object')
  for (const [key, given] of Object.entries(value)) {
    if (given != null) (element as HTMLElement).dataset[key] = attributeText(given, key)
  }
}
