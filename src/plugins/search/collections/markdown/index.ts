import createParser, { type Env, type MarkdownIt } from 'markdown-it'
import type { AnchorRules } from '../../../feature.ts'
import { lazy } from '../../../source/lazy.ts'
import { addAnchorRules } from './anchors.ts'
import { addComponentRules } from './components.ts'
import { addExtensionRules } from './extensions.ts'

const emoji = lazy<{ full(parser: MarkdownIt, options: object): void }>('markdown-it-emoji')

/** Turns Markdown or MDX into HTML that has the text and the headings' ids of the published page. */
export type RenderMarkdown = (text: string, isMdx: boolean) => string

export function markdownRenderer(anchors: AnchorRules): RenderMarkdown {
  const markdown = parserFor(anchors, false)
  const mdx = parserFor(anchors, true)
  return (text, isMdx) => {
    if (isMdx) return mdx.render(text)
    const env: Env = {}
    const html = markdown.render(text, env)
    // Docusaurus takes MDX in `.md` files too, and an import gives it away.
    return env.hasImports ? mdx.render(text) : html
  }
}

function parserFor(anchors: AnchorRules, isMdx: boolean): MarkdownIt {
  const parser = createParser({ html: true })
  // No link is kept, and one that is refused would be left in the text with its brackets.
  parser.validateLink = () => true
  parser.normalizeLink = url => url
  emoji().full(parser, { shortcuts: {} })
  addComponentRules(parser, isMdx)
  addExtensionRules(parser, isMdx, anchors)
  addAnchorRules(parser, anchors)
  return parser
}
