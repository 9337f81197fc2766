import type { PageSection } from '../../../runtime/search/dataset/types.ts'
import { pick } from '../read/paths.ts'
import type { Page } from './page.ts'
import { escapeInUrl } from './urls.ts'

/** A record for each section of the page at `path`, with the named fields of its frontmatter. */
export function recordsOf(page: Page, path: string, metaFields: string[]): PageSection[] {
  const meta = pick(page.frontmatter, metaFields, 'meta') as PageSection['meta']
  return page.sections.map(({ anchor, heading, parents, text }) => {
    const url = anchor ? `${path}#${escapeInUrl(anchor)}` : path
    return { url, path, title: page.title, heading, parents, text, meta }
  })
}

/** A section's id is its URL. Headings without an anchor share one, and are numbered from the second. */
export function idsOf(records: PageSection[]): string[] {
  const counts = new Map<string, number>()
  return records.map(({ url }) => {
    const count = (counts.get(url) ?? 0) + 1
    counts.set(url, count)
    return count === 1 ? url : `${url} ${count}`
  })
}
