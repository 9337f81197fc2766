import { html } from '../dom/index.ts'
import type { SearchBoxLabels } from './labels.ts'
import { createPopup } from './popup.ts'
import { addStyles, STYLES } from './styles.ts'

/** What the popup has. It is closed where there is nothing. */
export interface Content {
  /** Stands above the rows, or alone. */
  message?: string
  /** Told to screen readers after the message. */
  count?: string
  /** The groups and options of the list. */
  rows?: HTMLElement[]
  buttons?: HTMLElement[]
}

export interface View extends Parts {
  root: ShadowRoot
  show(content: Content): void
  showWaiting(): void
}

type Parts = { input: HTMLInputElement } & Record<
  'field' | 'hint' | 'clear' | 'popup' | 'note' | 'retry' | 'reload' | 'list' | 'status',
  HTMLElement
>

/** The elements of a box, in a shadow root that keeps its styles and the page's apart. */
export function createView(labels: SearchBoxLabels, onLeave: () => void): View {
  // With no holes, the template needs the least of the runtime.
  const host = html`<div class="search-box" role="search">
    <div ref="field" class="field" part="field">
      <input ref="input" part="input" role="combobox" aria-autocomplete="list" aria-controls="list"
        aria-expanded="false" autocomplete="off" autocapitalize="off" autocorrect="off"
        spellcheck="false" inputmode="search" enterkeyhint="go">
      <kbd ref="hint" aria-hidden="true" dir="ltr"></kbd>
      <button ref="clear" class="clear" tabindex="-1">×</button>
    </div>
    <div ref="popup" id="popup" part="popup" popover="manual" hidden>
      <div ref="note" class="note"><button ref="retry"></button><button ref="reload"></button></div>
      <div ref="list" id="list" role="listbox" tabindex="-1"></div>
    </div>
    <div ref="status" role="status"></div>
  </div>`
  const parts = host.collect<Parts>()
  const { field, input, clear, popup, note, retry, reload, list, status } = parts
  input.placeholder = labels.placeholder ?? labels.search
  input.setAttribute('aria-label', labels.search)
  list.setAttribute('aria-label', labels.search)
  clear.setAttribute('aria-label', labels.clear)
  retry.textContent = labels.retry
  reload.textContent = labels.reload

  const root = host.attachShadow({ mode: 'open' })
  root.append(...host.childNodes)
  addStyles(root, STYLES)
  const toggle = createPopup(popup, field, root, onLeave)

  // The focus goes to the input and stays there, whatever is pressed.
  popup.onmousedown = event => event.preventDefault()
  field.onmousedown = event => {
    if (event.target === input) return
    event.preventDefault()
    input.focus()
  }

  function show({ message = '', count = '', rows = [], buttons = [] }: Content): void {
    field.classList.remove('waiting')
    note.replaceChildren(message, ...buttons)
    note.hidden = !message
    list.replaceChildren(...rows)
    list.hidden = rows.length === 0
    status.textContent = `${message} ${count}`.trim()
    input.setAttribute('aria-expanded', `${!list.hidden}`)
    input.removeAttribute('aria-activedescendant')
    toggle(!note.hidden || !list.hidden)
  }

  function showWaiting(): void {
    // Earlier results stay, which is calmer than a list that empties at each key.
    if (!list.firstChild) show({ message: labels.loading })
    field.classList.add('waiting')
  }

  return { ...parts, root, show, showWaiting }
}
