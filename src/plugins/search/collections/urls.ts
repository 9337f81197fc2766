import type { Site } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import type { CollectionOptions } from './options.ts'
import type { Page } from './page.ts'

const HAS_ORIGIN = /^(?:https?:)?\/\//i

/** The URL of a page. `folder` is where the collection's globs start. */
export function pageUrl(
  { file, frontmatter }: Page,
  folder: string,
  options: CollectionOptions,
  site: Site | undefined,
): string {
  const base = baseOf(options, site)
  const name = relativePath(folder, file)
  if (options.url) {
    const url = chosenUrl(file, () => options.url!(name, frontmatter))
    return HAS_ORIGIN.test(url) ? url : base + url.replace(/^\//, '')
  }
  const route = site?.urlOf?.(file)
  if (typeof route !== 'string') {
    const entry = site?.urlOfEntry?.(name, frontmatter)
    return base + escapeInUrl(entry ?? name.replace(/\.\w+$/, '').replace(/(^|\/)index$/, '$1'))
  }
  // A collection of the folder `de` may have `/de/` for its base, which the site's URL has already.
  const url = site!.base + escapeInUrl(route)
  return `${url}/`.startsWith(base) ? url : base + escapeInUrl(route)
}

/** Whether this is the page that a site shows in place of those that it does not have. */
export function isNotFound(url: string, site: Site | undefined): boolean {
  return site !== undefined && url.replace(/(?:\.html|\/)$/, '') === `${site.base}404`
}

/** A site publishes nothing outside its own base, so under `/site/`, `/guide/` means `/site/guide/`. */
function baseOf({ base = '/' }: CollectionOptions, site: Site | undefined): string {
  const folder = base.replace(/\/?$/, '/')
  if (!site || HAS_ORIGIN.test(folder) || folder.startsWith(site.base)) return folder
  return site.base + folder.replace(/^\//, '')
}

/** Escapes what would end or change a path or an anchor. Letters of any script stay readable. */
export function escapeInUrl(text: string): string {
  return text.replace(/[\s"#%<>?\\`]/g, encodeURIComponent)
}

/** Calls the user's function, and names the page where it fails. */
function chosenUrl(file: string, choose: () => unknown): string {
  let outcome: string
  try {
    const url = choose()
    if (typeof url === 'string') return url
    outcome = `gives ${String(url)}, and not a string`
  } catch (error) {
    outcome = `throws ${String(error)}`
  }
  throw new PrebakeError({ path: file, message: `for this page, the collection's url ${outcome}` })
}
