import type {
  AttributeNode,
  DirectiveNode,
  ElementNode,
  ExpressionNode,
  TemplateChildNode,
} from '@vue/compiler-dom'
import {
  ATTRIBUTE,
  attributeOf,
  COMMENT,
  contentRange,
  ELEMENT,
  INTERPOLATION,
  scriptLanguage,
  TEXT,
} from '../../source/vue.ts'
import { alignMentions } from './align.ts'
import { annotate } from './comments.ts'
import { relocated, SyntaxFault, type Finding } from './finding.ts'
import { mentions, type Keywords } from './keywords.ts'
import { searchScript } from './script.ts'

/** Finds the calls in a Vue template's interpolations and directives, and in a page's scripts. */
export function searchMarkup(nodes: TemplateChildNode[], keywords: Keywords): Finding[] {
  const findings: Finding[] = []
  let comments: string[] = []
  for (const node of nodes) {
    if (node.type === COMMENT) {
      comments.push(node.content)
    } else if (node.type !== TEXT) {
      const found = mentions(node.loc.source, keywords) ? searchNode(node, keywords) : []
      for (const comment of comments.toReversed()) annotate(comment, found)
      comments = []
      for (const finding of found) findings.push(finding)
    }
  }
  return findings
}

function searchNode(node: TemplateChildNode, keywords: Keywords): Finding[] {
  if (node.type === INTERPOLATION) return searchCode(node.content, [asExpression], keywords)
  if (node.type !== ELEMENT) return []
  if (node.tag === 'script') return searchScriptElement(node, keywords)
  return [
    ...node.props.flatMap(prop => searchProp(prop, keywords)),
    ...searchMarkup(node.children, keywords),
  ]
}

function searchScriptElement(script: ElementNode, keywords: Keywords): Finding[] {
  const type = attributeOf(script, 'type') ?? 'module'
  if (!/module|(?:java|ecma|type)script|babel|jsx/i.test(type)) return []
  const [start, end] = contentRange(script).map(offset => offset - script.loc.start.offset)
  const code = script.loc.source.slice(start, end)
  return relocated(
    offset => script.loc.start.offset + start + offset,
    () => searchScript(code, scriptLanguage(script), keywords),
  )
}

/** Makes a whole script of a directive's value. */
type Wrapper = (code: string) => string

const asExpression: Wrapper = code => `(${code}\n)`
const asStatements: Wrapper = code => `async () => {${code}\n}`
const asParameters: Wrapper = code => `(${code}\n) => {}`
const asLoop: Wrapper = code =>
  code.replace(/^\s*\(?(.*?)\)?\s+(?:in|of)\s+(.*)$/s, '($1) => ($2\n)')

const WRAPPERS_BY_DIRECTIVE = new Map([
  ['on', [asExpression, asStatements]],
  ['for', [asLoop]],
  ['slot', [asParameters]],
])

function searchProp(prop: AttributeNode | DirectiveNode, keywords: Keywords): Finding[] {
  if (prop.type === ATTRIBUTE) {
    const vue2Slot = prop.name === 'slot-scope' || prop.name === 'scope'
    return vue2Slot && prop.value ? searchCode(prop.value, [asParameters], keywords) : []
  }
  const wrappers = WRAPPERS_BY_DIRECTIVE.get(prop.name) ?? [asExpression]
  const dynamic = prop.arg && 'isStatic' in prop.arg && !prop.arg.isStatic
  return [
    ...(dynamic ? searchCode(prop.arg!, [asExpression], keywords) : []),
    ...(prop.exp ? searchCode(prop.exp, wrappers, keywords) : []),
  ]
}

/** Searches with the first wrapper that makes valid code. TypeScript's grammar serves all templates. */
function searchCode(
  node: ExpressionNode | NonNullable<AttributeNode['value']>,
  [wrap, ...alternatives]: Wrapper[],
  keywords: Keywords,
): Finding[] {
  if (!('content' in node) || !mentions(node.content, keywords)) return []
  const code = wrap(node.content)
  const align = alignMentions(code, node.loc.source, keywords)
  try {
    return relocated(
      offset => node.loc.start.offset + align(offset),
      () => searchScript(code, 'ts', keywords),
    )
  } catch (error) {
    if (!(error instanceof SyntaxFault) || alternatives.length === 0) throw error
    return searchCode(node, alternatives, keywords)
  }
}
