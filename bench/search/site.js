import { cpSync, readdirSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundle } from '../../test/support/bundle.js'
import { checkout, createProject } from '../../test/support/project.js'

let imports = 0
const projects = []
process.on('exit', () => projects.forEach(project => project.remove()))

/**
 * A user's project whose only module exports `rows` as a dataset with these `settings`. It is removed
 * when the process ends. `from` is the built checkout whose plugin and runtime it uses.
 */
export function createSite(rows, settings, from) {
  const files = {
    'rows.json': JSON.stringify(rows),
    'main.js': `export { default } from './rows.json?search'`,
  }
  return { ...siteOf(files, { datasets: { 'rows.json': settings } }, from), settings }
}

/** A built project whose only module exports the Markdown in `folder` as a collection. */
export async function buildCollection(folder, settings) {
  const files = { 'main.js': `export { default } from 'unplugin-prebake/collections/docs'` }
  const site = siteOf(files, { collections: { docs: { files: 'docs/**/*.md', ...settings } } })
  cpSync(folder, site.path('docs'), { recursive: true })
  await bundleSite(site)
  return site
}

function siteOf(files, search, from = checkout) {
  const project = createProject(
    { 'package.json': '{ "type": "module" }', ...files },
    { linked: false },
  )
  project.link('unplugin-prebake', from)
  projects.push(project)
  return {
    ...project,
    search,
    /** A new instance of the built dataset, which has fetched nothing yet. */
    async open() {
      const module = await import(`${pathToFileURL(project.path('out/main.js'))}?${imports++}`)
      return module.default
    },
    /** The paths of the dataset's built files. */
    files: () => filesIn(project.path('out')).filter(file => !file.endsWith('main.js')),
  }
}

/** `createSite`, bundled and minified into its out/ folder. */
export async function buildSite(rows, settings, from) {
  const site = createSite(rows, settings, from)
  await bundleSite(site)
  return site
}

export async function bundleSite(site) {
  const entry = createRequire(site.path('main.js')).resolve('unplugin-prebake/esbuild')
  const { default: prebake } = await import(pathToFileURL(entry))
  const plugins = [prebake({ search: site.search })]
  await bundle(site, 'main.js', { plugin: false, plugins, minify: true })
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .map(name => path.join(folder, name))
    .filter(file => statSync(file).isFile())
}
