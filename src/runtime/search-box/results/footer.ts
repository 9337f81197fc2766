import { html } from '../../dom/index.ts'
import type { SearchBoxLabels } from '../labels.ts'

/** Shows the count and the keys. Screen readers have both already, from the status and the roles. */
export function renderFooter(labels: SearchBoxLabels): Record<'footer' | 'counter', HTMLElement> {
  const counter = html`<span class="counter"></span>`
  const footer = html`<div class="footer" part="footer" aria-hidden="true">
    ${counter}
    <span><kbd>↑</kbd><kbd>↓</kbd>${labels.select}</span>
    <span><kbd>↵</kbd>${labels.open}</span>
    <span><kbd>Esc</kbd>${labels.close}</span>
  </div>`
  return { footer, counter }
}
