import { readFile, type Content } from '../engine/format.ts'
import type { FetchOptions } from './types.ts'

/** The URL of the root, or a function that gives the files that a server's code has embedded. */
export type Location = string | URL | ((name: string) => Promise<Uint8Array>)

/** A file that is fetched on first need. */
export interface LazyFile<Value = unknown> {
  /** Both are absent for the root, and for a shard whose page has not come. */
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
  done?: Promise<void>
  /** Of the current attempt. */
  controller?: AbortController
  /** How many calls wait for it. At 0 it is dropped. */
  callers: number
}

export interface Downloader {
  /** Gives the files their values. A failure is forgotten, so that the next call tries again. */
  fetchAll(files: Iterable<LazyFile>, signal?: AbortSignal): Promise<void>
  configure(options: FetchOptions): void
}

/** Browsers fail requests, and systems refuse to open files, once there are too many at a time. */
const DOWNLOADS_PER_CALL = 32
/** A download that has brought nothing for this long has stalled. */
const STALLED_MS = 10_000

export function createDownloader(location: Location, rootName = ''): Downloader {
  const embedded = typeof location === 'function' && location
  let root = embedded ? rootName : absolute(location as string | URL)
  let request: FetchOptions['fetch']

  /** `onProgress` is called at the start of a request, and whenever bytes come. */
  async function bytesOf(
    url: string,
    init: RequestInit,
    onProgress: () => void,
  ): Promise<Uint8Array> {
    if (embedded) return embedded(url)
    // Reached in this way, Node's module is nothing that a bundler would try to resolve.
    const fs = !request && url.startsWith('file:') && globalThis.process?.getBuiltinModule?.('fs')
    if (fs) return fs.promises.readFile(new URL(url))

    onProgress()
    const response = await (request ?? fetch)(url, init)
    const { status } = response
    if (!response.ok) {
      const hint = status === 404 ? '. After a new deploy, reload the page' : ''
      throw new Error(`HTTP ${status}${hint}`, { cause: status })
    }
    // A copy of the body is read only to see that it keeps coming.
    const copy = response.body?.getReader && response.clone().body!.getReader()
    while (copy && !(await copy.read()).done) onProgress()
    return new Uint8Array(await response.arrayBuffer())
  }

  /** A stall, or a server that is busy, gets a second attempt within the same call. */
  async function load(file: LazyFile, download: Download, isRetry?: boolean): Promise<void> {
    const [folder, , query] = split(root)
    const url = file.name ? folder + file.name + query : root
    const controller = (download.controller = new AbortController())
    const { signal } = controller
    let timer: ReturnType<typeof setTimeout> | undefined
    let problem = 'cannot be fetched: '
    try {
      const receiving = bytesOf(
        url,
        file.hasFailed ? { signal, cache: 'reload' } : { signal },
        () => {
          clearTimeout(timer)
          timer = setTimeout(() => controller.abort(new Error('stalled')), STALLED_MS)
        },
      )
      const bytes = await unlessAborted(receiving, signal).finally(() => clearTimeout(timer))
      problem = ''
      file.value ??= file.read(readFile(bytes, file.fingerprint))
    } catch (error) {
      const { message, cause: status } = error as Error & { cause: number }
      file.hasFailed ||= download.callers > 0
      const isPassing = signal.aborted || status >= 500 || status === 429
      if (isPassing && !isRetry && download.callers > 0) return load(file, download, true)
      if (file.download === download) file.download = undefined
      throw new Error(`search: ${url} ${problem}${message}`, { cause: error })
    }
  }

  return {
    async fetchAll(files, signal) {
      signal?.throwIfAborted()
      const queue = [...files]
      const joined: Download[] = []
      const work = async (): Promise<void> => {
        for (let file; (file = queue.shift());) {
          if (file.value) continue
          if (!file.download?.callers) file.download = { callers: 0 }
          const { download } = file
          joined.push(download)
          download.callers++
          await (download.done ??= load(file, download))
        }
      }
      try {
        await unlessAborted(Promise.all(Array.from({ length: DOWNLOADS_PER_CALL }, work)), signal)
      } finally {
        queue.length = 0
        // A keystroke aborts its call and makes the next in one go. This lets that one join first.
        await Promise.resolve()
        for (const download of joined) if (--download.callers === 0) download.controller!.abort()
      }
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
