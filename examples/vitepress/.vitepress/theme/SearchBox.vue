<script setup>
import { searchBox } from 'unplugin-prebake/search-box'
import { useData, useRouter } from 'vitepress'
import { useTemplateRef, watchPostEffect } from 'vue'

const collections = {
  en: () => import('unplugin-prebake/collections/en'),
  de: () => import('unplugin-prebake/collections/de'),
}

const { lang } = useData()
const router = useRouter()
const place = useTemplateRef('place')

// This runs only in the browser, and again when the language changes.
watchPostEffect(() => {
  const collection = collections[lang.value] ?? collections.en
  place.value?.replaceChildren(searchBox(collection, { navigate: router.go }))
})
</script>

<template>
  <!-- The box takes the room that the bar has left, and never widens it. -->
  <div ref="place" style="flex: 1; contain: inline-size; padding-inline: 1rem" />
</template>
