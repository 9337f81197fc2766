import { html } from '../dom/index.ts'
import type { FindOptions, FindResult, PageSection } from '../search/index.ts'
import { ENGLISH, type SearchBoxLabels } from './labels.ts'
import { renderGroup, type SearchBoxResult, type ToResult } from './results.ts'
import { createSearcher, type SearchBoxSource } from './searcher.ts'
import { focusOnShortcuts, hintFor, spellShortcut } from './shortcut.ts'
import { createView, type Content } from './view.ts'

export interface SearchBoxOptions<Item = PageSection> {
  /** Replaces any of the box's text, which is English by default. */
  labels?: Partial<SearchBoxLabels>
  /** The keys that focus the box, or `false`. The default is `['Mod+K', '/']`. */
  shortcut?: string | string[] | false
  /** Passed on to `find`. `limit` is how many results come at a time. */
  find?: FindOptions
  /** Gives a hit its URL and its title. By default the record is taken to have them. */
  toResult?: ToResult<Item>
  /** Opens a result on this site in place of the browser, as a client-side router does. */
  navigate?(url: string): unknown
}

/** An answer that comes sooner than this is shown with no sign of waiting before it. */
const PATIENCE_MS = 400
/** Safari ends a composition before the Enter that confirms it, which then has only this code. */
const COMPOSING_KEY_CODE = 229

/**
 * An input that lists results as the visitor types. It fetches nothing until it gets the focus.
 *
 * @example
 * header.append(searchBox(() => import('unplugin-prebake/collections/docs')))
 */
export function searchBox<Item = PageSection>(
  source: SearchBoxSource<Item>,
  options: SearchBoxOptions<Item> = {},
): HTMLElement {
  const { shortcut = ['Mod+K', '/'], toResult = hit => hit.item as SearchBoxResult } = options
  const labels = { ...ENGLISH, ...options.labels }
  const shortcuts = [shortcut || []].flat().map(spellShortcut)
  const searcher = createSearcher(source, options.find)
  const view = createView(labels, hintFor(shortcuts[0] ?? ''))
  const { host, field, input, popup } = view

  /** The search whose answer is awaited. Only that one may change what is shown. */
  let pending: AbortController | undefined
  let hasFailed = false

  /** Resolves to whether its answer was shown. */
  async function search(pages = 1, isTyping?: boolean): Promise<boolean> {
    const text = input.value.trim()
    if (!text) return (show(), false)
    pending?.abort()
    const { signal } = (pending = new AbortController())
    setTimeout(() => signal.aborted || showWaiting(), PATIENCE_MS)
    try {
      const answer = await searcher.search(input.value, pages, signal, isTyping)
      signal.throwIfAborted()
      show(contentFor(answer, text, pages))
      hasFailed = false
      return true
    } catch (error) {
      if (!signal.aborted) showFailure(error)
      return false
    }
  }

  /** Ends the pending search. With no content, it closes the popup. */
  function show(content?: Content): void {
    pending?.abort()
    pending = undefined
    field.classList.remove('waiting')
    view.show(content)
  }

  function showWaiting(): void {
    field.classList.add('waiting')
    // Earlier results stay, which is calmer than a list that empties at each key.
    if (view.options.length === 0) view.show({ message: labels.loading })
  }

  function showFailure(error: unknown): void {
    console.error(error)
    const buttons = [button(labels.retry, () => (input.focus(), search()))]
    // After a deploy the old index may be gone, and a browser may remember a failed import.
    if (hasFailed) buttons.push(button(labels.reload, () => location.reload()))
    hasFailed = true
    show({ message: labels.failed, buttons })
  }

  function contentFor(answer: FindResult<Item>, text: string, pages: number): Content {
    const { hits, total, corrected } = answer
    if (total === 0) return { message: labels.nothing(text) }
    const rows = hits.map(hit => renderGroup(hit, toResult))
    if (total > hits.length) {
      const more = html`<div class="more" role="option">${labels.more}</div>`
      more.onclick = async () => {
        const firstNew = view.options.indexOf(more)
        if (await search(pages + 1)) moveTo(firstNew)
      }
      rows.push(more)
    }
    return { message: corrected && labels.corrected(corrected), count: labels.count(total), rows }
  }

  function moveTo(place: number): void {
    const { length } = view.options
    view.select((place + length) % length)
    view.options[view.selected]?.scrollIntoView({ block: 'nearest' })
  }

  async function openSelected(isInNewTab: boolean): Promise<void> {
    // What is shown may answer an earlier text, or be a failure.
    const isCurrent = !pending && view.options.length > 0
    if (!isCurrent && !(await search())) return
    const option = view.options[view.selected] as HTMLAnchorElement | undefined
    if (isInNewTab && option?.href) open(option.href, '_blank', 'noopener')
    else option?.click()
  }

  function clear(): void {
    input.value = ''
    show()
  }

  input.onfocus = () => {
    searcher.warmUp()
    if (popup.hidden) search()
  }
  input.onclick = () => popup.hidden && search()
  input.oninput = () => search(1, true)
  view.clear.onclick = clear

  input.onkeydown = event => {
    const { key, ctrlKey, metaKey } = event
    // The page sees no input as the target, and would take a letter for a shortcut of its own.
    if (key?.length === 1 && !ctrlKey && !metaKey) event.stopPropagation()
    if (event.isComposing || event.keyCode === COMPOSING_KEY_CODE) return
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      if (popup.hidden) search()
      else moveTo(view.selected + (key === 'ArrowDown' ? 1 : -1))
    } else if (key === 'Enter') openSelected(ctrlKey || metaKey)
    else if (key === 'Escape' && (pending || !popup.hidden)) show()
    else if (key === 'Escape' && input.value) clear()
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  // The focus stays in the input, whatever is pressed.
  popup.onmousedown = view.clear.onmousedown = event => event.preventDefault()
  popup.onmousemove = event => {
    const place = view.options.findIndex(option => option.contains(event.target as Node))
    if (place >= 0) view.select(place)
  }
  popup.onclick = event => {
    const link = (event.target as Element).closest('a')
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
    if (!link || opensElsewhere) return
    if (options.navigate && link.origin === location.origin) {
      event.preventDefault()
      options.navigate(link.getAttribute('href')!)
    }
    // A link that has left the page is not followed, so the popup closes after the click.
    setTimeout(() => input.blur())
  }
  // A move within the shadow root does not reach its host.
  host.addEventListener('focusout', () => show())

  if (shortcuts.length > 0) {
    input.setAttribute('aria-keyshortcuts', shortcuts.join(' '))
    focusOnShortcuts(shortcuts, new WeakRef(input))
  }
  return host
}

function button(label: string, action: () => unknown): HTMLElement {
  const element = html`<button>${label}</button>`
  element.onclick = action
  return element
}
