import { html } from 'unplugin-prebake/dom'
import { $gettext } from 'unplugin-prebake/gettext'

export function receipt(today) {
  const date = today.toLocaleDateString(import.meta.env.LOCALE, { dateStyle: 'long' })
  return html`<strong>${$gettext('Thank you! Ordered on %{date}.', { date })}</strong>`
}
