// Lays pages out as the tables that datasets are checked and indexed from.
import type { PageSection } from '../../../runtime/search/dataset/types.ts'
import { pick } from '../read/paths.ts'
import type { Keys, Place, Table } from '../read/table.ts'
import { offsetOfField } from './frontmatter.ts'
import { readPageFile } from './page-file.ts'
import type { Page } from './page.ts'
import { escapeInUrl } from './urls.ts'

/** A row for each section. Of the frontmatter, it has only `metaFields`. */
export function sectionTable(
  pages: Page[],
  urlOf: (page: Page) => string,
  metaFields: string[],
): Table {
  const rows = pages.flatMap(page => recordsOf(page, urlOf(page), metaFields))
  const pageOfRow = pages.flatMap(page => page.sections.map(() => page))
  return {
    rows,
    keys: idsOf(rows),
    placeOf: (row, [field, ...keys] = []) => placeIn(pageOfRow[row], field === 'meta' ? keys : []),
    warnings: [],
  }
}

/** A row for each page: its whole frontmatter, or with `field`, an object that has it there. */
export function frontmatterTable(pages: Page[], field?: 'meta'): Table {
  return {
    rows: pages.map(({ frontmatter }) => (field ? { [field]: frontmatter } : frontmatter)),
    placeOf: (row, keys = []) => placeIn(pages[row], field ? keys.slice(1) : keys),
    warnings: [],
  }
}

function recordsOf(page: Page, path: string, metaFields: string[]): PageSection[] {
  const meta = pick(page.frontmatter, metaFields, 'meta') as PageSection['meta']
  return page.sections.map(({ anchor, heading, parents, text }) => {
    const url = anchor ? `${path}#${escapeInUrl(anchor)}` : path
    return { url, path, title: page.title, heading, parents, text, meta }
  })
}

/** A section's id is its URL. Headings without an anchor share one, and are numbered from the second. */
function idsOf(records: PageSection[]): string[] {
  const counts = new Map<string, number>()
  return records.map(({ url }) => {
    const count = (counts.get(url) ?? 0) + 1
    counts.set(url, count)
    return count === 1 ? url : `${url} ${count}`
  })
}

function placeIn({ file }: Page, [field]: Keys): Place {
  const source = readPageFile(file)
  return { source, offset: offsetOfField(source, field) }
}
