import { readFile, type Content } from '../engine/format.ts'
import { restoreLineFeeds } from '../engine/line-feeds.ts'
import { absolute, beside, movedTo } from './file-urls.ts'
import { isWorkerd, RELOAD_HINT, transfer, unlessAborted, type Host } from './transfer.ts'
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
  done: Promise<void>
  controller: AbortController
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

export function createDownloader(location: Location, rootName = ''): Downloader {
  const embedded = typeof location === 'function' && location
  let root = typeof location === 'function' ? rootName : absolute(location)
  const host: Host = { busyUntil: 0 }

  async function load(file: LazyFile, signal: AbortSignal): Promise<void> {
    const url = file.name ? beside(root, file.name) : root
    let bytes: Uint8Array | undefined
    try {
      bytes = await (embedded ? embedded(url) : transfer(host, url, signal, file.hasFailed))
      if (isMarkup(bytes)) throw new Error('is an HTML page, not the file')
      file.value ??= file.read(readFile(restoreLineFeeds(bytes), file.fingerprint))
    } catch (error) {
      file.hasFailed ||= !signal.aborted
      if (file.download?.controller.signal === signal) file.download = undefined
      const { message } = error as Error
      // Many hosts answer any unknown path, so a file that is gone may come as any wrong bytes.
      const problem = bytes ? message + RELOAD_HINT : `cannot be fetched: ${message}`
      throw new Error(`search: ${url} ${problem}`, { cause: error })
    }
  }

  function join(file: LazyFile): Download {
    let { download } = file
    if (!download?.callers) {
      const controller = new AbortController()
      download = { controller, callers: 0, done: load(file, controller.signal) }
      // In workerd a download dies, without a word, when the request that started it ends.
      if (!isWorkerd()) file.download = download
    }
    download.callers++
    return download
  }

  return {
    async fetchAll(files, signal) {
      signal?.throwIfAborted()
      const queue = [...files]
      const joined: Download[] = []
      const work = async (): Promise<void> => {
        for (let file; (file = queue.shift());) {
          if (file.value) continue
          const download = join(file)
          joined.push(download)
          await download.done
        }
      }
      try {
        await unlessAborted(Promise.all(Array.from({ length: DOWNLOADS_PER_CALL }, work)), signal)
      } finally {
        queue.length = 0
        // A keystroke aborts its call and makes the next in one go. This lets that one join first.
        if (signal?.aborted) setTimeout(leave, 0, joined)
        else leave(joined)
      }
    },
    configure(options) {
      host.fetch = options.fetch ?? host.fetch
      if (options.baseUrl && !embedded) root = movedTo(options.baseUrl, root)
    },
  }
}

function leave(downloads: Download[]): void {
  for (const download of downloads) if (--download.callers === 0) download.controller.abort()
}

function isMarkup(bytes: Uint8Array): boolean {
  return /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 1000)))
}
