import type { SearchBoxLabels } from '../labels.ts'
import type { Imported, SearchBoxOptions } from '../options.ts'
import { addStyles } from '../styles.ts'
import type { View } from '../view.ts'
import { renderFooter } from './footer.ts'
import { renderGroup, renderMore } from './rows.ts'
import { collectionIn, createSearcher, withDefaults } from './searcher.ts'
import { createSelection } from './selection.ts'
import { LIST_STYLES } from './styles.ts'

export type Opening = 'open' | 'open in new tab'

/** Why a search is made. One that is made to open a result opens the best. */
export type Reason = 'typing' | 'more' | Opening

export interface Box {
  view: View
  labels: SearchBoxLabels
  search(reason: Reason): void
  close(): void
}

export interface Results {
  /** Shows the answer to a text, unless `signal` is aborted before it comes. */
  show(text: string, signal: AbortSignal, reason?: Reason): Promise<void>
  /** Selects the next or the previous option. */
  move(step: 1 | -1): void
  /** Opens the selected option. Gives `false` where the text in the field has none yet. */
  open(how: Opening): boolean
}

export function createResults<Item>(
  imported: Imported<Item>,
  { find, toResult, navigate }: SearchBoxOptions<Item>,
  { view, labels, search, close }: Box,
): Results {
  const { root, input, list } = view
  const collection = collectionIn(imported)
  const options = withDefaults(collection, find)
  const ask = createSearcher(collection, options)
  const selection = createSelection(input, list)
  /** The text for which the selected option was found, or was picked with the arrows. */
  let selectedFor = ''
  let pages = 1
  const { footer, counter } = renderFooter(labels)
  list.after(footer)
  addStyles(root, LIST_STYLES)

  async function show(text: string, signal: AbortSignal, reason?: Reason): Promise<void> {
    const isContinued = reason === 'more' && text === selectedFor
    const wanted = isContinued ? pages + 1 : 1
    const { hits, total, corrected } = await ask(text, wanted, signal, reason === 'typing')
    signal.throwIfAborted()
    if (total === 0) return view.show({ message: labels.nothing(text.trim()) })

    const rows = hits.map(hit => renderGroup(hit, toResult, options.excerpt))
    if (total > hits.length) rows.push(renderMore(labels.more, () => search('more')))
    // The first of the further results takes the place of the row that asked for them.
    const place = isContinued ? selection.options().length - 1 : 0
    list.scrollTop = isContinued ? list.scrollTop : 0
    const count = (counter.textContent = labels.count(total))
    view.show({ message: corrected && labels.corrected(corrected), count, rows })
    selection.reveal(place)
    selectedFor = text
    pages = wanted
    if (reason === 'open' || reason === 'open in new tab') open(reason)
  }

  function move(step: 1 | -1): void {
    selection.move(step)
    selectedFor = input.value
  }

  function open(how: Opening): boolean {
    const option = selection.selected()
    if (!option || selectedFor !== input.value) return false
    const url = (option as HTMLAnchorElement).href
    if (url && how === 'open in new tab') window.open(url, '_blank', 'noopener')
    else option.click()
    return true
  }

  list.onclick = event => {
    const link = (event.target as Element).closest('a')
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
    if (!link || opensElsewhere) return
    input.blur()
    close()
    if (navigate && link.origin === location.origin) {
      event.preventDefault()
      navigate(link.getAttribute('href')!)
    }
  }

  return { show, move, open }
}
