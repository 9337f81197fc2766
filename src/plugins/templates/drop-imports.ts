// Rollup warns of an unused import from an external package, and a server would load it for nothing.
import type MagicString from 'magic-string'
import type { ImportDeclaration, Node } from 'oxc-parser'
import { calleeOf, overwrite } from './rewrite.ts'
import type { Site, Sites } from './sites/find.ts'

/** Removes the imported names whose every use was the tag or callee of one of `replaced`. */
export function dropUnusedImports(code: MagicString, found: Sites, replaced: Site[]): void {
  // JSX calls its factory without naming it.
  if (found.hasJsx) return
  const left = new Map(found.mentions)
  for (const { node } of replaced) {
    const name = leadingName(calleeOf(node))
    if (left.has(name)) left.set(name, left.get(name)! - 1)
  }
  for (const declaration of found.imports) {
    const kept = declaration.specifiers.filter(({ local }) => left.get(local.name) !== 0)
    if (kept.length === declaration.specifiers.length) continue
    if (kept.length === 0) overwrite(code, declaration.start, declaration.end, ';')
    else overwrite(code, declaration.start, declaration.source.start, clauseOf(kept, code.original))
  }
}

function leadingName(node: Node): string {
  if (node.type === 'MemberExpression') return leadingName(node.object)
  return node.type === 'Identifier' ? node.name : ''
}

function clauseOf(specifiers: ImportDeclaration['specifiers'], text: string): string {
  const written = ({ start, end }: Node): string => text.slice(start, end)
  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier').map(written)
  const others = specifiers.filter(({ type }) => type !== 'ImportSpecifier').map(written)
  return `import ${[...others, ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ')} from `
}
