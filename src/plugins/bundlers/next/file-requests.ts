// Some requests ask for a file as it is, and not for the module that we make of it:
//
//   new URL('./de.po', import.meta.url)
//   import text from './de.po' with { type: 'text' }
//
// Turbopack's rules cannot tell these from other imports. So they are given a query, with which the
// rules for an extension do not match.
import type { Node } from 'oxc-parser'
import { languageOf, tryParseScript } from '../../source/script.ts'
import type { Host } from '../host.ts'

const AS_TEXT_OR_BYTES = /\btype["']?\s*:\s*["'](?:text|bytes)["']/

/** Patterns for the scripts that name a file with an extension that we load. */
export function importPatterns(host: Host): RegExp[] {
  return host.patterns('extension').map(({ source }) => new RegExp(source.replace(/\$$/, '["\'`]')))
}

export async function markFileRequests(host: Host, path: string, code: string): Promise<string> {
  if (!importPatterns(host).some(pattern => pattern.test(code))) return code
  const script = tryParseScript(code, languageOf(path))
  if (!('program' in script)) return code
  const { walk } = await import('oxc-walker')
  const closingQuotes: number[] = []
  walk(script.program, {
    enter(node) {
      const specifier = requestedFile(node, code)
      if (!specifier) return
      const request = code.slice(specifier.start, specifier.end - 1)
      if (host.patterns('extension').some(pattern => pattern.test(request))) {
        closingQuotes.push(specifier.end - 1)
      }
    },
  })
  return closingQuotes
    .sort((first, second) => second - first)
    .reduce((text, offset) => `${text.slice(0, offset)}?raw${text.slice(offset)}`, code)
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
