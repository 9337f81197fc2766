// What a `?search` import adds to an app's script.
import { build } from 'esbuild'
import { printTable, round, verdict } from '../support/report.js'
import { gzippedKb } from './figures.js'
import { buildSite } from './site.js'

export default async function size() {
  const ours = async settings =>
    gzippedKb((await buildSite([{ title: 'a row' }], settings)).read('out/main.js'))
  const bare = await ours({})
  printTable('Runtime: minified and gzipped', [
    { script: 'a ?search import', kB: round(bare), target: verdict(bare, { atMost: 15 }) },
    { script: "with language: 'en'", kB: await ours({ language: 'en' }) },
    { script: "with language: 'de'", kB: await ours({ language: 'de' }) },
    { script: 'MiniSearch', kB: await library(`export { default } from 'minisearch'`) },
    { script: 'lunr', kB: await library(`export { default } from 'lunr'`) },
    { script: 'FlexSearch', kB: await library(`export { Index } from 'flexsearch'`) },
  ])
}

async function library(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return gzippedKb(outputFiles[0].contents)
}
