import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import * as pagefind from 'pagefind'
import { time } from '../support/measure.js'

/** Records that are sent to Pagefind's process before its answers are awaited. */
const BATCH = 500

/**
 * Pagefind's files for a dataset, with a page for each row. Its default settings are used, since
 * `maxFragments` gives fewer files but a larger download. Indexing the cities takes over a minute,
 * so the files are kept in the system's temporary folder.
 */
export async function pagefindBundle(dataset, rows) {
  const pages = rows.map(dataset.asPage)
  const manifest = readFileSync(new URL('../node_modules/pagefind/package.json', import.meta.url))
  const key = createHash('sha256').update(manifest).update(JSON.stringify(pages)).digest('hex')
  const folder = path.join(tmpdir(), 'prebake-bench', `pagefind-${key.slice(0, 12)}`)
  const finished = `${folder}.done`
  if (!existsSync(finished) || !existsSync(folder)) {
    console.log(`Pagefind is indexing the ${dataset.name} into ${folder}, once.`)
    rmSync(folder, { recursive: true, force: true })
    const ms = await time(() => writeBundle(pages, folder))
    writeFileSync(finished, '')
    console.log(`That took ${Math.round(ms / 1000)} s.`)
  }
  return folder
}

/** Indexes pages of `{ title, content }`. The URL of each is its number. */
export function writeBundle(pages, outputPath) {
  return writeIndex(pages, outputPath, (index, { title, content }, url) =>
    index.addCustomRecord({ url, content, language: 'en', meta: { title } }),
  )
}

/** The same for pages of HTML. */
export function writePages(pages, outputPath) {
  return writeIndex(pages, outputPath, (index, content, url) => index.addHTMLFile({ url, content }))
}

async function writeIndex(pages, outputPath, add) {
  const { index } = succeeded(await pagefind.createIndex())
  for (let start = 0; start < pages.length; start += BATCH) {
    const batch = pages.slice(start, start + BATCH)
    await Promise.all(batch.map((page, at) => add(index, page, `/${start + at}/`).then(succeeded)))
  }
  succeeded(await index.writeFiles({ outputPath }))
  await pagefind.close()
}

function succeeded(response) {
  if (response.errors.length > 0) throw new Error(`Pagefind: ${response.errors.join('; ')}`)
  return response
}
