import { build } from 'esbuild'
import { launchBrowser } from '../../test/support/browser.js'
import { serve } from '../../test/support/server.js'
import { interleave } from '../support/measure.js'

/** Milliseconds in a fresh Chromium context from the first fetch to 20 records, over loopback. */
export async function coldStartInChromium(project, { fields, firstQuery }) {
  const query = JSON.stringify(firstQuery)
  project.write('index.html', '<!doctype html>')
  project.write(
    'prebake.js',
    `import dataset from './out/main.js'
     export default async () => (await dataset.search(${query})).hits`,
  )
  const contents = `
    import MiniSearch from 'minisearch'
    export default async () => {
      const [text, rows] = await Promise.all([
        fetch('MiniSearch.txt').then(response => response.text()),
        fetch('rows.json').then(response => response.json()),
      ])
      const index = MiniSearch.loadJSON(text, { fields: ${JSON.stringify(fields)} })
      const hits = index.search(${query}, { prefix: true, combineWith: 'AND' })
      return hits.slice(0, 20).map(hit => rows[hit.id])
    }`
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile: project.path('MiniSearch.js'),
    bundle: true,
    minify: true,
    format: 'esm',
  })

  const server = await serve(project.root)
  const browser = await launchBrowser()
  const visit = name => async () => {
    const page = await browser.newPage()
    await page.goto(server.url)
    // A new context is still starting its processes, which is no work of either library.
    await page.waitForTimeout(1000)
    const [ms, found] = await page.evaluate(async name => {
      const { default: firstRecords } = await import(`./${name}.js`)
      const start = performance.now()
      const records = await firstRecords()
      return [performance.now() - start, records.length]
    }, name)
    await page.close()
    if (found !== 20) throw new Error(`${name} found ${found} records`)
    return ms
  }
  try {
    const contenders = { prebake: visit('prebake'), MiniSearch: visit('MiniSearch') }
    return await interleave(contenders, { rounds: 3 })
  } finally {
    await browser.close()
    await server.close()
  }
}
