// What site generators add to Markdown. We need only to know it for syntax, and keep it out of the text.
import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it'
import type { AnchorRules } from '../../../feature.ts'
import { isIndented, lineText, pushText, readIndented } from './blocks.ts'

function anyOf(patterns: RegExp[], flags: string): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), flags)
}

/** Lines that are no part of a paragraph. Of these, only the title of a container is shown. */
const MARKER_LINE = anyOf(
  [
    /^:{3,}\s*[\w-]*\s*(?:\[(?<label>.*)\])?(?:\{[^{}]*\})?(?<title>.*?)(?:\{[^{}]*\})?\s*$/, // ::: tip Title, :::tip[Title]
    /^::(?:[\w-]+(?:\[.*\])?(?:\{.*\})?)?\s*$/, // ::card{icon="x"}
    /^<<< /, // <<< @/snippet.js
    /^\[(?:\[toc\]|toc)\]\s*$/,
  ],
  'i',
)

/** MkDocs's `!!! note "Title"` and `=== "Tab"`, whose content is indented, and yet is no code. */
const INDENTED_CONTAINER = /^(?:!!!|\?\?\?\+?|===[+!]?) +(?=\S)[\w -]*(?:"(?<title>.*)")?\s*$/

/** Jekyll's `{% highlight js %}` and `{% comment %}`, and Hugo's `{{< highlight js >}}`. */
const OPENING_TAG = /^(?:\{%-?|\{\{<)\s*(highlight|comment)\b/

/** `#id`, `.class` or `name="value"`. */
const ATTRIBUTE = /(?:[.#][^\s{}]+|[\w-]+=(?:"[^"]*"|'[^']*'|[^\s"'{}]+))/.source
/** `{#id .class}`, and kramdown's `{: .class}`. */
export const ATTRIBUTE_LIST: RegExp = new RegExp(
  `\\{:?\\s*${ATTRIBUTE}(?:\\s+${ATTRIBUTE})*\\s*\\}`,
)

/** The same between a site's own delimiters, as in `%{#id}%`. */
export function attributeListWithin(delimiters: [string, string]): RegExp {
  const [left, right] = delimiters.map(each => each.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
  return new RegExp(`${left}(\\s*${ATTRIBUTE}(?:\\s+${ATTRIBUTE})*\\s*)${right}`)
}

/** Within these, nothing is syntax. Vue fills in a `<code>{{ value }}</code>`. */
const CODE = /(?<code>\\.|(?<ticks>`+)(?!`).*?(?<!`)\k<ticks>(?!`)|<code(?!>\{\{)[\s>].*?<\/code>)/s

const MARKS = [
  /^\$\$.*\$\$$/s, // a formula that is a paragraph of its own
  /(?<!\S):{1,2}[a-z][\w-]*\[(?<label>[^\]\n]*)\](?!\()/, // :badge[New]
  /^\[![a-z]+\]/, // > [!NOTE]
  /^\[[ x]\](?= )/, // - [x] done
  /(?<footnote>\[\^[^\s\]]+\])(?::(?= ))?/, // a footnote, or a reference to one
  /(?<=\n)[ \t]*:{3,}[ \t]*[\w-]*/, // a container's line that follows HTML with no blank line
]

/** The tags of Liquid, Hugo and Vue, and lists of attributes. In MDX, all of them are expressions. */
const IN_BRACES = [
  /\{%-?\s*comment\b.*?endcomment\s*-?%\}/s,
  /(?<computed>\{%.*?%\}|(?<!=)\{\{.*?\}\})/s,
  /\{:[^}\n]*\}/,
  new RegExp(`(?<!=)${ATTRIBUTE_LIST.source}`),
]

/** All of that syntax has one of these. Most paragraphs have none, and are spared the search. */
const MAY_HAVE_SYNTAX = /[[{]|:::|\$\$/

/** Notes to the highlighter, such as `// [!code focus]`, and Liquid's `{% raw %}`. */
const NOTES_IN_CODE = anyOf(
  [
    /^[^]*\/\/ ---cut(?:-before)?---/, // Twoslash hides all that comes before this
    /\/\/ @(?:errors|noErrors|filename)\b.*/,
    /(?:(?:\/\/|#|\/\*|<!--) ?)?\[!code [^\]\n]+\](?: ?(?:\*\/|-->))?/,
    /(?:\/\/|#|\{?\/\*|<!--) ?highlight-(?:next-line|start|end)\b.*/,
    /\{%-? ?(?:end)?raw ?-?%\}/,
  ],
  'g',
)

/** Sets `isComputed` in the `meta` of a token that loses a template's tag or a footnote's number. */
export function addExtensionRules(
  parser: MarkdownIt,
  isMdx: boolean,
  { delimiters }: AnchorRules,
): void {
  const ownLists = delimiters ? [attributeListWithin(delimiters)] : []
  const syntax = anyOf([CODE, ...ownLists, ...MARKS, ...(isMdx ? [] : IN_BRACES)], 'gis')
  const mayHaveSyntax = anyOf([MAY_HAVE_SYNTAX, ...ownLists], '')

  function removeSyntax({ tokens }: StateCore): void {
    for (const token of tokens) {
      if (token.type === 'fence') {
        // In Docusaurus, this fence holds imports and components, and is not shown.
        const isShown = token.info.trim() !== 'mdx-code-block'
        token.content = isShown ? token.content.replace(NOTES_IN_CODE, '') : ''
      } else if (isProse(token) && mayHaveSyntax.test(token.content)) {
        token.content = token.content.replace(syntax, (...match) => {
          const { code, label, computed, footnote } = match.at(-1) as Record<
            string,
            string | undefined
          >
          if (computed || footnote) token.meta = { isComputed: true }
          return code ?? label ?? ''
        })
      }
    }
  }

  const interrupts = { alt: ['paragraph', 'reference', 'blockquote', 'list'] }
  parser.block.ruler.after('code', 'marker_line', readMarkerLine, interrupts)
  parser.block.ruler.after('code', 'indented_container', readIndentedContainer)
  parser.block.ruler.after('code', 'paired_tags', readPairedTags, interrupts)
  parser.core.ruler.before('inline', 'remove_syntax', removeSyntax)
}

function isProse({ type }: Token): boolean {
  return type === 'inline' || type === 'html_block'
}

function readMarkerLine(state: StateBlock, line: number, _: number, silent: boolean): boolean {
  const marker = MARKER_LINE.exec(lineText(state, line))
  if (!marker) return false
  if (silent) return true
  const { label = '', title = '' } = marker.groups!
  pushText(state, `${label} ${title}`)
  state.line = line + 1
  return true
}

function readIndentedContainer(state: StateBlock, line: number, end: number): boolean {
  const opening = INDENTED_CONTAINER.exec(lineText(state, line))
  const first = state.skipEmptyLines(line + 1)
  if (!opening || first >= end || !isIndented(state, first)) return false
  pushText(state, opening.groups!.title ?? '')
  return readIndented(state, first, end)
}

function readPairedTags(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  const name = OPENING_TAG.exec(lineText(state, line))?.[1]
  if (!name) return false
  const closingTag = new RegExp(`(?:\\{%-?\\s*end|\\{\\{<\\s*/\\s*)${name}\\b`)
  let last = line
  while (last < end && !closingTag.test(lineText(state, last))) last++
  if (last === line || last === end) return false
  if (silent) return true
  if (name === 'highlight') {
    state.push('fence', 'code', 0).content = state.getLines(line + 1, last, state.blkIndent, true)
  }
  state.line = last + 1
  return true
}
