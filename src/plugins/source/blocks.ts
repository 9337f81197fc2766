// What the parsers of component files have in common.
import type { Node } from 'oxc-parser'
import type { Language } from './script.ts'
import type { Source } from './source.ts'

export interface Span {
  start: number
  end: number
}

/** Where a component has a script, without the tags or fences around it. */
export interface ScriptBlock extends Span {
  language: Language
}

/** A component whose compiler gives the code in its markup as ESTree nodes. */
export interface Component {
  /** The text that the offsets refer to. It has the length and the lines of the file. */
  source: Source
  /** The scripts whose names the markup can use. */
  scripts: ScriptBlock[]
  /** The scripts that are sent to the browser as modules of their own. */
  browserScripts: ScriptBlock[]
  /** Trees with ESTree nodes in them, which may lie below nodes of the compiler's own types. */
  markup: Node[]
}

/** The language that a `lang` attribute names. Plain JavaScript is read as JSX. */
export function languageNamed(lang: string | undefined): Language {
  if (lang === 'tsx') return 'tsx'
  return lang === 'ts' || lang === 'typescript' ? 'ts' : 'jsx'
}

/** Whether a `<script>` with this `type` attribute holds code, as opposed to data or a template. */
export function isCodeType(type: string | undefined): boolean {
  return !type || /module|(?:java|ecma|type)script|babel|jsx|partytown/i.test(type)
}

/** Spaces in place of all but the line breaks, which keeps every offset and line. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, line => ' '.repeat(line.length))
}

/**
 * Keeps a block's last comment or statement from running on into the next block. U+2028 ends a line
 * of JavaScript, but does not count as one in positions.
 */
const BLOCK_END = '\u2028;'

/** One script of all the blocks, each at its own offset. */
export function joinScripts(
  { path, text }: Source,
  blocks: ScriptBlock[],
): { source: Source; language: Language } {
  let joined = ''
  for (const { start, end } of blocks.toSorted((first, second) => first.start - second.start)) {
    const between = blank(text.slice(joined.length, start))
    joined += (joined ? between.replace('  ', BLOCK_END) : between) + text.slice(start, end)
  }
  joined += blank(text.slice(joined.length))
  const language = blocks.find(block => block.language !== 'jsx')?.language ?? 'jsx'
  return { source: { path, text: joined }, language }
}
