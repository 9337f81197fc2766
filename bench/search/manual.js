// Reads a folder of Markdown docs as a test collection. No one has judged it: the queries are made
// from the docs themselves, by the rules below, and each has the sections that answer it.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import createParser from 'markdown-it'

const UNFINISHED_SHARE = 0.7
const SHORTEST_TO_MISTYPE = 5

/**
 * By kind, lists of `{ text, answers, skipped }`. `answers` are the URLs of the right sections, and
 * `skipped` is that of a section which does not count as a hit. `sections` are a collection's records.
 */
export function queriesOf(folder, sections) {
  const headings = new Map()
  for (const { heading, url } of sections.filter(section => wordsOf(section.heading))) {
    const same = headings.get(wordsOf(heading)) ?? { text: heading, answers: [] }
    headings.set(wordsOf(heading), { ...same, answers: [...same.answers, url] })
  }
  const rewritten = rewrite =>
    [...headings.values()]
      .map(({ text, answers }) => ({ text: rewrite(text), answers }))
      .filter(({ text }) => text)
  return {
    'link texts': linkTexts(folder, sections),
    headings: rewritten(text => text),
    '70% of a heading': rewritten(text => text.slice(0, Math.ceil(UNFINISHED_SHARE * text.length))),
    'a letter dropped': rewritten(dropLetter),
  }
}

/** Drops the middle letter of the longest word. Nothing where all words are short. */
function dropLetter(text) {
  const [word] = [...text.matchAll(/\p{L}+/gu)].sort((a, b) => b[0].length - a[0].length)
  if (!word || word[0].length < SHORTEST_TO_MISTYPE) return undefined
  const middle = word.index + Math.floor(word[0].length / 2)
  return text.slice(0, middle) + text.slice(middle + 1)
}

/**
 * The text of each link within the docs, as a query for the section that it leads to. A text that
 * equals that section's heading is left out, and the section that has the link is skipped.
 */
function linkTexts(folder, sections) {
  const byUrl = new Map(sections.map(section => [section.url, section]))
  return [...new Set(sections.map(section => section.path))].flatMap(page => {
    const file = path.join(folder, `${page.replace(/\/$/, '/index')}.md`)
    const own = sections.filter(section => section.path === page)
    return linksIn(readFileSync(file, 'utf8'), own).flatMap(({ text, href, from }) => {
      const target = byUrl.get(resolveLink(href, page))
      const isQuery = target && target !== from && wordsOf(text)
      if (!isQuery || wordsOf(text) === wordsOf(target.heading)) return []
      return [{ text, answers: [target.url], skipped: from.url }]
    })
  })
}

/** Each link of a page, with the one of its `sections` that it stands in. */
function linksIn(markdown, sections) {
  const links = []
  let current = 0
  const blocks = createParser({ html: true }).parse(markdown, {})
  blocks.forEach(({ children }, at) => {
    if (blocks[at - 1]?.type === 'heading_open') {
      const written = wordsOf(textOf(children).replace(/\{#.*\}/, ''))
      const next = sections.findIndex(
        ({ heading }, place) => place > current && wordsOf(heading) === written,
      )
      if (next >= 0 && blocks[at - 1].tag !== 'h1') current = next
    }
    children?.forEach((token, start) => {
      if (token.type !== 'link_open') return
      const end = children.findIndex(({ type }, place) => place > start && type === 'link_close')
      const text = textOf(children.slice(start, end))
      links.push({ text, href: token.attrGet('href'), from: sections[current] })
    })
  })
  return links
}

function resolveLink(href, page) {
  const url = URL.parse(href, `docs://site${page}`)
  if (url?.protocol !== 'docs:') return undefined
  const target = url.pathname.replace(/\.(?:md|html)$/, '').replace(/\/index$/, '/')
  return decodeURI(target + url.hash)
}

function textOf(tokens) {
  const isText = ({ type }) => type === 'text' || type === 'code_inline'
  return tokens
    .map(token => (isText(token) ? token.content : token.type === 'softbreak' ? ' ' : ''))
    .join('')
}

/** Two texts are equal where only case and punctuation tell them apart. */
function wordsOf(text) {
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(' ')
}
