import { isTag, isText, type Element, type ParentNode } from 'domhandler'
import { DomUtils, parseDocument } from 'htmlparser2'

/** What a reader sees of a page, cut at its headings. */
export interface Outline {
  /** The text of the `<title>` element. */
  title: string
  /** The text before the first heading. */
  lead: string
  headings: Heading[]
}

export interface Heading {
  level: number
  heading: string
  /** Absent where the page has nothing here for a link to lead to. */
  id?: string
  /** The text from here to the next heading. */
  text: string
}

const NOT_CONTENT = namesIn(`
  head title script style noscript nav button select textarea svg iframe video audio annotation rt rp
`)

/** The elements that may stand within a word. Any other parts the words around it. */
const INLINE = namesIn(`
  a abbr b bdi bdo cite code data del dfn em i ins kbd mark q ruby s samp small span strong sub sup
  time u var wbr
`)

function namesIn(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/))
}

/** Reads the `<main>` of a whole page, or else its body. */
export function outlineOfDocument(html: string): Outline {
  const document = parseDocument(html)
  const title = DomUtils.findOne(
    element => element.name === 'title' && !ancestorsOf(element).some(({ name }) => name === 'svg'),
    document,
  )
  const main = DomUtils.findOne(
    ({ name, attribs }) => (name === 'main' || attribs.role === 'main') && !('hidden' in attribs),
    document,
  )
  const isIgnored = main && [main, ...ancestorsOf(main)].some(isMarkedToIgnore)
  const outline = isIgnored ? { lead: '', headings: [] } : outlineOf(main ?? document)
  return { title: title ? collapse(DomUtils.textContent(title)) : '', ...outline }
}

/** Reads rendered Markdown, in which `<Nav />` is a component that is closed, and no `<nav>`. */
export function outlineOfMarkdown(html: string): Outline {
  const options = { recognizeSelfClosing: true, lowerCaseTags: false }
  return { title: '', ...outlineOf(parseDocument(html, options)) }
}

function outlineOf(root: ParentNode): Omit<Outline, 'title'> {
  const lead = { text: '' }
  const headings: Heading[] = []

  /** Adds the text below `parent` to `within`, if it is given, and else to the latest section. */
  function read(parent: ParentNode, within?: { text: string }): void {
    const add = (text: string): string => ((within ?? headings.at(-1) ?? lead).text += text)
    for (const node of parent.children) {
      if (isText(node)) add(node.data)
      if (!isTag(node) || !isContent(node) || (within && isPermalink(node))) continue
      if (!within && /^h[1-6]$/.test(node.name)) {
        const content = { text: '' }
        read(node, content)
        const level = Number(node.name[1])
        headings.push({ level, heading: collapse(content.text), id: idOf(node), text: '' })
      } else {
        const gap = INLINE.has(node.name) ? '' : ' '
        add(gap)
        read(node, within)
        add(gap)
      }
    }
  }

  read(root)
  for (const heading of headings) heading.text = collapse(heading.text)
  return { lead: collapse(lead.text), headings }
}

function isContent(element: Element): boolean {
  const { name, attribs } = element
  if (NOT_CONTENT.has(name) || isMarkedToIgnore(element)) return false
  // Vue shows what is in `<template #slot>` and `<template v-if>`.
  if (name === 'template') return Object.keys(attribs).some(key => /^(?:#|v-)/.test(key))
  const isHidden = 'hidden' in attribs && attribs.hidden !== 'until-found'
  return !isHidden && attribs['aria-hidden'] !== 'true' && attribs.role !== 'navigation'
}

function isMarkedToIgnore({ attribs }: Element): boolean {
  return 'data-search-ignore' in attribs
}

/** The `#` or `¶` with which a heading links to itself. */
function isPermalink(element: Element): boolean {
  const isLinkWithinPage = element.name === 'a' && element.attribs.href?.startsWith('#')
  return isLinkWithinPage && !/[\p{L}\p{N}]/u.test(DomUtils.textContent(element))
}

/** The heading's own id; else that of an anchor in it, or of the `<section>` that it opens. */
function idOf(heading: Element): string | undefined {
  if (heading.attribs.id) return heading.attribs.id
  const targetOf = ({ name, attribs }: Element): string | undefined =>
    attribs.id || (name === 'a' ? attribs.name : undefined)
  const inner = DomUtils.findOne(element => Boolean(targetOf(element)), heading.children)
  if (inner) return targetOf(inner)
  const [parent] = ancestorsOf(heading)
  const first = parent?.children.find(node => DomUtils.textContent(node).trim())
  return (first === heading && parent.attribs.id) || undefined
}

function ancestorsOf({ parent }: Element): Element[] {
  return parent && isTag(parent) ? [parent, ...ancestorsOf(parent)] : []
}

function collapse(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim()
}
