/** A module's URL, or a function with an `import()` that a bundler has compiled. */
type Request<Value> = string | (() => Promise<{ default: Value }>)

/** Where to ask next for each module whose import has failed. */
const retryUrls = new Map<Request<unknown>, string>()
let failures = 0

/**
 * A module's default export. A browser may remember that an import failed until the page is
 * reloaded, so each further attempt adds a query that makes the URL a new one.
 */
export async function importWithRetry<Value>(request: Request<Value>): Promise<Value> {
  const target = retryUrls.get(request) ?? request
  try {
    const module = await (typeof target === 'string'
      ? import(/* @vite-ignore */ /* webpackIgnore: true */ target)
      : target())
    return module.default
  } catch (error) {
    // Only the browser's error tells the URL behind a function. webpack's does not match, and
    // webpack tries again by itself.
    const url = typeof target === 'string' ? target : /module: (http\S+)/.exec(`${error}`)?.[1]
    if (url) {
      const next = new URL(url)
      next.searchParams.set('retry', `${++failures}`)
      retryUrls.set(request, next.href)
    }
    throw error
  }
}
