// Gets the bytes at one URL, from a host that may be slow, busy or out of order.
import type { FetchOptions } from './types.ts'

/** What the transfers of one dataset have in common. */
export interface Host {
  fetch?: FetchOptions['fetch']
  /** Until when, by `performance.now()`, the host has asked to be left alone. */
  busyUntil: number
}

export const RELOAD_HINT = '. After a new deploy, reload the page'
/** What hosts answer for a file that is gone. A bucket that hides its listing says 403. */
const GONE = [403, 404, 410]

/** A transfer that has brought nothing for this long has stalled. */
const STALLED_MS = 10_000
/** The most that one file waits, in all, for a host that says it is busy. */
const LONGEST_WAIT_MS = 15_000
const SHORTEST_WAIT_MS = 1000

/** When bytes last came, for any dataset: they all queue for the browser's connections. */
let lastArrival = 0

/** Cloudflare's runtime, where each request to the server has its I/O to itself. */
export function isWorkerd(): boolean {
  return globalThis.navigator?.userAgent === 'Cloudflare-Workers'
}

/** With `skipsCache`, the bytes come from the host even if the HTTP cache has some. */
export async function transfer(
  host: Host,
  url: string,
  signal: AbortSignal,
  skipsCache?: boolean,
): Promise<Uint8Array> {
  if (!host.fetch) {
    const isFile = url.startsWith('file:')
    // Reached in this way, Node's module is nothing that a bundler would try to resolve.
    const fs = isFile && !isWorkerd() && globalThis.process?.getBuiltinModule?.('fs')
    if (fs) return fs.promises.readFile(new URL(url))
    if (!/^[\w+-]+:/.test(url) || (isFile && isWorkerd()))
      throw new Error('its host is unknown. Name the folder with configure({ baseUrl })')
  }

  let waited = 0
  let hasRetried = false
  for (; ; skipsCache = true) {
    const pause = host.busyUntil - performance.now()
    if (pause > 0) await sleep(pause, signal)
    // workerd refuses this mode of the cache.
    const init: RequestInit = skipsCache && !isWorkerd() ? { cache: 'reload' } : {}
    const outcome = await attempt(host.fetch ?? fetch, url, init, signal)
    if (outcome instanceof Uint8Array) return outcome

    const wait = outcome && waitAskedBy(outcome, waited)
    if (wait) {
      if ((waited += wait) > LONGEST_WAIT_MS) throw new Error(`HTTP ${outcome.status}, still busy`)
      host.busyUntil = Math.max(host.busyUntil, performance.now() + wait)
    } else if (hasRetried || (outcome && outcome.status < 500)) {
      throw new Error(outcome ? describe(outcome) : 'stalled')
    } else hasRetried = true
  }
}

/** Gives the body, or the response where that is an HTTP error, or nothing after a stall. */
async function attempt(
  request: NonNullable<Host['fetch']>,
  url: string,
  init: RequestInit,
  dropped: AbortSignal,
): Promise<Uint8Array | Response | undefined> {
  dropped.throwIfAborted()
  const controller = new AbortController()
  const { signal } = controller
  const abort = (): void => controller.abort()
  const sentAt = performance.now()
  let ownArrival: number | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  // Over HTTP/1.1 a browser sends six requests at a time. One that has no answer yet may still be
  // in that queue, and so has not stalled while others are being answered.
  function watch(): void {
    const left = (ownArrival ?? Math.max(sentAt, lastArrival)) + STALLED_MS - performance.now()
    if (left > 0) timer = setTimeout(watch, left)
    else abort()
  }

  async function receive(): Promise<Uint8Array | Response> {
    const response = await request(url, { ...init, signal })
    if (!response.ok) return response
    // A copy of the body is read only to see that it keeps coming.
    const copy = response.body?.getReader && response.clone().body!.getReader()
    do ownArrival = lastArrival = performance.now()
    while (copy && !(await copy.read()).done)
    return new Uint8Array(await response.arrayBuffer())
  }

  watch()
  dropped.addEventListener('abort', abort)
  try {
    return await unlessAborted(receive(), signal)
  } catch (error) {
    if (dropped.aborted || !signal.aborted) throw error
  } finally {
    clearTimeout(timer)
    dropped.removeEventListener('abort', abort)
    // The unread body of an HTTP error would hold on to its connection.
    if (!ownArrival) abort()
  }
}

/** How many milliseconds a busy host wants before the next request. */
function waitAskedBy({ status, headers }: Response, waited: number): number | undefined {
  const header = (status === 429 || status === 503) && headers?.get('retry-after')
  const asked = header ? millisecondsUntil(header) : NaN
  if (!Number.isNaN(asked)) return Math.max(asked, SHORTEST_WAIT_MS)
  // Another origin's header is hidden unless it is exposed. Without one, each wait is twice the last.
  if (status === 429) return waited + SHORTEST_WAIT_MS
}

/** `Retry-After` is a number of seconds, or a date. */
function millisecondsUntil(retryAfter: string): number {
  const seconds = Number(retryAfter)
  return Number.isNaN(seconds) ? Date.parse(retryAfter) - Date.now() : seconds * 1000
}

function describe({ status }: Response): string {
  return `HTTP ${status}${GONE.includes(status) ? RELOAD_HINT : ''}`
}

function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>
  const slept = new Promise<void>(resolve => (timer = setTimeout(resolve, ms)))
  return unlessAborted(slept, signal).finally(() => clearTimeout(timer))
}

export function unlessAborted<Value>(
  promise: Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason)

    signal?.addEventListener('abort', abort)
    promise.then(resolve, reject).then(() => signal?.removeEventListener('abort', abort))
  })
}
