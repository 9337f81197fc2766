<script>
  import { html } from 'unplugin-prebake/dom'
  import { gettext, ngettext } from 'unplugin-prebake/gettext'
  import plants from '../../data/plants.json?search'

  let { data } = $props()
  let results

  async function search(event) {
    const { hits, total } = await plants.find(event.target.value)
    results.replaceChildren(
      html`<output>${ngettext('%{n} plant', '%{n} plants', total, { n: total })}</output>`,
      ...hits.map(({ item }) => html`<p class="hit">${item.name}</p>`),
    )
  }
</script>

<h1>{gettext('Plant finder')}</h1>
<p id="best">{data.label}: {@html data.badge}</p>
<input type="search" oninput={search} />
<div bind:this={results}></div>
