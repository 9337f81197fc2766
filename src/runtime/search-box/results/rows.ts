import { html } from '../../dom/index.ts'
import type { FindHit } from '../../search/index.ts'
import type { SearchBoxResult } from '../options.ts'
import { marked, matchesIn } from './marks.ts'

/**
 * The rows for a hit and the rest of its group. The page's title comes first: as a link where the
 * best hit is the top of the page, and else as a caption above the sections.
 */
export function renderGroup<Item>(
  best: FindHit<Item>,
  toResult = (hit: FindHit<Item>) => hit.item as SearchBoxResult,
): HTMLElement {
  const result = toResult(best)
  if (result.url == null || result.title == null)
    throw new TypeError('searchBox: a result needs a url and a title, which toResult can give it')
  const caption = isSection(result) && html`<div class="page" aria-hidden="true"></div>`
  if (caption) caption.append(line('title', withMatches(result.title, best)))
  const rows = [best, ...(best.more ?? [])].map(hit =>
    renderRow(hit, toResult(hit), !caption && hit === best ? 'page' : 'section'),
  )
  return html`<div role="group" aria-label=${result.title}>${[caption, rows]}</div>`
}

export function renderMore(label: string, onClick: () => void): HTMLElement {
  return html`<div class="more" role="option" onclick=${onClick}>${label}</div>`
}

function isSection({ heading, title }: SearchBoxResult): boolean {
  return Boolean(heading) && heading !== title
}

function renderRow(hit: FindHit<unknown>, result: SearchBoxResult, kind: string): HTMLElement {
  const { url, title, heading, parents = [], text = '' } = result
  const above = parents.map(parent => html`<span class="parent">${withMatches(parent, hit)}</span>`)
  const excerpt = hit.excerpt
    ? marked(hit.excerpt.text, hit.excerpt.ranges)
    : withMatches(text, hit)
  const isCut = hit.excerpt && !text.startsWith(hit.excerpt.text.split(' ', 1)[0])
  const lines = [
    line('title', [above, withMatches(heading || title, hit)]),
    line('excerpt', [isCut && text && '… ', excerpt]),
  ]
  return html`<a class=${kind} role="option" part="result" tabindex="-1" href=${url}>${lines}</a>`
}

function withMatches(value: string, hit: FindHit<unknown>): (string | Node)[] {
  // A record's title may be a number.
  const text = `${value}`
  return marked(text, matchesIn(text, hit))
}

/** A record may be written in another direction than the page. */
function line(kind: string, content: unknown[]): HTMLElement {
  return html`<div class=${kind} dir="auto">${content}</div>`
}
