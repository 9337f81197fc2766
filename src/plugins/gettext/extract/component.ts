import type { ElementNode, TemplateChildNode } from '@vue/compiler-dom'
import type { Source } from '../../source/source.ts'
import { attributeOf, contentRange, ELEMENT, parseVue } from '../../source/vue.ts'
import { alignMentions } from './align.ts'
import { gapAt, relocated, SyntaxFault, type Finding } from './finding.ts'
import { mentions, type Keywords } from './keywords.ts'
import { searchMarkup } from './markup.ts'
import { findPug, PUG_INCLUDE, renderPug } from './pug.ts'

/** Searches the scripts and the template of a Vue 2 or Vue 3 single-file component. */
export function searchComponent(source: Source, keywords: Keywords): Finding[] {
  return parseWhole(source.text, 'sfc').flatMap(node => {
    const searched = node.type === ELEMENT && (node.tag === 'script' || node.tag === 'template')
    return searched ? searchBlock(node, source, keywords) : []
  })
}

function searchBlock(block: ElementNode, { path, text }: Source, keywords: Keywords): Finding[] {
  const { offset } = block.loc.start
  const src = attributeOf(block, 'src')
  const lang = attributeOf(block, 'lang')
  if (src)
    return [
      {
        offset,
        notes: [],
        external: { src, lang: lang ?? (block.tag === 'template' ? 'html' : undefined) },
      },
    ]
  if (!lang || /^(?:html|[jt]sx?)$/.test(lang)) return searchMarkup([block], keywords)

  const [start, end] = contentRange(block)
  const content = { path, text: text.slice(start, end) }
  if (lang === 'pug' || lang === 'jade') {
    return relocated(
      inner => start + inner,
      () => searchPug(content, keywords),
    )
  }
  return mentions(content.text, keywords) ? [gapAt(offset, `lang="${lang}" is not supported`)] : []
}

/** Searches a page, or a template that a component names with `src`. */
export function searchHtml(text: string, keywords: Keywords): Finding[] {
  return searchMarkup(parseWhole(text, 'html'), keywords)
}

export function searchPug(source: Source, keywords: Keywords): Finding[] {
  if (!mentions(source.text, keywords) && !PUG_INCLUDE.test(source.text)) return []
  const pug = findPug(source.path)
  if (!pug) return [gapAt(0, 'Pug is not installed', 'Run: npm install --save-dev pug')]
  const html = renderPug(pug, source)
  return relocated(alignMentions(html, source.text, keywords), () => searchHtml(html, keywords))
}

/** Vue's numbers for the end of the text inside a comment, a tag or an interpolation. */
const TRUNCATIONS = new Set<unknown>([7, 9, 25])
const MISSING_END_TAG = 24

/** Vue 2 forgives more than Vue 3, so only the errors that can hide a message are thrown. */
function parseWhole(text: string, mode: 'sfc' | 'html'): TemplateChildNode[] {
  const { root, errors } = parseVue(text, mode)
  for (const { code, message, loc } of errors) {
    const offset = loc?.start.offset ?? 0
    const openBlock =
      code === MISSING_END_TAG &&
      mode === 'sfc' &&
      root.children.some(node => node.loc.start.offset === offset)
    if (openBlock || TRUNCATIONS.has(code)) throw new SyntaxFault({ offset, message })
  }
  return root.children
}
