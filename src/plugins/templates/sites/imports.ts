// How a script gets at this package: by `import`, or by `require`.
import type { ImportDeclaration, Node, Program } from 'oxc-parser'
import { walk } from 'oxc-walker'
import { mayCopyImport, staticName, type Origins } from './origin.ts'

export const DOM = 'unplugin-prebake/dom'
export const SAXT = 'unplugin-prebake/saxt'
export const FACON_PACKAGES = ['facon', 'macon']

/** What these give to `require` is their default export. */
export const FUNCTION_MODULES: ReadonlySet<string> = new Set([...FACON_PACKAGES, SAXT])

/** The script's imports from this package and from facon. */
export function findImports(program: Program): ImportDeclaration[] {
  return program.body.filter((statement): statement is ImportDeclaration => {
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') return false
    const specifier = statement.source.value
    return FACON_PACKAGES.includes(specifier) || specifier.startsWith('unplugin-prebake/')
  })
}

/**
 * The program with those of its statements blanked that cannot hold a use of our imports. Walking
 * the tree is much of what a file costs, and most of a file is seldom templates.
 */
export function relevantPart(
  program: Program,
  imports: ImportDeclaration[],
  text: string,
): Program {
  // A copy of a tag, and a constant that holds saxt's template, go by names that we do not know.
  if (mayCopyImport(program, text) || imports.some(({ source }) => source.value === SAXT))
    return program
  const names = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name))
  const body = program.body.map(statement => {
    const { type, start, end } = statement
    const code = text.slice(start, end)
    // JSX calls its factory without naming it, and `collect()` may follow the statement of its template.
    const matters =
      type === 'ImportDeclaration' ||
      /<\/|\/>|collect/.test(code) ||
      names.some(name => code.includes(name))
    return matters ? statement : { type: 'EmptyStatement' as const, start, end }
  })
  return { ...program, body }
}

/** The `require` calls that are expected to give a function, as facon and saxt themselves did. */
export function findFunctionRequires(origins: Origins, text: string): Node[] {
  if (!text.includes('require')) return []
  const found: Node[] = []
  let expectsModules = false
  walk(origins.program, {
    scopeTracker: origins.scopes,
    enter(node, parent) {
      if (FUNCTION_MODULES.has(origins.requiredBy(node) ?? '')) {
        if (!takesDefault(parent)) found.push(node)
      } else if (node.type === 'MemberExpression' && takesDefault(node)) {
        // As in TypeScript's `facon_1.default`.
        expectsModules ||=
          FUNCTION_MODULES.has(origins.of(node.object)?.specifier ?? '') &&
          node.object.type === 'Identifier'
      }
    },
  })
  origins.scopes.freeze()
  return expectsModules ? [] : found
}

function takesDefault(parent: Node | null): boolean {
  if (parent?.type === 'VariableDeclarator') return parent.id.type === 'ObjectPattern'
  return (
    parent?.type === 'MemberExpression' &&
    staticName(parent.property, parent.computed) === 'default'
  )
}
