import picomatch from 'picomatch'
import type { ResolvedConfig } from 'vite'
import type { AnchorRules, Site } from '../../feature.ts'
import { canonicalPath, isInside, relativePath } from '../../source/paths.ts'

/** The part of VitePress's settings that we read. It adds them to Vite's config. */
interface VitePress {
  srcDir: string
  cleanUrls?: boolean
  site: { base: string }
  markdown?: { anchor?: { slugify?(heading: string): string }; attrs?: Attributes | boolean }
  userConfig?: { srcExclude?: string[] }
  rewrites: { map: Record<string, string | undefined> }
}

/** The settings for `{#id}`. Each delimiter has one name in VitePress 1, and another in 2. */
interface Attributes {
  disable?: boolean
  leftDelimiter?: string
  rightDelimiter?: string
  left?: string
  right?: string
}

/** A file such as `[id].md` is a template for pages whose text comes from code. */
const ROUTE_TEMPLATE = /\[\w+\]/

export function vitePressSite(config: ResolvedConfig): Site | undefined {
  const { vitepress } = config as { vitepress?: VitePress }
  if (!vitepress) return undefined
  const pages = canonicalPath(vitepress.srcDir)
  const excluded = vitepress.userConfig?.srcExclude ?? []
  const isExcluded = picomatch(['**/node_modules/**', '**/dist/**', ...excluded])
  return {
    anchors: anchorRules(vitepress),
    base: vitepress.site.base,
    includeRoot: pages,
    urlOf(file) {
      if (!file.endsWith('.md')) return undefined
      const page = relativePath(pages, file)
      if (!isInside(pages, file) || isExcluded(page) || ROUTE_TEMPLATE.test(page)) return false
      return (vitepress.rewrites.map[page] ?? page)
        .replace(/(^|\/)index\.md$/, '$1')
        .replace(/\.md$/, vitepress.cleanUrls ? '' : '.html')
    },
  }
}

function anchorRules({ markdown: { anchor, attrs } = {} }: VitePress): AnchorRules {
  const settings: Attributes = typeof attrs === 'object' ? attrs : { disable: attrs === false }
  const left = settings.leftDelimiter ?? settings.left ?? '{'
  const right = settings.rightDelimiter ?? settings.right ?? '}'
  return {
    style: 'vitepress',
    slugify: anchor?.slugify,
    ignoresWrittenIds: settings.disable,
    delimiters: left === '{' && right === '}' ? undefined : [left, right],
  }
}
