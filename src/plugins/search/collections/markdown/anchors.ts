// Gives each heading the id that it has on the published page.
import { slugify } from '@mdit-vue/shared'
import { slug } from 'github-slugger'
import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import type { AnchorRules } from '../../../feature.ts'
import { ATTRIBUTE_LIST, attributeListWithin } from './extensions.ts'

/** What ends a heading that names its id: `{#id}`, Docusaurus's comment, or Nextra's `[#id]`. */
const ID_HOLDER = new RegExp(
  `\\\\?${ATTRIBUTE_LIST.source}$|\\{/\\*\\s*#\\S+\\s*\\*/\\}$|\\[#[^\\s\\]]+\\]$`,
)
const ID = /(?<=[\s{[:*])(?:#|id=["']?)([^\s"'*\\}\]]+)/

const SLUGIFIERS = { github: slug, vitepress: slugify }

export function addAnchorRules(parser: MarkdownIt, rules: AnchorRules): void {
  parser.core.ruler.after('block', 'written_ids', state => takeWrittenIds(state, rules))
  // Until the pieces of a text are joined, an entity is still known as one.
  parser.core.ruler.before('text_join', 'made_ids', state => makeIds(state, rules))
}

function* headingsOf({ tokens }: StateCore): Generator<[heading: Token, content: Token]> {
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'heading_open') yield [token, tokens[index + 1]]
  }
}

function takeWrittenIds(state: StateCore, { ignoresWrittenIds, delimiters }: AnchorRules): void {
  const ownHolder = delimiters && new RegExp(`${attributeListWithin(delimiters).source}$`)
  for (const [heading, content] of headingsOf(state)) {
    const own = ownHolder?.exec(content.content)
    const holder = own ?? ID_HOLDER.exec(content.content)
    if (!holder) continue
    const text = content.content.slice(0, holder.index)
    content.content = text.trimEnd()
    const id = ID.exec(own ? `{${own[1]}}` : holder[0])?.[1]
    const isIgnored = ignoresWrittenIds || (ownHolder && !own)
    if (isIgnored) heading.meta = { ending: text.slice(content.content.length) + holder[0] }
    else if (id) heading.attrSet('id', id)
  }
}

/** A repeated id is numbered, as every generator does it: `usage`, `usage-1`, `usage-2`. */
function makeIds(state: StateCore, rules: AnchorRules): void {
  const repeats = new Map<string, number>()
  for (const [heading, content] of headingsOf(state)) {
    const parts = content.children!
    const written = heading.attrGet('id')
    if (written !== null) {
      // Only VitePress keeps the ids that it makes clear of those that are written.
      if (rules.style === 'vitepress') repeats.set(String(written), 0)
      continue
    }
    // The id depends on a value that only the site knows, and a guess would be a broken link.
    if ([content, ...parts].some(({ meta }) => meta?.isComputed)) continue

    const text = parts.map(part => textOf(part, rules)).join('') + (heading.meta?.ending ?? '')
    const first = (rules.slugify ?? SLUGIFIERS[rules.style])(text)
    let id = first
    while (repeats.has(id)) {
      repeats.set(first, repeats.get(first)! + 1)
      id = `${first}-${repeats.get(first)}`
    }
    repeats.set(id, 0)
    heading.attrSet('id', rules.finish?.(id) ?? id)
  }
}

/** What a part of a heading gives to its id. */
function textOf({ type, content, markup, info }: Token, { style, typeset }: AnchorRules): string {
  switch (type) {
    case 'text':
      return typeset?.(content) ?? content
    case 'code_inline':
      return content
    case 'text_special':
      // VitePress leaves an entity as it is written, for Vue to decode.
      return style === 'vitepress' && info === 'entity' ? markup : content
    case 'emoji':
      // GitHub makes the id while an emoji is still its name, as in `:tada:`.
      return style === 'github' ? `:${markup}:` : ''
    default:
      return ''
  }
}
