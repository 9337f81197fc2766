// Comments that are meant for us: notes for translators, prebake-ignore, and xgettext's format flags.
import type { Comment, Node } from 'oxc-parser'
import type { Script } from '../../source/analysis/script.ts'
import { indexSites, type Site } from './site.ts'

const FOR_TRANSLATORS = /^translators:/i
const IGNORE = /^prebake-ignore\b/
const FORMAT = /\bxgettext:\s*(no-)?javascript-format\b/

/** Whether text may hold a comment that is meant for us. */
export function hasAnnotation(text: string): boolean {
  return /translators:|prebake-ignore|xgettext:/i.test(text)
}

/**
 * Applies a comment to the sites in the code that it stands before. From `TRANSLATORS:` on, it is
 * a note on the first of them, as a format flag is; `prebake-ignore` silences the warnings about all of them.
 */
export function annotate(comment: string, sites: Site[]): void {
  const lines = comment.split(/\r\n?|\n/).map(line => line.replace(/^\s*\*+(?=\s|$)/, '').trim())
  if (lines.some(line => IGNORE.test(line))) {
    for (const site of sites) site.warning = undefined
  }
  const first = sites.find(({ gap }) => gap !== 'hidden')
  const format = FORMAT.exec(comment)
  if (format) for (const message of first?.messages ?? []) message.isFormat = !format[1]
  const start = lines.findIndex(line => FOR_TRANSLATORS.test(line))
  if (start < 0) return
  const isNote = (line: string): boolean => line !== '' && !IGNORE.test(line) && !FORMAT.test(line)
  first?.notes.unshift(...lines.slice(start).filter(isNote))
}

/** Skips white space, and the brace that closes a comment in JSX. */
const NEXT_LINE = /\}?\s*(.*)/dy

/**
 * A comment speaks for the next line of code, and for all of a statement or element that begins
 * there. Right before an argument of a keyword, it speaks for that call.
 *
 * @param sites Each site, with the node that it was found at.
 */
export function applyComments({ comments, text, nodes }: Script, sites: Map<Site, Node>): void {
  if (!comments.some(({ value }) => hasAnnotation(value))) return
  const sitesIn = indexSites([...sites.keys()])
  // Of the nodes that begin at one place the outermost counts, short of the whole program.
  const endByStart = new Map(
    nodes
      .slice(1)
      .toReversed()
      .map(node => [startOf(node), node.end]),
  )
  const callByArgument = new Map<number, Site>()
  for (const [site, node] of sites) {
    if (node.type !== 'CallExpression') continue
    for (const { start } of node.arguments) callByArgument.set(start, site)
  }

  for (const { value, end } of joinAdjacent(comments, text).toReversed()) {
    NEXT_LINE.lastIndex = end
    const [start, lineEnd] = NEXT_LINE.exec(text)!.indices![1]!
    const call = callByArgument.get(start)
    const beginsOwnSite = sitesIn(start, endByStart.get(start) ?? start).length > 0
    if (call && !beginsOwnSite) annotate(value, [call])
    else annotate(value, sitesIn(start, Math.max(lineEnd, endByStart.get(start) ?? 0)))
  }
}

/** Comments with only white space between them count as one. */
function joinAdjacent(comments: Comment[], text: string): Comment[] {
  const joined: Comment[] = []
  for (const comment of comments) {
    const { value, start, end } = comment
    const last = joined.at(-1)
    if (last && text.slice(last.end, start).trim() === '') {
      last.value += `\n${value}`
      last.end = end
    } else {
      joined.push({ ...comment })
    }
  }
  return joined
}

/** In a template literal, a comment in the markup speaks for the first call after it. */
export function applyLiteralComments({ text, nodes }: Script, sites: Site[]): void {
  if (!text.includes('<!--')) return
  const sitesIn = indexSites(sites)
  for (const literal of nodes) {
    if (literal.type !== 'TemplateLiteral') continue
    for (const { start, end } of literal.quasis.toReversed()) {
      const comments = [...text.slice(start, end).matchAll(/<!--(.*?)-->/gs)]
      for (const [, comment] of comments.toReversed()) {
        annotate(comment, sitesIn(end, literal.end).slice(0, 1))
      }
    }
  }
}

/** `//` and `/*` occur in URLs and globs too, so they count only right before an annotation. */
const MARKUP_COMMENT =
  /<!--(.*?)-->|\/\*(?=[\s*]*(?:translators:|prebake-ignore|xgettext:))(.*?)\*\/|\/\/(?=\s*(?:translators:|prebake-ignore|xgettext:))([^\n]*(?:\n\s*\/\/[^\n]*)*)/gis

/** The comments of markup whose compiler does not list them. */
export function findMarkupComments(text: string): Comment[] {
  if (!hasAnnotation(text)) return []
  return Array.from(
    text.matchAll(MARKUP_COMMENT),
    ({ 0: all, 1: html, 2: block, 3: lines, index }) => ({
      type: 'Block',
      value: html ?? block ?? lines.replace(/\n\s*\/\//g, '\n'),
      start: index,
      end: index + all.length,
    }),
  )
}

/** Decorators lie outside the span of an exported class, and of a parameter. */
function startOf(node: Node): number {
  const decorated = ('declaration' in node && node.declaration) || node
  const first = 'decorators' in decorated ? decorated.decorators?.[0] : undefined
  return Math.min(node.start, first?.start ?? Infinity)
}
