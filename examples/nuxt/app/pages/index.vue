<script setup>
import { html } from 'unplugin-prebake/dom'
import plants from '~~/data/plants.json?search'

const { $ngettext } = useNuxtApp()
const results = useTemplateRef('results')
const { data: best } = await useFetch('/api/best', {
  key: 'best',
  headers: { 'accept-language': useState('locale').value },
})

async function search(event) {
  const { hits, total } = await plants.find(event.target.value)
  results.value.replaceChildren(
    html`<output>${$ngettext('%{n} plant', '%{n} plants', total, { n: total })}</output>`,
    ...hits.map(({ item }) => html`<p class="hit">${item.name}</p>`),
  )
}
</script>

<template>
  <main>
    <h1>{{ $gettext('Plant finder') }}</h1>
    <p id="best">{{ best.label }}: <span v-html="best.badge" /></p>
    <input type="search" @input="search" />
    <div ref="results" />
  </main>
</template>
