// The setters of listeners. They take the event's type, because cutting it out of the attribute's
// name would hand the DOM a new string to look up on every call.
import { setUnusualAttribute } from './attributes.ts'
import { isAbsent } from './text.ts'

/** A function or an object with `handleEvent`. Either may carry its options, as in lit. */
type Listener = EventListenerOrEventListenerObject & AddEventListenerOptions

/** For `onclick`. */
export function listen(element: Element, type: string, value: unknown): void {
  if (isListener(`on${type}`, value)) addListener(element, type, value)
}

/** For `@click`. A string stays an attribute, which is how Alpine and petite-vue read it. */
export function listenOrSetText(element: Element, type: string, value: unknown): void {
  if (typeof value === 'string') setUnusualAttribute(element, `@${type}`, value)
  else if (isListener(`@${type}`, value)) addListener(element, type, value)
}

export function addListener(element: Element, type: string, listener: Listener): void {
  const { capture, once, passive, signal } = listener
  if ((capture ?? once ?? passive ?? signal) === undefined) element.addEventListener(type, listener)
  else element.addEventListener(type, listener, { capture, once, passive, signal })
}

/** Tells a listener from nothing, and refuses all else: text in such an attribute would be code. */
export function isListener(name: string, value: unknown): value is Listener {
  if (typeof value === 'function') return true
  if (isAbsent(value)) return false
  if (typeof (value as EventListenerObject).handleEvent === 'function') return true
  throw new TypeError(`${name} takes a function, but was given a value of type ${typeof value}`)
}
