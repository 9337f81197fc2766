// What a German visitor downloads of one app, built by Vite with each way of translating it.
// A first load is the entry, one route, and all that they import. Each file is gzipped by itself,
// and the figure is the mean over the routes. Every build must show the same text.
import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { require } from '../../test/support/bundlers/settings.js'
import { createProject } from '../../test/support/project.js'
import { printTable, verdict } from '../support/report.js'
import { createAppMessages, RENDERERS, ROUTES } from './app.js'
import { BY_HAND, contenders, INLINED } from './contenders.js'

process.env.NODE_ENV = 'production'

const routes = Array.from({ length: ROUTES }, (_, route) => route)
const sum = numbers => numbers.reduce((total, number) => total + number, 0)

async function buildApp(project, plugins) {
  const { output } = await require('vite').build({
    root: project.root,
    configFile: false,
    logLevel: 'error',
    plugins,
    build: {
      modulePreload: false,
      rollupOptions: {
        input: project.path('src/main.js'),
        preserveEntrySignatures: 'allow-extension',
      },
    },
  })
  return output.filter(({ type }) => type === 'chunk')
}

function sizesOf(chunks) {
  const named = name => chunks.find(chunk => chunk.name === name)
  const gzipped = list => sum([...list].map(({ code }) => gzipSync(code).length))
  function firstLoad(route) {
    const loaded = new Set([named('main'), named(`route${route}`)])
    for (const { imports } of loaded) {
      for (const file of imports) loaded.add(chunks.find(({ fileName }) => fileName === file))
    }
    return gzipped(loaded)
  }
  return { firstLoad: sum(routes.map(firstLoad)) / ROUTES, whole: gzipped(chunks) }
}

async function pagesOf(project, chunks) {
  const entry = chunks.find(({ isEntry }) => isEntry)
  const { visit } = await import(pathToFileURL(project.path(`dist/${entry.fileName}`)))
  const state = n => ({ name: 'Ada', date: '1.2.', n, item: { owner: 'Bo', title: 'Plan' } })
  const pages = await Promise.all(routes.flatMap(route => [1, 5].map(n => visit(route, state(n)))))
  return pages.flat().map(({ type, children }) => [type, children])
}

async function measure(messages, renderer) {
  const sizes = {}
  let expectedPages
  for (const [name, write] of Object.entries(contenders)) {
    const files = { 'package.json': '{ "type": "module" }', 'src/renderer.js': renderer }
    const project = createProject(files, { packages: ['vue'] })
    try {
      const chunks = await buildApp(project, await write(project, messages))
      const pages = await pagesOf(project, chunks)
      assert.deepEqual(pages, (expectedPages ??= pages), `${name} shows other text`)
      sizes[name] = sizesOf(chunks)
    } finally {
      project.remove()
    }
  }
  return sizes
}

function report(title, sizes) {
  const bytes = figure => Math.round(figure).toLocaleString('en')
  const ratio = (name, other) => sizes[name].firstLoad / sizes[other].firstLoad
  const rivals = Object.keys(sizes).filter(name => name !== BY_HAND && name !== INLINED)
  const toSmallestRival = Math.max(...rivals.map(name => ratio(INLINED, name)))
  const rows = Object.entries(sizes).map(([name, { firstLoad, whole }]) => ({
    app: name,
    'first load': bytes(firstLoad),
    'all routes': bytes(whole),
    'first load ÷ by hand': ratio(name, BY_HAND).toFixed(3),
    target: name === INLINED ? verdict(ratio(name, BY_HAND), { atMost: 1.02 }) : '',
  }))
  printTable(title, rows)
  console.log(
    `\nInlined ÷ the smallest other tool: ${toSmallestRival.toFixed(3)}, ${verdict(toSmallestRival, { atMost: 1 })}`,
  )
}

const messages = createAppMessages()
for (const [name, renderer] of Object.entries(RENDERERS)) {
  const title = `${messages.length} messages over ${ROUTES} lazy routes, renderer: ${name} (gzipped bytes)`
  report(title, await measure(messages, renderer))
}
