import type { Element, ParentNode } from 'domhandler'
import { DomUtils, parseDocument } from 'htmlparser2'
import {
  ancestorsOf,
  collapse,
  isContent,
  isMarkedToIgnore,
  isWithin,
  partsOf,
  textOf,
} from './html-text.ts'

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

/** Reads the `<main>` of a whole page, or else its body. */
export function outlineOfDocument(html: string): Outline {
  const document = parseDocument(html)
  const elements = DomUtils.findAll(() => true, document)
  const title = elements.find(element => element.name === 'title' && !isWithin(element, 'svg'))
  const main = elements.find(isMain)
  const isLeftOut =
    elements.some(isRedirect) || (main && [main, ...ancestorsOf(main)].some(isMarkedToIgnore))
  if (isLeftOut) return { title: '', lead: '', headings: [] }
  if (!main) elements.filter(isSiteFrame).forEach(DomUtils.removeElement)
  return { title: title ? textOf(title) : '', ...outlineOf(main ?? document) }
}

/** Reads rendered Markdown, in which `<Nav />` is a component that is closed, and no `<nav>`. */
export function outlineOfMarkdown(html: string): Outline {
  const options = { recognizeSelfClosing: true, lowerCaseTags: false }
  return { title: '', ...outlineOf(parseDocument(html, options)) }
}

function outlineOf(root: ParentNode): Omit<Outline, 'title'> {
  const lead = { text: '' }
  const headings: Heading[] = []
  for (const part of partsOf(root, isContent, isHeading)) {
    if (typeof part === 'string') {
      const section = headings.at(-1) ?? lead
      section.text += part
    } else {
      const level = Number(part.name[1])
      headings.push({ level, heading: headingText(part), id: idOf(part), text: '' })
    }
  }
  for (const heading of headings) heading.text = collapse(heading.text)
  return { lead: collapse(lead.text), headings }
}

/** A button beside a heading's text is a control. In an accordion, the button is the heading. */
function headingText(heading: Element): string {
  const isRead = (element: Element): boolean => isContent(element) && !isPermalink(element)
  return textOf(heading, isRead) || textOf(heading, each => each.name === 'button' || isRead(each))
}

function isHeading({ name }: Element): boolean {
  return /^h[1-6]$/.test(name)
}

function isMain({ name, attribs }: Element): boolean {
  return (name === 'main' || attribs.role === 'main') && !('hidden' in attribs)
}

/** What a generator leaves at the old address of a page. */
function isRedirect(element: Element): boolean {
  const { name, attribs } = element
  const isRefresh = name === 'meta' && attribs['http-equiv']?.toLowerCase() === 'refresh'
  return isRefresh && /^\s*0\s*[;,]/.test(attribs.content ?? '') && !isWithin(element, 'noscript')
}

/** The header and the footer that every page of a site has. A header with a heading is the page's own. */
function isSiteFrame(element: Element): boolean {
  const { name, children } = element
  const isFrame = name === 'footer' || (name === 'header' && !DomUtils.findOne(isHeading, children))
  return isFrame && !isWithin(element, 'article', 'section', 'blockquote')
}

/** The `#` or `¶` with which a heading links to itself. */
function isPermalink(element: Element): boolean {
  const isLinkWithinPage = element.name === 'a' && element.attribs.href?.startsWith('#')
  return isLinkWithinPage && !/[\p{L}\p{N}]/u.test(textOf(element))
}

/** The heading's own id; else that of an anchor in it, or of the `<section>` that it opens. */
function idOf(heading: Element): string | undefined {
  if (heading.attribs.id) return heading.attribs.id
  const targetOf = ({ name, attribs }: Element): string | undefined =>
    attribs.id || (name === 'a' ? attribs.name : undefined)
  const inner = DomUtils.findOne(element => Boolean(targetOf(element)), heading.children)
  if (inner) return targetOf(inner)
  const [parent] = ancestorsOf(heading)
  if (!parent?.attribs.id) return undefined
  for (const part of partsOf(parent, isContent, isHeading)) {
    if (typeof part !== 'string' || part.trim())
      return part === heading ? parent.attribs.id : undefined
  }
  return undefined
}
