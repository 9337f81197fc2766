import picomatch from 'picomatch'
import type { ResolvedConfig } from 'vite'
import type { Site } from '../../feature.ts'
import { canonicalPath, isInside, relativePath } from '../../source/paths.ts'

/** The part of VitePress's settings that we read. It adds them to Vite's config. */
interface VitePress {
  srcDir: string
  cleanUrls?: boolean
  site: { base: string }
  markdown?: { anchor?: { slugify?(heading: string): string } }
  userConfig?: { srcExclude?: string[] }
  rewrites: { map: Record<string, string | undefined> }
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
    anchors: { style: 'vitepress', slugify: vitepress.markdown?.anchor?.slugify },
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
