// The ways in which a script gets at the runtime.
import type { Node } from 'oxc-parser'
import { constantText, keyName } from './constants.ts'

export const RUNTIME = 'unplugin-prebake/gettext'

/** Stands in place of a name for the whole module, as in `import * as i18n`. */
export const NAMESPACE = '*'

/** Whether a translating function takes a context before its message, and a plural after it. */
export interface Signature {
  hasContext: boolean
  hasPlural: boolean
}

const SIGNATURES: Record<string, Signature> = {
  gettext: { hasContext: false, hasPlural: false },
  ngettext: { hasContext: false, hasPlural: true },
  pgettext: { hasContext: true, hasPlural: false },
  npgettext: { hasContext: true, hasPlural: true },
}

/** The runtime's translating functions, by each of their names. */
export const TRANSLATORS: ReadonlyMap<string, Signature> = new Map([
  ['$t', SIGNATURES.gettext],
  ...Object.entries(SIGNATURES).flatMap(([name, signature]): [string, Signature][] => [
    [name, signature],
    [`$${name}`, signature],
  ]),
])

export function dependsOnCatalog(name: string): boolean {
  return name === NAMESPACE || name === 'setCatalog' || TRANSLATORS.has(name)
}

/** An import, a re-export, an `import()` or a `require()` of the runtime. */
export interface RuntimeImport {
  node: Node
  /** The string that names the module. */
  specifier: Node
  bindings: Binding[]
  /** True where translating functions leave by it for code that the script does not show. */
  passesOn: boolean
}

/** A variable that holds one of the runtime's exports, or all of them. */
export interface Binding {
  name: string
  local: string
  /** The import specifier, or the identifier in a variable's declaration. */
  declaration: Node
}

/** `parent` tells which variables a `require()` fills. Without it, the module counts as passed on. */
export function runtimeImportAt(node: Node, parent?: Node): RuntimeImport | undefined {
  const specifier = specifierOf(node)
  if (!specifier || constantText(specifier) !== RUNTIME) return undefined
  const found = { node, specifier, bindings: [], passesOn: true }
  switch (node.type) {
    case 'ImportDeclaration': {
      const bindings = node.specifiers.map(declaration => ({
        name: importedName(declaration),
        local: declaration.local.name,
        declaration,
      }))
      return { ...found, bindings, passesOn: false }
    }
    case 'ExportNamedDeclaration': {
      const names = node.specifiers.map(({ local }) => keyName(local, false)!)
      return { ...found, passesOn: names.some(dependsOnCatalog) }
    }
    case 'CallExpression': {
      const bindings = parent?.type === 'VariableDeclarator' ? bindingsIn(parent.id) : undefined
      return bindings ? { ...found, bindings, passesOn: false } : found
    }
    default:
      return found
  }
}

function specifierOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
      return node.importKind === 'type' ? undefined : node.source
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return node.exportKind === 'type' ? undefined : node.source
    case 'ImportExpression':
      return node.source
    case 'TSExternalModuleReference':
      return node.expression
    case 'CallExpression':
      return node.callee.type === 'Identifier' && node.callee.name === 'require'
        ? node.arguments[0]
        : undefined
    default:
      return undefined
  }
}

function importedName(specifier: Node): string {
  if (specifier.type === 'ImportNamespaceSpecifier') return NAMESPACE
  return specifier.type === 'ImportSpecifier' ? keyName(specifier.imported, false)! : 'default'
}

/** The variables of `const i18n = …` or `const { $t: t } = …`. Any other pattern gives nothing. */
function bindingsIn(pattern: Node): Binding[] | undefined {
  if (pattern.type === 'Identifier') {
    return [{ name: NAMESPACE, local: pattern.name, declaration: pattern }]
  }
  if (pattern.type !== 'ObjectPattern') return undefined
  const bindings: Binding[] = []
  for (const property of pattern.properties) {
    if (property.type !== 'Property' || property.value.type !== 'Identifier') return undefined
    const name = keyName(property.key, property.computed)
    if (name === undefined) return undefined
    bindings.push({ name, local: property.value.name, declaration: property.value })
  }
  return bindings
}
