import { html } from 'unplugin-prebake/dom'
import { $gettext, $ngettext, rich } from 'unplugin-prebake/gettext'
import { languages } from '../languages.js'

const status = html`<p role="status">${$gettext('Your basket is empty.')}</p>`
let apples = 0

function addApple() {
  const n = ++apples
  status.textContent = $ngettext('%{n} apple in your basket', '%{n} apples in your basket', n, {
    n,
  })
}

async function order() {
  const { receipt } = await import('./receipt.js')
  status.replaceChildren(receipt(new Date()))
  apples = 0
}

// TRANSLATORS: keep the tags around the words that name the terms.
const consent = rich($gettext('By ordering, you accept our <link>terms</link>.'), {
  link: children => html`<a href="#terms">${children}</a>`,
})

const links = Object.entries(languages).map(
  ([locale, name]) => html`<a href="../${locale}/" lang=${locale}>${name}</a>`,
)

document.title = $gettext('Farm shop')
document.body.append(html`
  <nav>${links}</nav>
  <main>
    <h1>${$gettext('Farm shop')}</h1>
    <button onclick=${addApple}>${$gettext('Add an apple')}</button>
    <button onclick=${order}>${$gettext('Order')}</button>
    ${status}
    <p>${consent}</p>
  </main>
`)
