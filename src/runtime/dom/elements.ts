// What `factory` does. Compiled calls come straight here, and leave its Proxy behind.
import { attributeKind } from './attribute-kind.ts'
import { setAttribute, setSrcdoc, setWord } from './attributes.ts'
import { fillElement } from './content.ts'
import { addListener, isListener } from './listeners.ts'
import { page } from './page.ts'
import { refuseLossy } from './properties.ts'
import { isRaw } from './raw.ts'
import { isCustom, isNode } from './tree.ts'
import { inertUrl } from './url.ts'

type Properties = Record<string, unknown>

function isTagName(name: string): boolean {
  return /^[a-z]([a-z\d-]*[a-z\d])?$/i.test(name)
}

/** Whether `factory[name]` builds an element. `await` and `JSON.stringify` probe for two names. */
export function isShorthand(name: string): boolean {
  return isTagName(name) && !(name in {}) && !/^(build|text|then|toJSON)$/.test(name)
}

export function buildElement(
  tag: string,
  properties?: object | null,
  classes?: readonly string[] | null,
  textContent?: string | null,
): HTMLElement {
  if (typeof tag !== 'string' || !isTagName(tag)) {
    throw new TypeError(
      `"${tag}" is not a tag name: use letters, digits and inner hyphens, starting with a letter`,
    )
  }
  const { is } = (properties ?? {}) as { is?: string }
  const element = page().createElement(tag, { is })
  const entries = Object.entries(properties ?? {})
  // These clamp a value to the limits that they have so far.
  if (/^(input|meter|progress)$/.test(element.localName)) {
    entries.sort(([first], [second]) => Number(first === 'value') - Number(second === 'value'))
  }
  for (const [name, value] of entries) assign(element, name, value)
  for (const names of classes ?? []) element.classList.add(...(names.match(/\S+/g) ?? []))
  if (textContent != null && textContent !== '') {
    refuseLossy(element, 'textContent', textContent)
    element.textContent = textContent
  }
  return element
}

export function buildText(textContent?: string | null): Text {
  return page().createTextNode(textContent ?? '')
}

function assign(element: HTMLElement, name: string, value: unknown): void {
  if (value == null || leadsToPrototype(name)) return
  const kind = attributeKind(element.localName, name.toLowerCase())
  const part = isPlainObject(value) && (element as unknown as Properties)[name]
  if (kind === 'listener') {
    const isHandler = typeof value === 'function' && setProperty(element, name.toLowerCase(), value)
    if (!isHandler && isListener(name, value)) addListener(element, name.slice(2), value)
  } else if (kind === 'srcdoc') {
    setSrcdoc(element, name, value)
  } else if (name === 'innerHTML' || name === 'outerHTML') {
    fillElement(element, value)
  } else if (isPart(part)) {
    assignInside(part, value as Properties)
  } else {
    if (kind === 'url' && value === false) return
    const safe = kind === 'url' ? inertUrl(String(value), name) : value
    if (!isCustom(element)) refuseLossy(element, name, value)
    if (setProperty(element, name, safe)) return
    // A custom element that is not defined yet reads its data when it upgrades.
    const isData = typeof safe === 'function' || (typeof safe === 'object' && !isRaw(safe))
    if (isData) Object.assign(element, { [name]: safe })
    else (kind === 'word' ? setWord : setAttribute)(element, name, safe)
  }
}

/** False where the element has no such property, or a read-only one such as an input's `list`. */
function setProperty(element: Element, name: string, value: unknown): boolean {
  return name in element && Reflect.set(element, name, value)
}

/** Fills `style`, `dataset` and their like, to any depth. */
function assignInside(target: Properties, source: Properties): void {
  for (const [name, value] of Object.entries(source)) {
    if (value == null || leadsToPrototype(name)) continue
    const current = target[name]
    if (isPlainObject(value) && isPart(current)) assignInside(current, value)
    else if (name.startsWith('--') && 'setProperty' in target) {
      ;(target as unknown as CSSStyleDeclaration).setProperty(name, String(value))
    } else target[name] = value
  }
}

/** An object that belongs to the element. Another node, such as its document, does not. */
function isPart(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null && !isNode(value)
}

function isPlainObject(value: unknown): value is Properties {
  return (
    isPart(value) && !isRaw(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
  )
}

function leadsToPrototype(name: string): boolean {
  return name === '__proto__' || name === 'constructor'
}
