// Rules for the code in a page: imports, the tags of components, and MDX's expressions.
//
// MDX's own compiler is no use here. Sites extend the format, with `{#id}`, HTML comments and
// formulas, so it refuses their pages unless it is given each site's plugins.
import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it'
import { pushText, readIndented, textStart } from './blocks.ts'
import { expressionEnd, readTag, statementsEnd } from './javascript.ts'

const IMPORT = /import\s+(?:type\s+)?(?:['"{*]|[\w$]+\s*(?:,\s*[{*]|from\s*['"]))/y
const EXPORT = /export\s+(?:[{*]|(?:default|const|let|var|function|async|class)\b)/y
const ONLY_COMMENTS = /^\{\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*|\/\/[^\n]*\n\s*)*\}$/s
const PLAIN_STRING = /^\{\s*(['"`])((?:(?!\1|\\|\$\{).)*)\1\s*\}$/s

/** A tag, a comment or an expression, with the HTML that stands for it. */
interface Code {
  html: string
  /** The value of an expression that is a plain string, such as `{' '}`. */
  text?: string
  end: number
  /** True for an expression whose text is known only when the page is rendered. */
  isComputed?: boolean
}

/** Sets `env.hasImports` for a page with imports or exports, and `isComputed` in a token's `meta`. */
export function addComponentRules(parser: MarkdownIt, isMdx: boolean): void {
  function readCode(text: string, start: number): Code | undefined {
    if (text.startsWith('<!--', start)) {
      const close = text.indexOf('-->', start + 2)
      return close < 0 ? undefined : { html: '', end: close + '-->'.length }
    }
    if (text[start] === '<') return readTag(text, start)
    if (!text.startsWith(isMdx ? '{' : '{/*', start)) return undefined
    const end = expressionEnd(text, start)
    if (end === undefined) return undefined
    const expression = text.slice(start, end)
    const string = PLAIN_STRING.exec(expression)?.[2]
    const isComputed = string === undefined && !ONLY_COMMENTS.test(expression)
    return { html: '', text: string, end, isComputed }
  }

  function inlineCode(state: StateInline, silent: boolean): boolean {
    const code = readCode(state.src, state.pos)
    if (!code || code.end > state.posMax) return false
    if (!silent) {
      const token = state.push(code.text ? 'text' : 'html_inline', '', 0)
      token.content = code.text ?? code.html
      token.meta = { isComputed: code.isComputed }
    }
    state.pos = code.end
    return true
  }

  /** Code that fills its line, or runs over several, in which a blank line or a `>` is not Markdown. */
  function blockOfCode(state: StateBlock, line: number, _: number, silent: boolean): boolean {
    const { src } = state
    let end = textStart(state, line)
    for (let code; (code = readCode(src, end));) end = state.skipSpaces(code.end)
    if (end < state.eMarks[line]) return false
    if (silent) return true
    state.line = lineAfter(state, line, end)
    pushText(state, src.slice(textStart(state, line), state.eMarks[state.line - 1]))
    return true
  }

  parser.inline.ruler.before('html_inline', 'code_in_text', inlineCode)
  parser.block.ruler.before('table', 'statements', skipStatements)
  if (isMdx) {
    // MDX has no indented code, so that the Markdown within a component can be indented.
    parser.block.ruler.at('code', readIndented)
    parser.block.ruler.before('table', 'block_of_code', blockOfCode, { alt: ['paragraph'] })
    parser.block.ruler.disable('html_block')
  } else {
    parser.block.ruler.after('html_block', 'block_of_code', blockOfCode)
  }
}

function skipStatements(state: StateBlock, line: number): boolean {
  if (state.level > 0) return false
  const start = state.bMarks[line]
  IMPORT.lastIndex = EXPORT.lastIndex = start
  if (!IMPORT.test(state.src) && !EXPORT.test(state.src)) return false
  const end = statementsEnd(state.src, start)
  if (end === undefined) return false
  state.line = lineAfter(state, line, end)
  state.env.hasImports = true
  return true
}

/** The line that follows the one with `offset`, which is `line` or a later one. */
function lineAfter(state: StateBlock, line: number, offset: number): number {
  while (line < state.lineMax - 1 && state.eMarks[line] < offset) line++
  return line + 1
}
