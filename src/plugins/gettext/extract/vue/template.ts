// Vue templates, wherever they are: in a component, in a page, or in a string of a script.
import type { Node } from 'oxc-parser'
import { blank, isCodeType, languageNamed } from '../../../source/blocks.ts'
import type { Language } from '../../../source/script.ts'
import type { Source } from '../../../source/source.ts'
import {
  ATTRIBUTE,
  COMMENT,
  ELEMENT,
  EXPRESSION,
  INTERPOLATION,
  TEMPLATE_PREFIX,
  tryParseVueTemplate,
  type ElementNode,
  type TemplateNode,
} from '../../../source/vue.ts'
import { annotate } from '../comments.ts'
import { constantText, keyName, pathOf, unwrap } from '../expressions.ts'
import { mentionOffsets, mentions, withImports, type Keywords } from '../keywords.ts'
import { searchScript, type ScriptResult } from '../script.ts'
import {
  alignMentions,
  anyWithin,
  inTextOrder,
  relocated,
  SyntaxFault,
  tolerated,
  unreadSite,
  type Site,
} from '../site.ts'
import { codeOf, searchAttribute, searchExpression } from './directives.ts'
import { readTranslateElement } from './translate.ts'

export interface TemplateContext {
  /** Of the file that the template is in. */
  path: string
  keywords: Keywords
  hasScopedStyle?: boolean
}

/** Searches markup that is not in a component. It may have inline scripts, as a page does. */
export function searchTemplate(text: string, context: TemplateContext): Site[] {
  if (!mentions(text, context.keywords)) return []
  const nodes = tryParseVueTemplate(text)
  if (!Array.isArray(nodes)) throw new SyntaxFault(nodes)
  return relocated(
    offset => offset - TEMPLATE_PREFIX.length,
    () => {
      const wrapped = TEMPLATE_PREFIX + text
      const keywords = withSetupImports(nodes, context)
      return inTextOrder(searchNodes(nodes, wrapped, { ...context, keywords }))
    },
  )
}

/** The markup of a Markdown page can use what its `<script setup>` imports. */
function withSetupImports(nodes: TemplateNode[], context: TemplateContext): Keywords {
  const setup = nodes.find(
    (node): node is ElementNode =>
      node.type === ELEMENT &&
      node.tag === 'script' &&
      node.props.some(({ name }) => name === 'setup'),
  )
  const imports = setup && searchScriptElement(setup, context).keywords.imports
  return imports ? withImports(context.keywords, imports) : context.keywords
}

/** @param text The text that the nodes' offsets refer to. */
export function searchNodes(roots: TemplateNode[], text: string, context: TemplateContext): Site[] {
  const offsets = mentionOffsets(text, context.keywords)

  function searchNode(node: TemplateNode): Site[] {
    if (!anyWithin(offsets, node.loc.start.offset, node.loc.end.offset)) return []
    if (node.type === INTERPOLATION && node.content.type === EXPRESSION) {
      return searchExpression(codeOf(node.content), context.keywords)
    }
    if (node.type !== ELEMENT) return []
    if (node.tag === 'script') return searchScriptElement(node, context).sites
    return [
      ...readTranslateElement(node, context),
      ...node.props.flatMap(attribute => searchAttribute(attribute, context.keywords)),
      ...searchSiblings(node.children),
    ]
  }

  /** A comment speaks for the element or interpolation that follows it in the same parent. */
  function searchSiblings(siblings: TemplateNode[]): Site[] {
    const comments: string[] = []
    return siblings.flatMap(node => {
      if (node.type === COMMENT) comments.push(node.content)
      if (node.type !== ELEMENT && node.type !== INTERPOLATION) return []
      const sites = searchNode(node)
      while (comments.length > 0) annotate(comments.pop()!, sites)
      return sites
    })
  }

  return searchSiblings(roots)
}

function searchScriptElement(script: ElementNode, context: TemplateContext): ScriptResult {
  const valueOf = (name: string): string | undefined => {
    const attribute = script.props.find(each => each.name === name)
    return attribute?.type === ATTRIBUTE ? attribute.value?.content : undefined
  }
  const { path } = context
  let { keywords } = context
  if (script.children.length === 0) return { sites: [], keywords }
  const { start, source: text } = script.children[0].loc
  const sites = relocated(
    offset => start.offset + offset,
    () => {
      const type = valueOf('type')
      if (type === 'text/x-template') return tolerated(() => searchTemplate(text, context))
      if (!isCodeType(type)) return []
      const language = languageNamed(valueOf('lang'))
      const result = searchScriptWithTemplates({ path, text }, language, keywords)
      keywords = result.keywords
      return result.sites
    },
  )
  return { sites, keywords }
}

/** Searches a script, and the strings in it that are named `template`, as a component's option is. */
export function searchScriptWithTemplates(
  { path, text }: Source,
  language: Language,
  scriptKeywords: Keywords,
): ScriptResult {
  return searchScript(text, language, scriptKeywords, (node, keywords) => {
    const value = templateValueOf(node)
    return value ? searchTemplateString(value, text, { path, keywords }) : []
  })
}

function templateValueOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'Property':
    case 'PropertyDefinition':
      return keyName(node) === 'template' ? node.value : undefined
    case 'VariableDeclarator':
      return pathOf(node.id)[0]?.name === 'template' ? node.init : undefined
    case 'AssignmentExpression':
      return pathOf(node.left).at(-1)?.name === 'template' ? node.right : undefined
    default:
      return undefined
  }
}

/** Stands for a part of a template string that is known only at run time. It is a valid name. */
const UNKNOWN_PART = '_\u01c2_'

function searchTemplateString(value: Node, script: string, context: TemplateContext): Site[] {
  let written = script.slice(value.start, value.end)
  const template = textWithUnknownParts(value, ({ start, end }) => {
    // The script's own search finds the calls in such a part, so they must not be aligned here.
    const [from, to] = [start - value.start, end - value.start]
    written = written.slice(0, from) + blank(written.slice(from, to)) + written.slice(to)
  })
  const align = alignMentions(template, written, context.keywords)
  // Angular and others have a `template` too, in syntaxes of their own.
  const sites = relocated(
    offset => value.start + align(offset),
    () => tolerated(() => searchTemplate(template, context)),
  )
  return sites.map(site =>
    Object.values(site.message ?? {}).some(part => String(part).includes(UNKNOWN_PART))
      ? unreadSite(site.offset, 'a part of this message is put into the template at run time')
      : site,
  )
}

function textWithUnknownParts(expression: Node, onUnknown: (part: Node) => void): string {
  const node = unwrap(expression)
  const textOf = (part: Node): string => textWithUnknownParts(part, onUnknown)
  if (node.type === 'TaggedTemplateExpression') {
    onUnknown(node.tag)
    return textOf(node.quasi)
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return textOf(node.left) + textOf(node.right)
  }
  if (node.type === 'TemplateLiteral') {
    return node.quasis
      .map(
        ({ value, tail }, index) =>
          (value.cooked ?? value.raw) + (tail ? '' : textOf(node.expressions[index])),
      )
      .join('')
  }
  const text = constantText(node)
  if (text === undefined) onUnknown(node)
  return text ?? UNKNOWN_PART
}
