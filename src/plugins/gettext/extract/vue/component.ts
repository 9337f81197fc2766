import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import { joinScripts } from '../../../source/blocks.ts'
import type { Source } from '../../../source/source.ts'
import { scriptBlockOf, tryParseVue } from '../../../source/vue.ts'
import { annotate, hasAnnotation } from '../comments.ts'
import { mentions, type Keywords } from '../keywords.ts'
import { indexSites, inTextOrder, relocated, SyntaxFault, unreadSite, type Site } from '../site.ts'
import { searchExpression } from './directives.ts'
import { searchPug } from './pug.ts'
import { searchNodes, searchScriptWithTemplates, type TemplateContext } from './template.ts'

/** Searches a Vue 2 or Vue 3 component: first its scripts, whose imports its template can use. */
export function searchVueComponent(source: Source, fileKeywords: Keywords): Site[] {
  const descriptor = tryParseVue(source.text)
  if ('message' in descriptor) throw new SyntaxFault(descriptor)

  const scripts = [descriptor.script, descriptor.scriptSetup].filter(block => block !== null)
  const readable = scripts.filter(isJavaScript)
  const joined = joinScripts(source, readable.map(scriptBlockOf))
  const { sites, keywords } = searchScriptWithTemplates(
    joined.source,
    joined.language,
    fileKeywords,
  )

  const hasScopedStyle = descriptor.styles.some(({ scoped }) => scoped)
  const context = { path: source.path, keywords, hasScopedStyle }
  const all = inTextOrder([
    ...sites,
    ...scripts.flatMap(block =>
      readable.includes(block) ? [] : describeBlock(block, source.text, keywords),
    ),
    ...searchTemplateBlock(descriptor, context),
    ...searchStyleBindings(descriptor, keywords),
  ])
  if (hasAnnotation(source.text)) applyBlockComments(descriptor, all)
  return all
}

function isJavaScript({ src, lang }: SFCBlock): boolean {
  return !src && (!lang || /^(?:[jt]sx?|typescript|javascript)$/.test(lang))
}

function searchTemplateBlock(
  { template, source }: SFCDescriptor,
  context: TemplateContext,
): Site[] {
  if (!template) return []
  const lang = template.lang || 'html'
  if (template.src) return describeBlock({ ...template, lang }, source, context.keywords)
  if (lang === 'html') return searchNodes(template.ast!.children, source, context)
  if (lang !== 'pug' && lang !== 'jade') return describeBlock(template, source, context.keywords)
  const { start, end } = template.loc
  return relocated(
    offset => start.offset + offset,
    () => searchPug(source.slice(start.offset, end.offset), context),
  )
}

/** A block that is not read here: it is in another file, or in a language that we do not know. */
function describeBlock(block: SFCBlock, text: string, keywords: Keywords): Site[] {
  const { type, src, lang, loc, content } = block
  const offset = text.lastIndexOf(`<${type}`, loc.start.offset - 1)
  if (src) return [{ offset, notes: [], external: { src, lang, keywords } }]
  return mentions(content, keywords) ? [unreadSite(offset, `lang="${lang}" is not supported`)] : []
}

/** `v-bind()` in a style takes an expression of the component. */
function searchStyleBindings({ cssVars, styles }: SFCDescriptor, keywords: Keywords): Site[] {
  return cssVars.flatMap(code => {
    const style = styles.find(({ content }) => content.includes(code))
    if (!style) return []
    const start = style.loc.start.offset + style.content.indexOf(code)
    return searchExpression({ raw: code, code, start }, keywords)
  })
}

/** A comment between the blocks speaks for the block that follows it. */
function applyBlockComments(descriptor: SFCDescriptor, sites: Site[]): void {
  const { template, script, scriptSetup, styles, customBlocks, source } = descriptor
  const places = [template, script, scriptSetup, ...styles, ...customBlocks]
    .flatMap(block => block?.loc ?? [])
    .sort((first, second) => first.start.offset - second.start.offset)
  const sitesIn = indexSites(sites)
  for (const [index, { start, end }] of places.entries()) {
    const previousEnd = places[index - 1]?.end.offset ?? 0
    const before = source.slice(previousEnd, start.offset)
    for (const [, comment] of [...before.matchAll(/<!--(.*?)-->/gs)].toReversed()) {
      annotate(comment, sitesIn(previousEnd, end.offset))
    }
  }
}
