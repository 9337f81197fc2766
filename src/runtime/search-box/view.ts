import { html } from '../dom/index.ts'
import type { SearchBoxLabels } from './labels.ts'
import { createPopup } from './popup.ts'
import { STYLES } from './styles.ts'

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

export interface View {
  host: HTMLElement
  field: HTMLElement
  input: HTMLInputElement
  clear: HTMLElement
  popup: HTMLElement
  show(content?: Content): void
  /** The options of the list, in order. */
  options: HTMLElement[]
  /** The place among them of the one that Enter opens. */
  selected: number
  select(place: number): void
}

/** The elements of a box, in a shadow root that keeps its styles and the page's apart. */
export function createView(labels: SearchBoxLabels, hint: string): View {
  const input = html<HTMLInputElement>`<input part="input" role="combobox" aria-autocomplete="list"
    aria-expanded="false" aria-controls="list" aria-label=${labels.search}
    placeholder=${labels.placeholder ?? labels.search} autocomplete="off" autocapitalize="off"
    autocorrect="off" spellcheck="false" inputmode="search" enterkeyhint="go">`
  const clear = html`<button class="clear" tabindex="-1" aria-label=${labels.clear}>×</button>`
  const keys = html`<kbd aria-hidden="true" dir="ltr">${hint}</kbd>`
  const field = html`<label class="field" part="field">${[input, keys, clear]}</label>`
  const note = html`<div class="note"></div>`
  const list = html`<div id="list" role="listbox" aria-label=${labels.search}></div>`
  const popup = html`<div class="popup" part="popup" popover="manual" hidden>${[note, list]}</div>`
  const status = html`<div role="status"></div>`

  const host = html`<div class="search-box" role="search"></div>`
  const root = host.attachShadow({ mode: 'open' })
  const { sheet, toggle } = createPopup(popup, field)
  const styles = new CSSStyleSheet()
  styles.replaceSync(STYLES)
  root.adoptedStyleSheets = [styles, sheet]
  root.append(field, popup, status)

  const view: View = {
    host,
    field,
    input,
    clear,
    popup,
    options: [],
    selected: 0,

    show({ message = '', count = '', rows = [], buttons = [] } = {}) {
      note.replaceChildren(...(message && [message, ...buttons]))
      list.replaceChildren(...rows)
      list.hidden = rows.length === 0
      status.textContent = `${message} ${count}`.trim()
      input.setAttribute('aria-expanded', `${!list.hidden}`)
      toggle(message !== '' || !list.hidden)
      list.scrollTop = 0
      view.options = [...list.querySelectorAll<HTMLElement>('[role=option]')]
      view.select(0)
    },

    select(place) {
      view.selected = place
      input.removeAttribute('aria-activedescendant')
      view.options.forEach((option, at) => {
        option.id ||= `option-${++optionCount}`
        option.setAttribute('aria-selected', `${at === place}`)
        if (at === place) input.setAttribute('aria-activedescendant', option.id)
      })
    },
  }
  return view
}

/** No id is used twice, since a screen reader speaks only when the active option's id changes. */
let optionCount = 0
