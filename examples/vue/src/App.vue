<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { useGettext } from 'vue3-gettext'
import LanguageSwitch from './LanguageSwitch.vue'

const { $gettext, $ngettext } = useGettext()

let nextId = 0
const things = ref<{ id: number; name: string; packed: boolean }[]>([])
const draft = ref('')

const status = computed(() => {
  const n = things.value.filter(thing => !thing.packed).length
  if (things.value.length === 0) return $gettext('Nothing on the list yet.')
  if (n === 0) return $gettext('All packed. Have a good trip!')
  // TRANSLATORS: %{n} counts the things that are not ticked off.
  return $ngettext('%{n} thing left to pack', '%{n} things left to pack', n, { n })
})

function add() {
  things.value.push({ id: nextId++, name: draft.value, packed: false })
  draft.value = ''
}

watchEffect(() => (document.title = $gettext('Packing list')))
</script>

<template>
  <header>
    <h1>{{ $gettext('Packing list') }}</h1>
    <LanguageSwitch />
  </header>
  <main>
    <form @submit.prevent="add">
      <input
        v-model.trim="draft"
        required
        :aria-label="$gettext('Thing to pack')"
        :placeholder="$gettext('Passport, charger, socks…')"
      />
      <!-- TRANSLATORS: a button, so keep it short. -->
      <button>{{ $pgettext('list', 'Add') }}</button>
    </form>
    <ul>
      <li v-for="(thing, index) in things" :key="thing.id">
        <label><input v-model="thing.packed" type="checkbox" />{{ thing.name }}</label>
        <button
          :aria-label="$gettext('Remove %{name}', { name: thing.name })"
          @click="things.splice(index, 1)"
        >
          ×
        </button>
      </li>
    </ul>
    <p role="status">{{ status }}</p>
  </main>
</template>

<style>
:root {
  color-scheme: light dark;
  font: 1rem/1.5 system-ui, sans-serif;
}
body {
  max-width: 30rem;
  margin: 3rem auto;
  padding: 0 1rem;
}
header,
form,
li {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 0.5rem;
}
form input {
  flex: 1;
}
form input,
button,
select {
  padding: 0.4rem 0.8rem;
  border: 1px solid #8888;
  border-radius: 0.4rem;
  font: inherit;
}
ul {
  padding: 0;
}
li {
  padding: 0.3rem 0;
}
label input {
  margin-right: 0.5rem;
}
label:has(:checked) {
  color: GrayText;
  text-decoration: line-through;
}
</style>
