import type { Node } from 'oxc-parser'
import { blank, languageNamed, type Component, type ScriptBlock, type Span } from './blocks.ts'
import { errorAt, PrebakeError } from './diagnostic.ts'
import { findInstalled, loadInstalled } from './installed.ts'
import type { Source } from './source.ts'

/** As much of the tree as we read. Svelte 5 has the markup in `fragment`, and Svelte 4 in `html`. */
interface Root {
  fragment?: Node
  html?: Node
  module?: Span & { content: Span }
  instance?: Span & { content: Span }
}

interface Compiler {
  parse(text: string, options: { modern: true }): Root
}

/** Svelte 5 gives the place of an error as `position`, and Svelte 4 as `pos`. */
type CompileError = Error & { position?: [number, number]; pos?: number }

/** Parses a component with the project's Svelte 4 or 5. */
export function parseSvelte(source: Source): Component {
  const root = parse(source, compilerFor(source))
  const scripts = [root.module, root.instance]
    .filter(script => script != null)
    .map(({ start, content }): ScriptBlock => {
      const lang = /\blang=["']?(\w+)/.exec(source.text.slice(start, content.start))?.[1]
      return { start: content.start, end: content.end, language: languageNamed(lang) }
    })
  return { source, scripts, browserScripts: [], markup: [(root.fragment ?? root.html)!] }
}

function compilerFor({ path }: Source): Compiler {
  const entry = findInstalled(path, 'svelte/compiler')
  if (entry) return loadInstalled(entry, path)
  throw new PrebakeError({
    path,
    message: "reading this file needs Svelte's compiler, which is not installed",
    hint: 'Run: npm install --save-dev svelte',
  })
}

function parse(source: Source, compiler: Compiler): Root {
  try {
    return compiler.parse(source.text, { modern: true })
  } catch {
    // A script or a style may need a preprocessor, as Sass does, and TypeScript in Svelte 4.
    // Blanking comes second because it cannot tell a real <script> from one in a string.
    try {
      return compiler.parse(withEmptyBlocks(source.text), { modern: true })
    } catch (error) {
      const { message, position, pos } = error as CompileError
      throw errorAt(source, position?.[0] ?? pos ?? 0, message.split('\n')[0])
    }
  }
}

/** A comment, or a script or style that begins a line or follows a tag. */
const BLOCK =
  /<!--.*?-->|(?<=^[ \t]*|>[ \t]*)(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)(.*?)(?=<\/\2\s*>)/gms

function withEmptyBlocks(text: string): string {
  return text.replace(BLOCK, (all, startTag?: string, _name?: string, content = '') =>
    startTag ? startTag + blank(content) : all,
  )
}
