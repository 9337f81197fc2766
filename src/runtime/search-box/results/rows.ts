import { html } from '../../dom/index.ts'
import type { FindHit } from '../../search/index.ts'
import type { SearchBoxResult } from '../options.ts'
import { marked, matchesIn, quoted } from './marks.ts'

/**
 * The rows for a hit and the rest of its group. The page's title comes first: as a link where the
 * best hit is the top of the page, and else as a caption above the sections.
 */
export function renderGroup<Item>(
  best: FindHit<Item>,
  toResult = (hit: FindHit<Item>) => hit.item as SearchBoxResult,
  excerptField = '',
): HTMLElement {
  const page = toResult(best)
  if (page?.url == null || page.title == null)
    throw new TypeError('searchBox: a result needs a url and a title, which toResult can give it')

  function row(hit: FindHit<Item>): HTMLElement {
    const result = toResult(hit)
    const { url, title, text = '' } = result
    const kind = hit === best && !isSection(result) ? 'page' : 'section'
    const excerpt = hit.excerpt
      ? quoted(hit.excerpt, hit.item, excerptField)
      : withMatches(text, hit)
    // Below its own title, the top of a page is known by its text alone.
    const isRepeated = hit !== best && !isSection(result) && title === page.title && text
    const lines = [isRepeated ? '' : line('title', trail(result, hit)), line('excerpt', excerpt)]
    return html`<a class=${kind} role="option" part="result" tabindex="-1" href=${url}>${lines}</a>`
  }

  const caption = isSection(page) ? renderCaption(withMatches(page.title, best)) : ''
  const rows = [best, ...(best.more ?? [])].map(row)
  return html`<div role="group" aria-label=${page.title}>${[caption, rows]}</div>`
}

export function renderMore(label: string, onClick: () => void): HTMLElement {
  return html`<div class="more" role="option" onclick=${onClick}>${label}</div>`
}

function isSection({ heading, title }: SearchBoxResult): boolean {
  return Boolean(heading) && heading !== title
}

/** Screen readers get the title as the name of the group. */
function renderCaption(title: unknown[]): HTMLElement {
  return html`<div class="page" aria-hidden="true">${line('title', title)}</div>`
}

/** A heading, after those above it. */
function trail({ title, heading, parents }: SearchBoxResult, hit: FindHit<unknown>): unknown[] {
  const above = parents?.map(
    parent => html`<span class="parent">${withMatches(parent, hit)}</span>`,
  )
  return [above, withMatches(heading || title, hit)]
}

function withMatches(value: string, hit: FindHit<unknown>): (string | Node)[] {
  // A record's value may be a number, or null.
  const text = `${value ?? ''}`
  return marked(text, matchesIn(text, hit))
}

/** A record may be written in another direction than the page. */
function line(kind: string, content: unknown[]): HTMLElement {
  return html`<div class=${kind} dir="auto">${content}</div>`
}
