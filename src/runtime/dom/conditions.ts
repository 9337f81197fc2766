// Where a value only turns something on or off. A signal is truthy whatever it holds, and nothing
// here would follow its changes, so it is refused.
import { refuseDirective } from './text.ts'

/** For the value of a `?name` or of a boolean property. In Solid and Angular, a signal is a function. */
export function isOn(value: unknown, place: string): boolean {
  if (typeof value === 'function') {
    throw new TypeError(`${place} cannot take a function or a signal: pass the value that it gives`)
  }
  refuseDirective(value, place)
  refuseSignal(value, place)
  return Boolean(value)
}

export function refuseSignal(value: unknown, place: string): void {
  if (typeof value === 'object' && value !== null && isSignal(value as Record<string, unknown>)) {
    throw new TypeError(`${place} cannot take a signal or a Vue ref: pass the value that it holds`)
  }
}

function isSignal({ __v_isRef, subscribe, peek, get }: Record<string, unknown>): boolean {
  // The standard's signals and MobX's boxes are read with `get()`. The `get` of a Map takes a key.
  const hasGetter = typeof get === 'function' && get.length === 0
  return hasGetter || __v_isRef === true || typeof (subscribe ?? peek) === 'function'
}
