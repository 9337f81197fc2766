// A page loads the field at once, with all that it takes to say "wait" or "that failed". What is in
// results/ comes with the index, when the box is first used.
import type { PageSection } from '../search/index.ts'
import { ENGLISH } from './labels.ts'
import type { SearchBoxOptions, SearchBoxSource } from './options.ts'
import type { Reason, Results } from './results/index.ts'
import { addShortcuts } from './shortcut.ts'
import { createView } from './view.ts'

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
  if (typeof document === 'undefined') throw new Error('searchBox: call it in the browser')
  const labels = { ...ENGLISH, ...options.labels }
  const view = createView(labels, close)
  const { root, input, popup } = view

  let loading: Promise<Results> | undefined
  let results: Results | undefined
  /** The search whose answer is awaited. Only that one may change what is shown. */
  let pending: AbortController | undefined
  let hasFailed = false

  function load(): Promise<Results> {
    const imported = async () => (typeof source === 'function' ? source() : source)
    return (loading ??= Promise.all([import('./results/index.ts'), imported()]).then(
      ([{ createResults }, collection]) =>
        (results = createResults(collection, options, { view, labels, search, close })),
      error => {
        loading = undefined
        throw error
      },
    ))
  }

  async function search(reason?: Reason): Promise<void> {
    const text = input.value
    if (!text.trim()) return close()
    pending?.abort()
    const { signal } = (pending = new AbortController())
    const timer = setTimeout(() => signal.aborted || view.showWaiting(), PATIENCE_MS)
    try {
      await (await load()).show(text, signal, reason)
      hasFailed = false
    } catch (error) {
      if (!signal.aborted) showFailure(error)
    }
    clearTimeout(timer)
    if (!signal.aborted) pending = undefined
  }

  function close(): void {
    pending?.abort()
    pending = undefined
    view.show({})
  }

  function clear(): void {
    input.value = ''
    close()
  }

  function showFailure(error: unknown): void {
    console.error(error)
    // After a deploy the old index may be gone, and a browser may remember a failed import.
    const buttons = hasFailed ? [view.retry, view.reload] : [view.retry]
    hasFailed = true
    view.show({ message: labels.failed, buttons })
  }

  function retry(): void {
    input.focus()
    view.show({ message: labels.loading })
    search()
  }

  function reopen(): void {
    if (popup.hidden) search()
  }

  function escape(): void {
    // The key may be pressed on a button of the popup.
    input.focus()
    if (pending || !popup.hidden) close()
    else clear()
  }

  /** Gives `false` for a key that is left to the browser and the page. */
  function press({ key, target, ctrlKey, metaKey }: KeyboardEvent): false | void {
    if (key === 'Escape' && input.value) escape()
    else if (target !== input) return false
    else if (key === 'Enter') {
      const reason = ctrlKey || metaKey ? 'open in new tab' : 'open'
      if (!results?.open(reason)) search(reason)
    } else if (key === 'ArrowDown' || key === 'ArrowUp') {
      reopen()
      results?.move(key === 'ArrowDown' ? 1 : -1)
    } else return false
  }

  input.onfocus = () => {
    // A failure is left for a search to report.
    load().catch(() => {})
    reopen()
  }
  input.onclick = reopen
  input.oninput = () => search('typing')
  view.clear.onclick = clear
  view.retry.onclick = retry
  view.reload.onclick = () => location.reload()
  root.addEventListener('keydown', ((event: KeyboardEvent) => {
    const isComposing = event.isComposing || event.keyCode === COMPOSING_KEY_CODE
    const isHandled = !isComposing && press(event) !== false
    // The page sees no input as the target, and would take a letter for a shortcut of its own.
    const isText = event.key?.length === 1 && !event.ctrlKey && !event.metaKey
    if (isHandled) event.preventDefault()
    if (isHandled || isText) event.stopPropagation()
  }) as EventListener)

  addShortcuts(options.shortcut ?? ['Mod+K', '/'], input, view.hint)
  return root.host as HTMLElement
}
