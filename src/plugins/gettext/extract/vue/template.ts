// Vue templates, wherever they are: in a component, in a page, or in a string of a script.
import { analyse } from '../../../source/analysis/index.ts'
import type { ScriptStore } from '../../../source/analysis/store.ts'
import { isCodeType, languageNamed } from '../../../source/blocks.ts'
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
import { annotate, hasAnnotation } from '../comments.ts'
import { mentionOffsets, mentions, withImports, type Keywords } from '../keywords.ts'
import { searchTree, type ScriptResult } from '../script.ts'
import {
  anyWithin,
  indexSites,
  inTextOrder,
  relocated,
  SyntaxFault,
  tolerated,
  type Site,
} from '../site.ts'
import { codeOf, searchAttribute, searchExpression } from './directives.ts'
import { searchTemplateString } from './template-string.ts'
import { readTranslateElement, vue2Test } from './translate.ts'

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
  const usesVue2 = vue2Test(context.path)
  const sites: Site[] = []
  // A queue and not recursion: each `<li>` with no end tag lies inside the one before it.
  const siblingLists = [roots]
  for (const siblings of siblingLists) {
    for (const node of siblings) {
      if (!anyWithin(offsets, node.loc.start.offset, node.loc.end.offset)) continue
      sites.push(...searchNode(node, context, usesVue2))
      if (node.type === ELEMENT) siblingLists.push(node.children)
    }
  }
  if (hasAnnotation(text)) applyTemplateComments(siblingLists, sites)
  return sites
}

/** The sites of a node itself, without those of the nodes in it. */
function searchNode(node: TemplateNode, context: TemplateContext, usesVue2: () => boolean): Site[] {
  if (node.type === INTERPOLATION && node.content.type === EXPRESSION) {
    return searchExpression(codeOf(node.content), context.keywords)
  }
  if (node.type !== ELEMENT) return []
  if (node.tag === 'script') return searchScriptElement(node, context).sites
  return [
    ...readTranslateElement(node, usesVue2, context.hasScopedStyle),
    ...node.props.flatMap(attribute => searchAttribute(attribute, context.keywords)),
  ]
}

/** A comment speaks for the element or interpolation that follows it in the same parent. */
function applyTemplateComments(siblingLists: TemplateNode[][], sites: Site[]): void {
  const sitesIn = indexSites(sites)
  for (const siblings of siblingLists.toReversed()) {
    let next: TemplateNode | undefined
    for (const node of siblings.toReversed()) {
      if (node.type === ELEMENT || node.type === INTERPOLATION) next = node
      else if (node.type === COMMENT && next) {
        annotate(node.content, sitesIn(next.loc.start.offset, next.loc.end.offset))
      }
    }
  }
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
  scripts?: ScriptStore,
): ScriptResult {
  if (!mentions(text, scriptKeywords)) return { sites: [], keywords: scriptKeywords }
  return searchTree(analyse(text, language, scripts), scriptKeywords, (node, keywords) =>
    searchTemplateString(node, text, keywords, template =>
      searchTemplate(template, { path, keywords }),
    ),
  )
}
