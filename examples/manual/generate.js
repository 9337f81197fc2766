import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { marked } from 'marked'

const docs = new URL('../../docs/', import.meta.url)
const generated = new URL('generated/', import.meta.url)

/** Writes a page for each Markdown file of the manual, and all their sections as one dataset. */
export function generate() {
  rmSync(generated, { recursive: true, force: true })
  mkdirSync(new URL('pages', generated), { recursive: true })
  const write = (file, text) => writeFileSync(new URL(file, generated), text)

  const rows = []
  for (const file of readdirSync(docs).sort()) {
    if (!file.endsWith('.md')) continue
    const sections = readSections(readFileSync(new URL(file, docs), 'utf8'))
    const url = file.replace(/\.md$/, '.html')
    write(`pages/${url}`, renderPage(sections))
    for (const { anchor, heading, body } of sections) {
      rows.push({ url: `${url}#${anchor}`, page: sections[0].heading, heading, body })
    }
  }
  write('pages/style.css', readFileSync(new URL('src/style.css', import.meta.url)))
  write('sections.json', JSON.stringify(rows))
}

/** Cuts a page at each heading, so that a result can lead to the very place. */
function readSections(markdown) {
  const tokens = marked.lexer(markdown)
  marked.walkTokens(tokens, token => token.type === 'link' && relink(token))

  const sections = []
  const uses = new Map()
  for (const token of tokens) {
    if (token.type === 'heading') {
      const heading = token.text.replaceAll('`', '')
      // The manual links to the anchors that GitHub makes, which number the repeats.
      const slug = heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-')
      uses.set(slug, (uses.get(slug) ?? -1) + 1)
      const anchor = uses.get(slug) ? `${slug}-${uses.get(slug)}` : slug
      sections.push({ anchor, heading, headingHtml: marked.parser([token]), body: '' })
    } else {
      sections.at(-1).body += marked.parser([token])
    }
  }
  return sections
}

/** The site has the manual's pages, but not the rest of the repository: links to that become text. */
function relink(link) {
  if (link.href.startsWith('../')) link.type = 'text'
  else link.href = link.href.replace(/^([\w-]+)\.md/, '$1.html')
}

function renderPage(sections) {
  const content = sections.map(
    ({ anchor, headingHtml, body }) => `<section id="${anchor}">${headingHtml}${body}</section>`,
  )
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${sections[0].headingHtml.replace(/<.*?>/g, '').trim()}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
<nav><a href="./">Search the manual</a></nav>
<main>${content.join('\n')}</main>`
}
