<script setup>
import { html } from 'unplugin-prebake/dom'
import { useTemplateRef } from 'vue'
import plants from '../../data/plants.json?search'
import { renderToString } from './badge.saxt'
import { useGettext } from './gettext.js'

const { $gettext, $ngettext } = useGettext()
const results = useTemplateRef('results')
const best = (await plants.find('lavender')).hits[0].item

async function search(event) {
  const { hits, total } = await plants.find(event.target.value)
  results.value.replaceChildren(
    html`<output>${$ngettext('%{n} plant', '%{n} plants', total, { n: total })}</output>`,
    ...hits.map(({ item }) => html`<p class="hit">${item.name}</p>`),
  )
}
</script>

<template>
  <h1>{{ $gettext('Plant finder') }}</h1>
  <p id="best">{{ $gettext('Best match') }}: <span v-html="renderToString(best)" /></p>
  <input type="search" @input="search" />
  <div ref="results" />
</template>
