<script setup lang="ts">
import { watchEffect } from 'vue'
import { useGettext } from 'vue3-gettext'

const language = useGettext()

watchEffect(() => (document.documentElement.lang = language.current))
</script>

<template>
  <select v-model="language.current" :aria-label="$gettext('Language')">
    <option v-for="(name, code) in language.available" :key="code" :value="code" :lang="code">
      {{ name }}
    </option>
  </select>
</template>
