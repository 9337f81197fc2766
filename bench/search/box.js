// The search box beside Pagefind's two interfaces, in Chromium, on a slow link and with an empty cache.
//
// It searches the speeches, and each folder of `--docs`, whose queries are meant for Vite's docs.
// A visitor loads the page, clicks the field and types at 150 ms a key. The bytes are all that the
// host sends but the page itself, with scripts and styles, and a download that is dropped counts in
// full. The wait runs from the last key until the first five results stop changing.
// Each visit is made once, and the interfaces take turns.
import { cpSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launchBrowser } from '../../test/support/browser.js'
import { bundle } from '../../test/support/bundle.js'
import { createProject } from '../../test/support/project.js'
import { median } from '../support/measure.js'
import { printTable, round, verdict } from '../support/report.js'
import { sample, speeches } from './datasets.js'
import { sum } from './figures.js'
import { indexMarkdown } from './pagefind-markdown.js'
import { pagefindBundle } from './pagefind.js'
import { serveSlowly } from './slow-host.js'

const KEY_MS = 150
/** Longer than any interface waits for another key and then works out its answer. */
const QUIET_MS = 1000
const DOCS_QUERIES = [
  'proxy',
  'optimizeDeps',
  'library mode',
  'env variables',
  'change the port',
  'hot module replacement',
]

/** Each has its default settings. `result` selects a result, which is a page. */
const INTERFACES = {
  searchBox: {
    markup: '<script type="module" src="/site/out/main.js"></script>',
    result: '[role=group]',
  },
  'Pagefind UI': {
    markup: `<link rel="stylesheet" href="/pagefind/pagefind-ui.css">
      <script src="/pagefind/pagefind-ui.js"></script>
      <script>new PagefindUI({ element: 'body' })</script>`,
    result: '.pagefind-ui__result',
  },
  'pagefind-searchbox': {
    markup: `<link rel="stylesheet" href="/pagefind/pagefind-component-ui.css">
      <script type="module" src="/pagefind/pagefind-component-ui.js"></script>
      <pagefind-searchbox></pagefind-searchbox>`,
    result: '.pf-searchbox-result',
  },
}
const NAMES = Object.keys(INTERFACES)

export default async function measure({ quick, manuals }) {
  for (const folder of manuals) await compare(project => setUpDocs(project, folder), quick)
  await compare(setUpSpeeches, quick)
}

async function setUpDocs(project, folder) {
  cpSync(folder, project.path('docs'), { recursive: true })
  await indexMarkdown(project.path('docs'), project.path('pagefind'))
  return {
    title: path.resolve(folder).split(path.sep).slice(-2).join('/'),
    search: { collections: { docs: { files: 'docs/**/*.md', language: 'en' } } },
    box: `searchBox(() => import('unplugin-prebake/collections/docs'))`,
    pagefind: project.path('pagefind'),
    queries: DOCS_QUERIES,
  }
}

async function setUpSpeeches(project) {
  const rows = speeches.readRows()
  project.write('rows.json', JSON.stringify(rows))
  return {
    title: 'the speeches',
    search: { datasets: { 'rows.json': speeches.settings } },
    box: `searchBox(() => import('./rows.json?search'), {
      find: { excerpt: 'body' },
      toResult: ({ id, item }) => ({ url: '/' + id + '/', title: item.title }),
    })`,
    pagefind: await pagefindBundle(speeches, rows),
    queries: [...speeches.queries, ...sample(rows, 3).map(speeches.queryFor)],
  }
}

async function compare(setUp, quick) {
  const project = createProject({})
  const { title, search, box, pagefind, queries } = await setUp(project)
  project.write(
    'main.js',
    `import { searchBox } from 'unplugin-prebake/search-box'
    document.body.append(${box})`,
  )
  await bundle(project, 'main.js', { plugin: { search }, splitting: true, minify: true })
  for (const [place, { markup }] of Object.values(INTERFACES).entries()) {
    const head =
      '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">'
    project.write(`${place}.html`, `${head}<body>${markup}`)
  }

  const host = await serveSlowly({ site: project.root, pagefind })
  const browser = await launchBrowser(['--ignore-certificate-errors'])
  try {
    const visits = []
    for (const query of quick ? queries.slice(1, 3) : queries) {
      for (const name of NAMES)
        visits.push({ query, name, ...(await visit(browser, host, name, query)) })
    }
    report(title, visits)
  } finally {
    await browser.close()
    await host.close()
    project.remove()
  }
}

async function visit(browser, host, name, query) {
  const page = await browser.newPage()
  host.traffic.length = 0
  await page.goto(`${host.url}/site/${NAMES.indexOf(name)}.html`)
  await untilQuiet(host)
  const kilobytes = () => sum(host.traffic.slice(1)) / 1000
  const beforeUse = kilobytes()

  const input = page.locator('input').first()
  await input.evaluate(watchResults, INTERFACES[name].result)
  await input.click()
  const start = performance.now()
  for (const [place, key] of [...query].entries()) {
    await sleep(start + (place + 1) * KEY_MS - performance.now())
    await page.keyboard.type(key)
  }
  await page.waitForFunction(() => window.watched.shown)
  await untilQuiet(host)
  const { typedAt, changedAt } = await page.evaluate('watched')
  await page.close()
  return {
    'kB before use': beforeUse,
    'kB in all': kilobytes(),
    requests: host.traffic.length - 1,
    // The last key may leave the answer as it is.
    'wait, ms': Math.max(0, changedAt - typedAt),
  }
}

/** Runs in the page. A result's markup changes with its marks too. */
function watchResults(input, selector) {
  const root = input.getRootNode()
  const watched = (window.watched = {})
  input.addEventListener('input', () => (watched.typedAt = performance.now()))
  new MutationObserver(() => {
    const results = [...root.querySelectorAll(selector)].slice(0, 5)
    const shown = results.map(result => result.innerHTML).join('')
    if (shown !== watched.shown) Object.assign(watched, { shown, changedAt: performance.now() })
  }).observe(root, { subtree: true, childList: true, characterData: true })
}

async function untilQuiet(host) {
  let busyAt = performance.now()
  while (performance.now() - busyAt < QUIET_MS) {
    await sleep(20)
    if (host.isBusy()) busyAt = performance.now()
  }
}

function report(title, visits) {
  printTable(`Search box at 1.6 Mbit/s and 150 ms: ${title}`, visits)
  const medianOf = (name, figure) =>
    median(visits.filter(visit => visit.name === name).map(visit => visit[figure]))
  const table = NAMES.map(name => {
    const isOurs = name === NAMES[0]
    const cell = figure => {
      const ratio = medianOf(name, figure) / medianOf(NAMES[0], figure)
      const beside = isOurs ? '' : `, ${round(ratio)} times ours, ${verdict(ratio, { atLeast: 1 })}`
      return round(medianOf(name, figure)) + beside
    }
    const before = medianOf(name, 'kB before use')
    return {
      name,
      'kB before use': round(before) + (isOurs ? `, ${verdict(before, { atMost: 5 })}` : ''),
      'kB in all': cell('kB in all'),
      'wait, ms': cell('wait, ms'),
    }
  })
  printTable(`Search box, medians: ${title}`, table)
}
