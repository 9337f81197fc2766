// Where a value only turns something on or off. A signal is truthy whatever it holds, and nothing
// here would follow its changes, so it is refused.
import { refuseDirective } from './text.ts'

/** For the value of a `?name` or of a boolean property. */
export function isOn(value: unknown, place: string): boolean {
  refuseDirective(value, place)
  refuseSignal(value, place)
  return Boolean(value)
}

export function refuseSignal(value: unknown, place: string): void {
  if (Object(value) === value && isSignal(value as Record<string, unknown>)) {
    throw new TypeError(`${place} cannot take a signal or a Vue ref: pass the value that it holds`)
  }
}

function isSignal(value: Record<string, unknown>): boolean {
  const { __v_isRef, subscribe, peek, get } = value
  // The standard's signals and MobX's boxes are read with `get()`. The `get` of a Map takes a key.
  const hasGetter = typeof get === 'function' && get.length === 0
  if (hasGetter || __v_isRef === true || typeof (subscribe ?? peek) === 'function') return true
  // Any other function is just truthy, as in `?draggable=${onDrag}`. Angular marks its signals with
  // a symbol. Solid's have only their name, which they keep until they are minified.
  return (
    typeof value === 'function' &&
    [(value as () => unknown).name, ...Object.getOwnPropertySymbols(value)].some(mark =>
      /^(?:Symbol\(SIGNAL\)|bound readSignal)$/.test(String(mark)),
    )
  )
}
