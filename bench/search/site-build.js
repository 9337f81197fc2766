// What a cold build of a site's search costs, beside Pagefind's command on the same pages as HTML, and
// how it grows with the site. Each figure is the wall time of a new process, with no cache. Ours
// includes a whole esbuild run. The pages are the speeches, each cut into sections under headings.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { escapeText } from 'entities'
import { createProject } from '../../test/support/project.js'
import { interleave, time } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { speeches } from './datasets.js'

const PAGES = 2000
const GROWTH = 10
const SENTENCES_IN_A_SECTION = 4

const pagefind = fileURLToPath(new URL('../node_modules/.bin/pagefind', import.meta.url))

const BUILD_SCRIPT = `
  import { build } from '${import.meta.resolve('esbuild')}'
  import prebake from 'unplugin-prebake/esbuild'
  const docs = { files: process.argv[2], language: 'en' }
  const plugins = [prebake({ search: { collections: { docs } } })]
  await build({ entryPoints: ['main.js'], outdir: 'out', bundle: true, format: 'esm', plugins })`

export default async function siteBuild({ quick }) {
  const site = createProject({
    'build.mjs': BUILD_SCRIPT,
    'main.js': "export { default } from 'unplugin-prebake/collections/docs'",
  })
  process.on('exit', site.remove)
  const pages = speeches.readRows().slice(0, PAGES).map(withSections)
  for (const [at, page] of pages.entries()) {
    site.write(`markdown/${at}.md`, asMarkdown(page))
    site.write(`html/${at}.html`, asHtml(page))
  }
  const run = (command, ...args) => {
    for (const made of ['out', 'node_modules/.cache']) {
      rmSync(site.path(made), { recursive: true, force: true })
    }
    return time(() => execFileSync(command, args, { cwd: site.root, stdio: 'pipe' }))
  }
  const prebake = folder => run(process.execPath, 'build.mjs', folder)

  const times = await interleave(
    {
      'prebake, from Markdown': () => prebake('markdown'),
      'prebake, from HTML': () => prebake('html'),
      Pagefind: () => run(pagefind, '--site', 'html', '--output-path', 'out'),
    },
    { rounds: quick ? 1 : 3, warmUp: 0 },
  )
  printTable(
    `Building the search of ${PAGES} pages`,
    Object.entries(times).map(([engine, ms]) => {
      const ratio = ms / times.Pagefind
      const target = engine === 'Pagefind' ? '' : verdict(ratio, { atMost: 1 })
      return { engine, ms, '÷ Pagefind': ratio, target }
    }),
  )
  if (quick) return

  for (let copy = 1; copy < GROWTH; copy++) {
    for (const [at, page] of pages.entries()) {
      site.write(`markdown/${copy}/${at}.md`, withOwnWords(asMarkdown(page), copy))
    }
  }
  const ms = await prebake('markdown')
  const growth = ms / times['prebake, from Markdown']
  printTable(`Building the search of ${GROWTH} times the pages`, [
    { pages: PAGES * GROWTH, ms, growth, target: verdict(growth, { atMost: 12 }) },
  ])
}

/** A section's heading is its first four words. */
function withSections({ title, body }) {
  const sentences = body.split(/(?<=[.?!] )/)
  const sections = []
  for (let start = 0; start < sentences.length; start += SENTENCES_IN_A_SECTION) {
    const text = sentences
      .slice(start, start + SENTENCES_IN_A_SECTION)
      .join('')
      .trim()
    sections.push({ heading: text.split(' ', 4).join(' '), text })
  }
  return { title, sections }
}

function asMarkdown({ title, sections }) {
  const body = sections.map(({ heading, text }) => `## ${heading}\n\n${text}\n`)
  return `---\ntitle: "${title}"\n---\n\n${body.join('\n')}`
}

function asHtml({ title, sections }) {
  const body = sections.map(
    ({ heading, text }, at) =>
      `<h2 id="s${at}">${escapeText(heading)}</h2><p>${escapeText(text)}</p>`,
  )
  return `<!doctype html><html lang="en"><body><main><h1>${escapeText(title)}</h1>${body.join('\n')}</main></body></html>`
}

/** Gives a copy long words of its own, so that the dictionary grows with the site. */
function withOwnWords(text, copy) {
  return text.replace(/[a-z]{10,}/g, word => word + 'bcdfghjkl'[copy - 1])
}
