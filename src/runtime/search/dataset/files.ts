import type { FetchOptions } from './types.ts'

export interface Files {
  /**
   * Fetches and reads the index, or the file of that name beside it. Calls for the same file share
   * one download and its result, but a failure is forgotten.
   */
  open<Content>(read: (bytes: Uint8Array) => Content, name?: string): Promise<Content>
  configure(options: FetchOptions): void
}

/** The URL of the index, or a function that gives the files that a server's code has embedded. */
export type Location = string | URL | ((name: string) => Promise<Uint8Array>)

export function createFiles(location: Location, indexName = ''): Files {
  let embedded = typeof location === 'function' ? location : undefined
  let index = embedded ? indexName : absolute(location as string | URL)
  let request: FetchOptions['fetch']
  const opened = new Map<string | undefined, Promise<unknown>>()
  const failed = new Set<string>()

  async function download(url: string): Promise<Uint8Array> {
    if (embedded) return embedded(url)
    // Reached in this way, Node's module is nothing that a bundler would try to resolve.
    const fs = !request && url.startsWith('file:') && globalThis.process?.getBuiltinModule?.('fs')
    if (fs) return fs.promises.readFile(new URL(url))
    // A bad answer may have come with the headers of an immutable file, and be in the HTTP cache.
    const response = await (request ?? fetch)(url, failed.has(url) ? { cache: 'reload' } : {})
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return new Uint8Array(await response.arrayBuffer())
  }

  async function load(read: (bytes: Uint8Array) => unknown, name?: string): Promise<unknown> {
    const url = name ? split(index)[0] + name : index
    let problem = 'cannot be fetched: '
    try {
      const bytes = await download(url)
      problem = ''
      return read(bytes)
    } catch (cause) {
      opened.delete(name)
      failed.add(url)
      throw new Error(`search: ${url} ${problem}${(cause as Error).message}`, { cause })
    }
  }

  return {
    open<Content>(read: (bytes: Uint8Array) => Content, name?: string) {
      if (!opened.has(name)) opened.set(name, load(read, name))
      return opened.get(name) as Promise<Content>
    },
    configure(options) {
      request = options.fetch ?? request
      if (!options.baseUrl) return
      index = absolute(options.baseUrl).replace(/\/?$/, '/') + split(index)[1]
      embedded = undefined
    },
  }
}

/** Resolves against the page as it is now, since a router may have moved on by the first search. */
function absolute(url: string | URL): string {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href
  } catch {
    // There is no page. The URL is left for `configure` to replace, or for `fetch` to refuse.
    return String(url)
  }
}

/** A URL's folder, and its file name with any query. */
function split(url: string): [folder: string, file: string] {
  const end = url.split(/[?#]/)[0].lastIndexOf('/') + 1
  return [url.slice(0, end), url.slice(end)]
}
