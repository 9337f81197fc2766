<script setup>
const { data: name } = await useAsyncData('seed', async () => {
  // The browser gets the answer in the page's payload, so its bundle needs no dataset.
  if (import.meta.server) {
    const { default: seeds } = await import('~~/data/seeds.json?search')
    const { hits } = await seeds.find('spring')
    return hits[0].item.name
  }
})
</script>

<template>
  <main>
    <h1>{{ $gettext('Sow in spring') }}</h1>
    <p id="seed">{{ name }}</p>
  </main>
</template>
