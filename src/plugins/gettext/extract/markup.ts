import type { Source } from '../../source/source.ts'
import { attributeOf, scanMarkup, type Element, type MarkupNode } from '../../source/vue-markup.ts'
import { scriptLanguage } from '../../source/vue.ts'
import { alignMentions } from './align.ts'
import { annotate, isAnnotation } from './comments.ts'
import { searchAttribute, searchInterpolation } from './directive.ts'
import { gapAt, relocated, SyntaxFault, type Finding } from './finding.ts'
import { mentions, type Keywords } from './keywords.ts'
import { findPug, PUG_INCLUDE, renderPug } from './pug.ts'
import { rangesOf } from './range.ts'
import { searchScript } from './script.ts'

/**
 * Searches a Vue 2 or Vue 3 single-file `component`, or a `template`: one that a component names
 * with `src`, or a page with inline scripts.
 */
export function searchMarkup(
  source: Source,
  mode: 'component' | 'template',
  keywords: Keywords,
): Finding[] {
  const { text } = source
  const { nodes, unclosed } = scanMarkup(text, mode)
  if (unclosed)
    throw new SyntaxFault({ ...unclosed, message: `this ${unclosed.what} is not closed` })
  const findings = nodes.flatMap(node => {
    if (mode === 'template' || node.parent) return searchNode(node, text, keywords)
    return node.type === 'element' ? searchBlock(node, source, keywords) : []
  })
  if (isAnnotation(text)) applyComments(nodes, text, findings)
  return findings
}

export function searchPug(source: Source, keywords: Keywords): Finding[] {
  if (!mentions(source.text, keywords) && !PUG_INCLUDE.test(source.text)) return []
  const pug = findPug(source.path)
  if (!pug) return [gapAt(0, 'Pug is not installed', 'Run: npm install --save-dev pug')]
  const html = { path: source.path, text: renderPug(pug, source) }
  return relocated(alignMentions(html.text, source.text, keywords), () =>
    searchMarkup(html, 'template', keywords),
  )
}

function searchBlock(block: Element, { path, text }: Source, keywords: Keywords): Finding[] {
  if (block.tag !== 'script' && block.tag !== 'template') return []
  const src = attributeOf(block, 'src', text)
  const lang = attributeOf(block, 'lang', text) || (block.tag === 'template' ? 'html' : undefined)
  if (src) return [{ offset: block.start, notes: [], external: { src, lang } }]
  if (lang === 'html') return []
  if (!lang || /^[jt]sx?$/.test(lang)) return searchScriptElement(block, text, keywords)

  const { start, end } = block.content
  const content = { path, text: text.slice(start, end) }
  if (lang === 'pug' || lang === 'jade') {
    return relocated(
      offset => start + offset,
      () => searchPug(content, keywords),
    )
  }
  return mentions(content.text, keywords)
    ? [gapAt(block.start, `lang="${lang}" is not supported`)]
    : []
}

function searchNode(node: MarkupNode, text: string, keywords: Keywords): Finding[] {
  if (node.type === 'interpolation') return searchInterpolation(node.content, text, keywords)
  if (node.type !== 'element' || node.verbatim) return []
  if (node.tag === 'script') return searchScriptElement(node, text, keywords)
  if (!mentions(text.slice(node.start, node.content.start), keywords)) return []
  return node.attributes.flatMap(attribute => searchAttribute(attribute, text, keywords))
}

function searchScriptElement(script: Element, text: string, keywords: Keywords): Finding[] {
  const type = attributeOf(script, 'type', text) || 'module'
  if (!/module|(?:java|ecma|type)script|babel|jsx/i.test(type)) return []
  const { start, end } = script.content
  return relocated(
    offset => start + offset,
    () => searchScript(text.slice(start, end), scriptLanguage(script, text), keywords),
  )
}

/** A comment speaks for the element or interpolation that follows it in the same parent. */
function applyComments(nodes: MarkupNode[], text: string, findings: Finding[]): void {
  const findingsIn = rangesOf(findings)
  let next: MarkupNode | undefined
  for (const node of nodes.toReversed()) {
    if (node.type !== 'comment') next = node
    else if (next && next.parent === node.parent) {
      annotate(text.slice(node.content.start, node.content.end), findingsIn(next.start, next.end))
    }
  }
}
