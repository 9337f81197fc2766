// What our rules for blocks need of markdown-it's state.
import type { StateBlock } from 'markdown-it'

/** The offset at which a line's text starts, after its indent. */
export function textStart(state: StateBlock, line: number): number {
  return state.bMarks[line] + state.tShift[line]
}

export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(textStart(state, line), state.eMarks[line])
}

/** Adds inline Markdown with no paragraph around it, so that a tag that opens in it stays open. */
export function pushText(state: StateBlock, markdown: string): void {
  const token = state.push('inline', '', 0)
  token.content = `${markdown}\n`
  token.children = []
}

/** Whether plain Markdown would take the line for code. */
export function isIndented(state: StateBlock, line: number): boolean {
  return state.sCount[line] - state.blkIndent >= 4
}

/** Reads indented lines as Markdown, where they would be code. */
export function readIndented(state: StateBlock, line: number, endLine: number): boolean {
  if (!isIndented(state, line)) return false
  const outerIndent = state.blkIndent
  state.blkIndent = state.sCount[line]
  state.md.block.tokenize(state, line, endLine)
  state.blkIndent = outerIndent
  return true
}
