// Rollup warns of an unused import from an external package, and a server would load it for nothing.
import type MagicString from 'magic-string'
import type { ImportDeclaration, Node, Program } from 'oxc-parser'
import { walk } from 'oxc-walker'
import { calleeOf, overwrite } from './rewrite.ts'
import type { Site } from './sites/find.ts'

/** Removes the imported names whose every use was the tag or callee of one of `replaced`. */
export function dropUnusedImports(
  code: MagicString,
  program: Program,
  imports: ImportDeclaration[],
  replaced: Site[],
): void {
  const left = countMentions(program, imports)
  for (const { node } of replaced) {
    const name = leadingName(calleeOf(node))
    if (left.has(name)) left.set(name, left.get(name)! - 1)
  }
  for (const declaration of imports) {
    const kept = declaration.specifiers.filter(({ local }) => left.get(local.name) !== 0)
    if (kept.length === declaration.specifiers.length) continue
    if (kept.length === 0) overwrite(code, declaration.start, declaration.end, ';')
    else overwrite(code, declaration.start, declaration.source.start, clauseOf(kept, code.original))
  }
}

/** How often each imported name occurs outside of imports, whatever it stands for there. */
function countMentions(program: Program, imports: ImportDeclaration[]): Map<string, number> {
  const names = new Set(
    imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
  )
  const mentions = new Map<string, number>()
  let hasJsx = false
  walk(program, {
    enter(node) {
      if (node.type === 'ImportDeclaration') this.skip()
      else if (node.type === 'JSXElement' || node.type === 'JSXFragment') hasJsx = true
      else if (node.type === 'Identifier' && names.has(node.name)) {
        mentions.set(node.name, (mentions.get(node.name) ?? 0) + 1)
      }
    },
  })
  // JSX calls its factory without naming it, so there no count is known.
  return hasJsx ? new Map() : mentions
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
