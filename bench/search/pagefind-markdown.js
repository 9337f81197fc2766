import { readFileSync } from 'node:fs'
import path from 'node:path'
import MarkdownIt from 'markdown-it'
import * as pagefind from 'pagefind'
import { filesIn } from './site.js'

const FRONTMATTER = /^---\n.*?\n---\n/s

/** Writes Pagefind's files for a folder of Markdown. It reads HTML, so each page is rendered first. */
export async function indexMarkdown(folder, outputPath) {
  const markdown = new MarkdownIt({ html: true })
  const { index } = await pagefind.createIndex()
  for (const file of filesIn(folder).filter(file => file.endsWith('.md'))) {
    let headings = 0
    // Pagefind links to the sections whose headings have an id.
    const body = markdown
      .render(readFileSync(file, 'utf8').replace(FRONTMATTER, ''))
      .replace(/<h\d(?=>)/g, tag => `${tag} id="s${++headings}"`)
    const content = `<html lang="en"><body>${body}</body></html>`
    const sourcePath = path.relative(folder, file).replace(/md$/, 'html')
    const { errors } = await index.addHTMLFile({ sourcePath, content })
    if (errors.length > 0) throw new Error(`Pagefind: ${errors.join('; ')}`)
  }
  await index.writeFiles({ outputPath })
  await pagefind.close()
}
