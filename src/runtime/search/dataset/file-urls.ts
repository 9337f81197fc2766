/** Resolves a URL against the page at once, since a router may have moved on by the first search. */
export function absolute(url: string | URL): string {
  // An inline worker's location is `blob:` and then an address on the page's origin.
  const base = globalThis.document?.baseURI ?? globalThis.location?.href.replace(/^blob:/, '')
  try {
    return new URL(url, base).href
  } catch {
    // There is no page. The URL is left for `configure` to replace.
    return String(url)
  }
}

/** The URL of a file that lies beside the root. It takes the root's query string too. */
export function beside(root: string, name: string): string {
  const [folder, , query] = split(root)
  return folder + name + query
}

/** The root's URL in another folder, which may lack its last slash, and may have its own query. */
export function movedTo(baseUrl: string | URL, root: string): string {
  const [, file, query] = split(root)
  const [folder, last, ownQuery] = split(absolute(baseUrl))
  return folder + (last && `${last}/`) + file + (ownQuery || query)
}

function split(url: string): [folder: string, file: string, query: string] {
  return /^([^?#]*\/|)([^?#]*)([^#]*)/.exec(url)!.slice(1) as [string, string, string]
}
