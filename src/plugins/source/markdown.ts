// Pages in Markdown may hold code: VitePress makes Vue components of them, and MDX makes JSX.
import type { Node, Program } from 'oxc-parser'
import { blank, type Component } from './blocks.ts'
import { errorAt, PrebakeError } from './diagnostic.ts'
import { findDependency, findInstalled, loadInstalled } from './installed.ts'
import type { Source } from './source.ts'

const FRONTMATTER = /^---[ \t]*\r?\n(?:.*?\n)??---[ \t]*(?=\r?\n|$)/s

/** What Markdown treats apart from its prose. The first alternative that matches at a place wins. */
const SPECIAL_TEXT = new RegExp(
  [
    /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(?<fence>`{3,}(?![^\n]*`)|~{3,})(?<info>[^\n]*).*?(?:^[ \t>]*\k<fence>[`~]*[ \t]*$|$(?!.))/,
    /^(?<colons>:{3,}) *v-pre\b.*?^\k<colons>/,
    /^(?<block><script\b.*?<\/script>|<style\b.*?<\/style>)/,
    /\\[<`]/,
    /(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\s*\n).)*?(?<!`)\k<ticks>(?!`)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gms',
)

/**
 * A page as a Vue template with the same offsets: frontmatter and samples of code are blanked.
 * VitePress does fill in `{{ }}` within inline code, and within a fence such as `js-vue`.
 */
export function markdownAsTemplate({ path, text }: Source): string {
  const isVitePress = findDependency(path, ['vitepress']) !== undefined
  return text.replace(FRONTMATTER, blank).replace(SPECIAL_TEXT, (match, ...rest) => {
    const { block, ticks, info = '' } = rest.at(-1) as Record<string, string | undefined>
    if (block) return match
    const isInterpolated = isVitePress && (ticks || /^\s*\w+-vue\b/.test(info))
    return isInterpolated ? match.replace(/\{\{.*?\}\}|[^\r\n]/gs, keepInterpolation) : blank(match)
  })
}

function keepInterpolation(match: string): string {
  return match.length > 1 ? match : ' '
}

interface MdxNode {
  data?: { estree?: Program }
  value?: unknown
  attributes?: MdxNode[]
  children?: MdxNode[]
}

interface MdxCompiler {
  createProcessor(): { parse(text: string): MdxNode }
}

const MDX_PLUGINS = ['@astrojs/mdx', '@mdx-js/rollup', '@mdx-js/loader', '@mdx-js/esbuild']

/** Parses a page with the project's MDX compiler. Its imports and exports are among its markup. */
export function parseMdx(source: Source): Component {
  const entry = findInstalled(source.path, '@mdx-js/mdx', MDX_PLUGINS)
  if (!entry) {
    throw new PrebakeError({
      path: source.path,
      message: "reading this file needs MDX's compiler, which is not installed",
      hint: 'Run: npm install --save-dev @mdx-js/mdx',
    })
  }
  const processor = loadInstalled<MdxCompiler>(entry, source.path).createProcessor()
  try {
    const root = processor.parse(source.text.replace(FRONTMATTER, blank))
    return { source, scripts: [], browserScripts: [], markup: statementsIn(root) }
  } catch (error) {
    const { message, place } = error as Error & {
      place?: { offset?: number; start?: { offset?: number } }
    }
    throw errorAt(source, place?.offset ?? place?.start?.offset ?? 0, message)
  }
}

function statementsIn({ data, value, attributes = [], children = [] }: MdxNode): Node[] {
  if (data?.estree) return data.estree.body as Node[]
  const expressions = value && typeof value === 'object' ? [value as MdxNode] : []
  return [...expressions, ...attributes, ...children].flatMap(statementsIn)
}
