// Edits a script so that all its lines keep their numbers: some loaders ignore a source map.
import type MagicString from 'magic-string'
import type { Node } from 'oxc-parser'
import type { Replacement } from './emit.ts'
import type { Binding, RuntimeImport } from './imports.ts'
import type { CallUse } from './uses.ts'

export function replaceCall(code: MagicString, use: CallUse, replacement: Replacement): void {
  const { start, end } = use.call
  // A parenthesis or a backtick at the start of a statement would continue the line before it.
  let text = use.startsListedStatement ? ';' : ''
  let from = start
  for (const piece of replacement) {
    if (typeof piece === 'string') {
      text += piece
    } else {
      overwrite(code, from, piece.start, text)
      text = ''
      from = piece.end
    }
  }
  // The line breaks must stay inside the expression, as neither `return` nor `as` allows one.
  const lineBreaks = lineBreaksIn(code, from, end)
  if (from > start) code.overwrite(from, end, lineBreaks + text)
  else if (lineBreaks) code.overwrite(from, end, `${text.replace(/^;?/, '$&(')}${lineBreaks})`)
  else code.overwrite(from, end, text)
}

/**
 * Takes bindings that have no use left out of their import. Rollup warns of an unused import from an
 * external package, and a server would load it for nothing. Tells whether the import is gone.
 */
export function dropBindings(code: MagicString, found: RuntimeImport, unused: Binding[]): boolean {
  const { node, specifier, bindings } = found
  if (unused.length === 0) return false
  const isImport = node.type === 'ImportDeclaration'
  if (unused.length === bindings.length) {
    overwrite(code, node.start, node.end, isImport ? ';' : '{}')
    return true
  }
  const kept = bindings.filter(each => !unused.includes(each)).map(each => each.declaration)
  if (isImport && kept.every(({ type }) => type === 'ImportSpecifier')) {
    const names = kept.map(({ start, end }) => code.original.slice(start, end).replace(/\s+/g, ' '))
    overwrite(code, node.start, specifier.start, `import { ${names.join(', ')} } from `)
  }
  return false
}

export function replaceNode(code: MagicString, { start, end }: Node, text: string): void {
  overwrite(code, start, end, text)
}

function overwrite(code: MagicString, start: number, end: number, text: string): void {
  code.overwrite(start, end, text + lineBreaksIn(code, start, end))
}

function lineBreaksIn(code: MagicString, start: number, end: number): string {
  return code.original.slice(start, end).replace(/[^\r\n\u2028\u2029]+/g, '')
}
