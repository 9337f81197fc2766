// Some requests ask for a file as it is, and not for the module that we make of it:
//
//   new URL('./de.po', import.meta.url)
//   import text from './de.po' with { type: 'text' }
//
// Turbopack's rules cannot tell these from other imports. So they are given a query, with which the
// rules for an extension do not match.
import type { Node } from 'oxc-parser'
import { languageOf } from '../../source/script.ts'
import type { Host } from '../host.ts'

const AS_TEXT_OR_BYTES = /\btype["']?\s*:\s*["'](?:text|bytes)["']/

/** Patterns for the scripts that name a file with an extension that we load. */
export function importPatterns(host: Host): RegExp[] {
  return host.patterns('extension').map(({ source }) => new RegExp(source.replace(/\$$/, '["\'`]')))
}

export async function markFileRequests(host: Host, path: string, code: string): Promise<string> {
  if (!importPatterns(host).some(pattern => pattern.test(code))) return code
  const [{ analyse }, { Editor }] = await Promise.all([
    import('../../source/analysis/index.ts'),
    import('../../source/editor.ts'),
  ])
  const editor = new Editor(path, analyse(code, languageOf(path)))
  for (const { start, end } of editor.script.nodes.flatMap(
    node => requestedFile(node, code) ?? [],
  )) {
    const isLoaded = host.patterns('extension').some(each => each.test(code.slice(start, end - 1)))
    if (isLoaded) editor.overwrite({ start: end - 1, end: end - 1 }, '?raw')
  }
  return editor.finish()?.code ?? code
}

/** The specifier, where `node` asks for a file as it is. */
function requestedFile(node: Node, code: string): Node | undefined {
  const textOf = (part?: Node): string => (part ? code.slice(part.start, part.end) : '')
  if (node.type === 'NewExpression') {
    const [specifier, base] = node.arguments
    return textOf(node.callee) === 'URL' && textOf(base) === 'import.meta.url'
      ? specifier
      : undefined
  }
  if (!('source' in node) || !node.source) return undefined
  return AS_TEXT_OR_BYTES.test(code.slice(node.source.end, node.end)) ? node.source : undefined
}
