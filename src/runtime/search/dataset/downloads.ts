import { readFile, type Content } from '../engine/format.ts'
import type { FetchOptions } from './types.ts'

/** The URL of the root, or a function that gives the files that a server's code has embedded. */
export type Location = string | URL | ((name: string) => Promise<Uint8Array>)

/** A file that is fetched on first need. */
export interface LazyFile<Value = unknown> {
  /** Both are absent for the root. */
  name?: string
  fingerprint?: number
  read(content: Content): Value
  /** What `read` gave. */
  value?: Value
  download?: Download
  /** A bad answer may have come with the headers of an immutable file, and be in the HTTP cache. */
  hasFailed?: boolean
}

/** The calls that need a file share one download. */
interface Download {
  done: Promise<void>
  controller: AbortController
  /** How many calls have joined it and not aborted. */
  callers: number
}

export interface Downloader {
  /** Gives the files their values. A failure is forgotten, so that the next call tries again. */
  fetchAll(files: Iterable<LazyFile>, signal?: AbortSignal): Promise<unknown>
  configure(options: FetchOptions): void
}

/** Browsers fail requests, and systems refuse to open files, once there are too many at a time. */
const DOWNLOADS_PER_CALL = 32
/** A download that has brought nothing for this long is started again, once. */
const STALLED_MS = 10_000

export function createDownloader(location: Location, rootName = ''): Downloader {
  const embedded = typeof location === 'function' && location
  let root = embedded ? rootName : absolute(location as string | URL)
  let request: FetchOptions['fetch']

  async function bytesOf(url: string, file: LazyFile, signal: AbortSignal): Promise<Uint8Array> {
    if (embedded) return embedded(url)
    // Reached in this way, Node's module is nothing that a bundler would try to resolve.
    const fs = !request && url.startsWith('file:') && globalThis.process?.getBuiltinModule?.('fs')
    if (fs) return fs.promises.readFile(new URL(url))

    const attempt = new AbortController()
    let timer: ReturnType<typeof setTimeout> | undefined
    const noteProgress = (): void => {
      clearTimeout(timer)
      timer = setTimeout(() => attempt.abort(new Error('stalled')), STALLED_MS)
    }
    const receive = async (): Promise<Uint8Array> => {
      noteProgress()
      const init: RequestInit = { signal: attempt.signal }
      if (file.hasFailed) init.cache = 'reload'
      const response = await (request ?? fetch)(url, init)
      if (!response.ok) {
        const hint = response.status === 404 ? '. After a new deploy, reload the page' : ''
        throw new Error(`HTTP ${response.status}${hint}`)
      }
      // A copy of the body is read only to see that it keeps coming.
      const progress = response.body?.getReader && response.clone().body!.getReader()
      while (progress && !(await progress.read()).done) noteProgress()
      return new Uint8Array(await response.arrayBuffer())
    }
    signal.onabort = () => attempt.abort()
    try {
      return await unlessAborted(receive(), attempt.signal)
    } catch (error) {
      if (signal.aborted || !attempt.signal.aborted || file.hasFailed) throw error
      file.hasFailed = true
      return bytesOf(url, file, signal)
    } finally {
      clearTimeout(timer)
    }
  }

  async function load(file: LazyFile, signal: AbortSignal): Promise<void> {
    const [folder, , query] = split(root)
    const url = file.name ? folder + file.name + query : root
    let problem = 'cannot be fetched: '
    try {
      const bytes = await bytesOf(url, file, signal)
      problem = ''
      file.value ??= file.read(readFile(bytes, file.fingerprint))
    } catch (cause) {
      file.hasFailed ||= !signal.aborted
      throw new Error(`search: ${url} ${problem}${(cause as Error).message}`, { cause })
    }
  }

  async function join(file: LazyFile, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted()
    if (!file.download || file.download.controller.signal.aborted) {
      const controller = new AbortController()
      const done = load(file, controller.signal).finally(() => controller.abort())
      file.download = { done, controller, callers: 0 }
    }
    const { download } = file
    download.callers++
    try {
      await unlessAborted(download.done, signal)
    } finally {
      // A keystroke aborts its call just before the next one asks for the same file.
      if (!file.value) setTimeout(() => --download.callers || download.controller.abort())
    }
  }

  return {
    fetchAll(files, signal) {
      const queue = [...files].values()
      const work = async (): Promise<void> => {
        for (const file of queue) if (!file.value) await join(file, signal)
      }
      return Promise.all(Array.from({ length: DOWNLOADS_PER_CALL }, work))
    },
    configure(options) {
      request = options.fetch ?? request
      if (!options.baseUrl || embedded) return
      const [, file, query] = split(root)
      const [folder, last, ownQuery] = split(absolute(options.baseUrl))
      root = folder + (last && `${last}/`) + file + (ownQuery || query)
    },
  }
}

function unlessAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    promise.then(resolve, reject).then(() => signal?.removeEventListener('abort', abort))
  })
}

/** Resolves against the page as it is now, since a router may have moved on by the first search. */
function absolute(url: string | URL): string {
  // An inline worker's location is `blob:` and then an address on the page's origin.
  const base = globalThis.document?.baseURI ?? globalThis.location?.href.replace(/^blob:/, '')
  try {
    return new URL(url, base).href
  } catch {
    // There is no page. The URL is left for `configure` to replace, or for `fetch` to refuse.
    return String(url)
  }
}

function split(url: string): [folder: string, file: string, query: string] {
  return /^([^?#]*\/|)([^?#]*)([^#]*)/.exec(url)!.slice(1) as [string, string, string]
}
