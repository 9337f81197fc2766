import { compile } from 'svelte/compiler'
import { expect, test } from 'vitest'
import { bundlers } from '../../../support/bundlers/index.js'
import { header } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const IMPORT = `import { gettext as t } from 'unplugin-prebake/gettext'`

const svelte = {
  name: 'svelte',
  transform: (text, filename) =>
    filename.endsWith('.svelte') ? compile(text, { filename }).js : null,
}

test('a build extracts from components, warns of parameters, and retires only what is gone', async () => {
  const ids = ['Two\\n  lines', 'In Astro', 'In Markdown', 'In MDX', 'Gone']
  const entries = ids.map(id => `msgid "${id}"\nmsgstr "Übersetzt"\n`)
  const project = temporaryProject(
    {
      'main.js': `export { default as A } from './A.vue'\nexport { default as B } from './B.svelte'`,
      'A.vue': `<template><translate>Two\n  lines</translate></template>`,
      'B.svelte': `<script>${IMPORT}</script>\n<p>{t('Hi, %{name}', { nmae: 1 })}</p>`,
      'pages/a.astro': `---\n${IMPORT}\n---\n{t('In Astro')}`,
      'pages/b.md': `# {{ $gettext('In Markdown') }}`,
      'pages/c.mdx': `${IMPORT}\n\n{t('In MDX')}`,
      'locales/de.po': header() + entries.join('\n'),
    },
    { packages: ['vue', 'svelte', '@astrojs/compiler', '@mdx-js/mdx'] },
  )
  const { warnings } = await bundlers.vite8.build(project.root, {
    entry: 'main.js',
    vue: true,
    plugin: { gettext: { locales: ['de'] } },
    configure: config => ({ ...config, plugins: [svelte, ...config.plugins] }),
  })

  const catalog = project.read('locales/de.po')
  expect(catalog).toContain('#: B.svelte:2\nmsgid "Hi, %{name}"')
  expect(catalog.match(/^#~ msgid .*/gm)).toEqual(['#~ msgid "Gone"'])
  expect(catalog).not.toContain('Two lines')
  expect(warnings.filter(text => text.startsWith('[plugin unplugin-prebake'))).toEqual([
    expect.stringContaining('B.svelte:2:5: "Hi, %{name}" is given no value'),
  ])
})
