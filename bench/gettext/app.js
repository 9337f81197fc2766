import { createMessages, createRandom, word } from './text.js'

/**
 * An app with the proportions of nginx-ui's front end: 237 components in 1 MB, of which 190 have
 * messages, 245 TypeScript modules, of which 40 have, and 2,098 messages in all.
 */
export function generateApp() {
  const random = createRandom(1)
  const messages = createMessages(2098, random)
  let used = 0
  const call = () => `$gettext('${messages[used++ % messages.length]}')`
  const literal = () => `'${word(random)}'`
  const files = {}
  for (let index = 0; index < 237; index++) {
    files[`views/view-${index}.vue`] =
      index < 190 ? component(3, call, random) : component(1, literal, random)
  }
  for (let index = 0; index < 245; index++) {
    files[`modules/module-${index}.ts`] =
      index < 40 ? script(9, call, random) : script(4, literal, random)
  }
  return files
}

function script(size, text, random) {
  const functions = Array.from({ length: size }, (_, index) => {
    const name = `${word(random)}${index}`
    return `
const ${name}State = ref<Record<string, number | undefined>>({ page: 1, size: ${random(100)} })

async function load_${name}(id: number, options: { force?: boolean } = {}): Promise<void> {
  const { data, total } = await api.get(\`/${name}/\${id}\`, { params: ${name}State.value })
  if (!options.force && total === 0) return notify.warning(${text()})
  ${name}State.value = { ...${name}State.value, total: data.filter(row => row.enabled).length }
}
`
  })
  return `import { ref } from 'vue'\nimport { api, notify } from '@/api'\n${functions.join('')}`
}

function component(size, text, random) {
  const sections = Array.from({ length: size }, () => {
    const name = word(random)
    return `
    <ACard v-if="form.${name}" class="mb-4 ${name}-card" :bordered="false" :title="${text()}">
      <AFormItem name="${name}" :label="${text()}" :rules="[{ required: true }]">
        <ASelect v-model:value="form.${name}" :disabled="loading || readonly" show-search>
          <ASelectOption v-for="row in rows" :key="row.id" :value="row.id">
            <span class="text-gray-500">{{ row.name }}</span>
          </ASelectOption>
        </ASelect>
      </AFormItem>
      <AButton type="primary" size="small" :loading="loading" @click="save('${name}')">
        {{ ${text()} }}
      </AButton>
    </ACard>`
  })
  return `<script setup lang="ts">
${script(2 * size, () => (random(2) ? text() : 'fallback'), random)}</script>

<template>
  <div class="view">${sections.join('')}
  </div>
</template>

<style scoped lang="less">
${'.view .card {\n  display: flex;\n  margin: 0 auto 16px;\n}\n'.repeat(2 * size)}</style>
`
}
