// Gives each heading the id that it has on the published page.
import { slugify } from '@mdit-vue/shared'
import { slug } from 'github-slugger'
import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import type { Anchors } from '../options.ts'
import { ATTRIBUTE_LIST } from './extensions.ts'

/** What ends a heading that names its id: `{#id}`, Docusaurus's comment, or Nextra's `[#id]`. */
const ID_HOLDER = new RegExp(
  `\\\\?${ATTRIBUTE_LIST.source}$|\\{/\\*\\s*#\\S+\\s*\\*/\\}$|\\[#[^\\s\\]]+\\]$`,
)
const ID = /(?<=[\s{[:*])(?:#|id=["']?)([^\s"'*\\}\]]+)/

export function anchorRules(parser: MarkdownIt, anchors: Anchors): void {
  parser.core.ruler.after('block', 'written_ids', takeWrittenIds)
  parser.core.ruler.push('made_ids', state => makeIds(state, anchors))
}

function* headingsOf({ tokens }: StateCore): Generator<[heading: Token, content: Token]> {
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'heading_open') yield [token, tokens[index + 1]]
  }
}

function takeWrittenIds(state: StateCore): void {
  for (const [heading, content] of headingsOf(state)) {
    const holder = ID_HOLDER.exec(content.content)
    if (!holder) continue
    content.content = content.content.slice(0, holder.index).trimEnd()
    const id = ID.exec(holder[0])?.[1]
    if (id) heading.attrSet('id', id)
  }
}

/** A repeated id is numbered, as every generator does it: `usage`, `usage-1`, `usage-2`. */
function makeIds(state: StateCore, anchors: Anchors): void {
  const repeats = new Map<string, number>()
  for (const [heading, content] of headingsOf(state)) {
    const parts = content.children!
    const written = heading.attrGet('id')
    if (written !== null) {
      // Only VitePress keeps the ids that it makes clear of those that are written.
      if (anchors === 'vitepress') repeats.set(String(written), 0)
      continue
    }
    // The id depends on a value that only the site knows, and a guess would be a broken link.
    if ([content, ...parts].some(({ meta }) => meta?.isComputed)) continue

    const first = idOf(parts, anchors)
    let id = first
    while (repeats.has(id)) {
      repeats.set(first, repeats.get(first)! + 1)
      id = `${first}-${repeats.get(first)}`
    }
    repeats.set(id, 0)
    heading.attrSet('id', id)
  }
}

function idOf(parts: Token[], anchors: Anchors): string {
  if (anchors === 'vitepress') return slugify(parts.map(textOf).join(''))
  // Elsewhere the id is made while an emoji is still its name, as in `:tada:`.
  const text = parts.map(part => (part.type === 'emoji' ? `:${part.markup}:` : textOf(part)))
  return anchors === 'github' ? slug(text.join('')) : anchors(text.join(''))
}

function textOf({ type, content }: Token): string {
  return type === 'text' || type === 'code_inline' ? content : ''
}
