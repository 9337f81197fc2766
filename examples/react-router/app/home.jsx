import { useRef } from 'react'
import { useOutletContext } from 'react-router'
import { html } from 'unplugin-prebake/dom'
import { createGettext } from 'unplugin-prebake/gettext'
import plants from '../data/plants.json?search'
import { renderToString } from './badge.saxt'
import { catalogs, chooseLocale } from './locales.js'

export async function loader({ request }) {
  const { $gettext } = createGettext(catalogs[chooseLocale(request.headers.get('accept-language'))])
  const { hits } = await plants.find('lavender')
  return { label: $gettext('Best match'), badge: renderToString(hits[0].item) }
}

export default function Home({ loaderData: { label, badge } }) {
  const { $gettext, $ngettext } = useOutletContext()
  const results = useRef()

  async function search(event) {
    const { hits, total } = await plants.find(event.target.value)
    results.current.replaceChildren(
      html`<output>${$ngettext('%{n} plant', '%{n} plants', total, { n: total })}</output>`,
      ...hits.map(({ item }) => html`<p class="hit">${item.name}</p>`),
    )
  }

  return (
    <main>
      <h1>{$gettext('Plant finder')}</h1>
      <p id="best">
        {label}: <span dangerouslySetInnerHTML={{ __html: badge }} />
      </p>
      <input type="search" onInput={search} />
      <div ref={results} />
    </main>
  )
}
