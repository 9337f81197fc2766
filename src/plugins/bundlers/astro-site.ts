// How Astro gives pages their URLs, and headings their ids.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { AnchorRules, Site } from '../feature.ts'
import { lazy } from '../source/lazy.ts'
import { canonicalPath, isInside, relativePath } from '../source/paths.ts'

const slugger = lazy<typeof import('github-slugger')>('github-slugger')

/** The part of Astro's config that decides these. */
export interface PageSettings {
  root: URL
  srcDir: URL
  base: string
  trailingSlash: 'always' | 'never' | 'ignore'
  build: { format: 'directory' | 'file' | 'preserve' }
  experimental: { headingIdCompat?: boolean }
  markdown: MarkdownSettings & { processor?: { name: string; options?: MarkdownSettings } }
}

/** Markdown goes through remark, or through the processor Sätteri, whose settings differ. */
interface MarkdownSettings {
  smartypants?: unknown
  remarkPlugins?: unknown[]
  rehypePlugins?: unknown[]
  mdastPlugins?: unknown[]
  hastPlugins?: unknown[]
  features?: { smartPunctuation?: unknown; headingAttributes?: boolean }
}

/** A file in src/pages is a page. Any other is taken for an entry of a content collection. */
export function astroSite(config: PageSettings): Site {
  const pages = canonicalPath(fileURLToPath(new URL('pages', config.srcDir)))
  return {
    anchors: anchorRules(config),
    base: config.base.replace(/\/?$/, '/'),
    urlOf(file) {
      if (!isInside(pages, file)) return undefined
      const page = relativePath(pages, file)
      // Astro makes no page of a file or a folder whose name starts with an underscore.
      return /(?:^|\/)_/.test(page) ? false : urlOfRoute(withoutExtension(page), config)
    },
    urlOfEntry(path, { slug }) {
      const segments = withoutExtension(path).split('/')
      const id = slug ? String(slug) : segments.map(each => slugger().slug(each)).join('/')
      return urlOfRoute(id.replace(/^\/|\/$/g, ''), config)
    },
  }
}

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, '')
}

function urlOfRoute(route: string, { trailingSlash, build }: PageSettings): string {
  const url = route.replace(/(?:^|\/)index$/, '')
  if (url === '' || trailingSlash === 'never') return url
  if (trailingSlash === 'always') return `${url}/`
  const isFile = build.format === 'file' || (build.format === 'preserve' && url === route)
  return isFile ? `${url}.html` : url
}

function anchorRules({ root, markdown, experimental }: PageSettings): AnchorRules {
  const settings = { ...markdown, ...markdown.processor?.options }
  const { remarkPlugins, rehypePlugins, mdastPlugins, hastPlugins, features } = settings
  const hasPlugins = [remarkPlugins, rehypePlugins, mdastPlugins, hastPlugins].some(
    list => list?.length,
  )
  const typeset = markdown.processor?.name === 'satteri' ? typesetAsSatteri : typesetAsRemark
  const dropsLastHyphen = majorVersion(root) < 6 && !experimental.headingIdCompat
  return {
    style: 'github',
    typeset: (features?.smartPunctuation ?? settings.smartypants) === false ? undefined : typeset,
    finish: dropsLastHyphen ? id => id.replace(/-$/, '') : undefined,
    // `{#id}` shows on the page unless something reads it, so a site with plugins that has one does.
    ignoresWrittenIds: !hasPlugins && !features?.headingAttributes,
  }
}

// Of smart punctuation, only the dashes and a spaced ellipsis make a difference to an id.

function typesetAsRemark(prose: string): string {
  return prose.replace(/(?<!-)--(?!-)/g, '—').replaceAll('. . .', '…')
}

function typesetAsSatteri(prose: string): string {
  return prose.replace(/-{2,}/g, '—')
}

function majorVersion(root: URL): number {
  try {
    return Number.parseInt(createRequire(root)('astro/package.json').version)
  } catch {
    // Astro runs from outside the project, and is taken to be recent.
    return Infinity
  }
}
