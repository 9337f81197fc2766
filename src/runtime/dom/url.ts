/** What stands in for a URL that would run code. */
const BLOCKED = 'about:blank#blocked'

/**
 * Makes a `javascript:` URL inert, however it is spelt: browsers skip control characters before
 * the scheme, and tabs and line breaks inside it.
 */
export function inertUrl(url: string, attribute: string): string {
  // The `values` of an SVG animation are a list, and each may become a link's target.
  const urls = attribute === 'values' ? url.split(';') : [url]
  return urls.some(runsScript) ? BLOCKED : url
}

export function runsScript(url: string): boolean {
  // oxlint-disable-next-line no-control-regex
  return /^[\0- ]*j/i.test(url) && /^[\0- ]*javascript:/i.test(url.replace(/[\t\n\r]/g, ''))
}
