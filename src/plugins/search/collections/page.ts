import { parse } from 'node:path'
import type { Source } from '../../source/source.ts'
import { readFrontmatter } from './frontmatter.ts'
import { outlineOfDocument, outlineOfMarkdown, type Heading, type Outline } from './html.ts'
import type { RenderMarkdown } from './markdown/index.ts'
import { isHtml } from './page-file.ts'

export interface Page {
  file: string
  frontmatter: Record<string, unknown>
  title: string
  /** Empty for a page that is not to be found. */
  sections: Section[]
}

/** A heading with the text up to the next one. The top of a page has its title for a heading. */
export interface Section {
  /** The id that a link leads to. Absent for the top of the page. */
  anchor?: string
  heading: string
  /** The headings above this one, the outermost first, without the one at the top of the page. */
  parents: string[]
  text: string
}

/** Reads a page of Markdown, MDX or HTML, as its extension says. */
export function readPage(source: Source, renderMarkdown: RenderMarkdown): Page {
  const file = source.path
  const { data: frontmatter, contentStart } = readFrontmatter(source)
  if (isWithheld(frontmatter)) return { file, frontmatter, title: '', sections: [] }

  const { name, ext } = parse(file)
  const content = source.text.slice(contentStart)
  const outline = isHtml(file)
    ? outlineOfDocument(content)
    : outlineOfMarkdown(renderMarkdown(content, /^\.mdx$/i.test(ext)))

  const isEmpty = !outline.lead && outline.headings.length === 0
  const writtenTitle = textOf(frontmatter.title)
  const firstTitle = outline.headings.find(({ level }) => level === 1)?.heading
  const title = writtenTitle || firstTitle || outline.title || name
  const sections = isEmpty && !writtenTitle ? [] : sectionsOf(outline, title)
  return { file, frontmatter, title, sections }
}

/** Each generator has its own word for it. Hugo takes a field's name in any case. */
function isWithheld(frontmatter: Record<string, unknown>): boolean {
  const fields = Object.entries(frontmatter).map(([name, value]) => [name.toLowerCase(), value])
  const { draft, unlisted, search, published, pagefind } = Object.fromEntries(fields)
  return [draft, unlisted, search?.exclude].some(isOn) || [search, published, pagefind].some(isOff)
}

// Jekyll's YAML takes `yes` and `no` for booleans, and a CMS may put quotes around either.

function isOn(value: unknown): boolean {
  return /^(?:true|yes|on|1)$/i.test(textOf(value))
}

function isOff(value: unknown): boolean {
  return /^(?:false|no|off|0)$/i.test(textOf(value))
}

function textOf(value: unknown): string {
  return value === undefined || typeof value === 'object' ? '' : String(value).trim()
}

function sectionsOf({ lead, headings }: Outline, title: string): Section[] {
  const [first] = headings
  const isTitleFirst = first?.level === 1 && (!lead || first.heading === title)
  const top: Section = isTitleFirst
    ? { heading: first.heading || title, parents: [], text: `${lead} ${first.text}`.trim() }
    : { heading: title, parents: [], text: lead }

  const sections = [top]
  let trail: Heading[] = []
  for (const current of headings.slice(isTitleFirst ? 1 : 0)) {
    const above = trail.filter(({ level }) => level < current.level)
    trail = [...above, current]
    sections.push({
      // A heading that has no id is reached through the nearest one above it that has.
      anchor: trail.findLast(({ id }) => id)?.id,
      heading: current.heading,
      parents: above.map(({ heading }) => heading).filter(Boolean),
      text: current.text,
    })
  }
  return sections
}
