// What a German visitor downloads of one app, built by Vite with each way of translating it.
// A first load is every script that Chromium asks for to show one route. Each file is gzipped by
// itself, and the figure is the mean over the routes. Every build must show the same text.
//
//   node bench/locales/run.js [renderer]
import assert from 'node:assert/strict'
import { gzipSync } from 'node:zlib'
import { launchBrowser } from '../../test/support/browser.js'
import { require } from '../../test/support/bundlers/settings.js'
import { createProject } from '../../test/support/project.js'
import { serve } from '../../test/support/server.js'
import { printTable, verdict } from '../support/report.js'
import { createAppMessages, RENDERERS, ROUTES } from './app.js'
import {
  BY_HAND,
  contenders,
  INLINED,
  PARAGLIDE_SWITCHING,
  SWITCHING,
  SWITCHING_TWENTY,
} from './contenders.js'

process.env.NODE_ENV = 'production'

const sum = numbers => numbers.reduce((total, number) => total + number, 0)

/** Gives the entry's file name. */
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
  project.write('dist/index.html', '<!doctype html>')
  return output.find(({ isEntry }) => isEntry).fileName
}

/** Runs in the page, and gives a route's text for a singular and for a plural. */
async function show({ entry, route }) {
  const { visit } = await import(`/${entry}`)
  const state = n => ({ name: 'Ada', date: '1.2.', n, item: { owner: 'Bo', title: 'Plan' } })
  const elements = [...(await visit(route, state(1))), ...(await visit(route, state(5)))]
  return elements.map(({ type, children }) => [type, children])
}

/** Each route's text, and the scripts that a visitor who starts there downloads. */
async function visitRoutes(page, project, entry) {
  const server = await serve(project.path('dist'))
  const visits = []
  for (let route = 0; route < ROUTES; route++) {
    await page.goto(server.url)
    const text = await page.evaluate(show, { entry, route })
    visits.push({ text, scripts: server.requests.splice(0).filter(url => url.endsWith('.js')) })
  }
  await server.close()
  return visits
}

function sizesOf(project, visits) {
  const gzipped = urls => sum([...urls].map(url => gzipSync(project.read(`dist${url}`)).length))
  const all = new Set(visits.flatMap(({ scripts }) => scripts))
  return {
    firstLoad: sum(visits.map(({ scripts }) => gzipped(scripts))) / ROUTES,
    firstRequests: sum(visits.map(({ scripts }) => scripts.length)) / ROUTES,
    whole: gzipped(all),
    wholeRequests: all.size,
  }
}

async function measure(page, messages, renderer) {
  const sizes = {}
  let expected
  for (const [name, write] of Object.entries(contenders)) {
    const files = { 'package.json': '{ "type": "module" }', 'src/renderer.js': renderer }
    const project = createProject(files, { packages: ['vue'] })
    try {
      const entry = await buildApp(project, await write(project, messages))
      const visits = await visitRoutes(page, project, entry)
      const texts = visits.map(({ text }) => text)
      assert.deepEqual(texts, (expected ??= texts), `${name} shows other text`)
      sizes[name] = sizesOf(project, visits)
    } finally {
      project.remove()
    }
  }
  return sizes
}

function report(title, sizes) {
  const bytes = figure => Math.round(figure).toLocaleString('en')
  const ratio = (name, other) => sizes[name].firstLoad / sizes[other].firstLoad
  const rows = Object.entries(sizes).map(([name, size]) => ({
    app: name,
    'first load': bytes(size.firstLoad),
    'its requests': size.firstRequests,
    'all routes': bytes(size.whole),
    'their requests': size.wholeRequests,
  }))
  printTable(title, rows)

  const rivals = Object.keys(sizes).filter(name => name !== BY_HAND && name !== INLINED)
  const targets = [
    ['inlined ÷ by hand', ratio(INLINED, BY_HAND), 1.02],
    ['inlined ÷ the smallest other', Math.max(...rivals.map(name => ratio(INLINED, name))), 1],
    ['setLocale ÷ Paraglide, two locales', ratio(SWITCHING, PARAGLIDE_SWITCHING), 1],
    ['setLocale, twenty locales ÷ two', ratio(SWITCHING_TWENTY, SWITCHING), 1.1],
  ]
  printTable(
    'Targets for the first load',
    targets.map(([name, figure, atMost]) => ({
      ratio: name,
      measured: figure.toFixed(3),
      target: verdict(figure, { atMost }),
    })),
  )
}

const messages = createAppMessages()
const browser = await launchBrowser()
try {
  const page = await browser.newPage()
  for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(RENDERERS)) {
    const title = `${messages.length} messages over ${ROUTES} lazy routes, renderer: ${name} (gzipped bytes)`
    report(title, await measure(page, messages, RENDERERS[name]))
  }
} finally {
  await browser.close()
}
