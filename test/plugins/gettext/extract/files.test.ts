import { expect, test } from 'vitest'
import { kindOf } from '../../../../src/plugins/gettext/extract/extract.ts'
import { FileExtractor } from '../../../../src/plugins/gettext/extract/files.ts'
import {
  DEFAULT_KEYWORDS,
  resolveKeywords,
} from '../../../../src/plugins/gettext/extract/keywords.ts'
import { temporaryProject } from '../../../support/temporary.js'

function extractorFor(project) {
  const extractor = new FileExtractor({ keywords: resolveKeywords(DEFAULT_KEYWORDS) })
  return (...files) => {
    const { results, lost } = extractor.extractAll(
      new Map(files.map(file => [project.path(file), kindOf(file)])),
    )
    const list = [...results.values()]
    return { list, lost, ids: list.flatMap(result => result.occurrences.map(({ id }) => id)) }
  }
}

test('parses again only the file whose content changed', () => {
  const project = temporaryProject({ 'a.js': `$t('A')`, 'b.vue': `<script>$t('B')</script>` })
  const extract = extractorFor(project)
  const first = extract('a.js', 'b.vue')
  project.write('a.js', `$t('C')`)
  project.write('b.vue', project.read('b.vue'))
  const second = extract('a.js', 'b.vue')
  expect(second.ids).toEqual(['C', 'B'])
  expect(second.list[1]).toBe(first.list[1])
})

test('follows src= blocks, and notices an edit to their files', () => {
  const project = temporaryProject({
    'a.vue': `<template src="./parts/a.tpl" /><script src="./parts/a" lang="ts"></script>`,
    'parts/a.tpl': `<p>{{ $t('A') }}</p>`,
    'parts/a.ts': `<string>$t('B')`,
  })
  const extract = extractorFor(project)
  expect(extract('a.vue').ids).toEqual(['A', 'B'])
  project.write('parts/a.tpl', `<p>{{ $t('C') }}</p>`)
  expect(extract('a.vue').ids).toEqual(['C', 'B'])
})

test('tells of a src= that it cannot resolve', () => {
  const project = temporaryProject({ 'a.vue': `<template src="@/a.html" />` })
  expect(extractorFor(project)('a.vue').lost).toMatchObject([
    { message: expect.stringContaining('@/a.html') },
  ])
})

test('notices an edit to a file that Pug includes', () => {
  const files = {
    'a.vue': `<template lang="pug">\ninclude b\n</template>`,
    'b.pug': `p {{ $t('A') }}`,
  }
  const project = temporaryProject(files, { packages: ['pug'] })
  const extract = extractorFor(project)
  expect(extract('a.vue').ids).toEqual(['A'])
  project.write('b.pug', `p {{ $t('B') }}`)
  expect(extract('a.vue').ids).toEqual(['B'])
})

test('reads sources with a byte-order mark or in UTF-16, and minds bad bytes only near messages', () => {
  const project = temporaryProject({
    'a.js': `\ufeff$t('ä')`,
    'b.js': Buffer.from(`\ufeff$t('ö')`, 'utf16le'),
    'c.js': Buffer.from(`f('ü')`, 'latin1'),
    'd.js': Buffer.from(`$t('ü')`, 'latin1'),
  })
  const { ids, list } = extractorFor(project)('a.js', 'b.js', 'c.js', 'd.js')
  expect(ids).toEqual(['ä', 'ö'])
  expect(list.map(({ error }) => error?.diagnostic.message)).toEqual([
    undefined,
    undefined,
    undefined,
    'the file is not valid UTF-8',
  ])
})

test('a src= template can use what its component imports, whatever the case of its name', () => {
  const project = temporaryProject({
    'A.VUE': `<script setup>import { gettext as t } from 'unplugin-prebake/gettext'</script>
      <template src="./a.html" />`,
    'a.html': `<p>{{ t('A') }}</p>`,
  })
  const extract = extractorFor(project)
  expect(extract('a.html').ids).toEqual([])
  expect(extract('a.html', 'A.VUE').ids).toEqual(['A'])
})
