// Warnings for the uses of a keyword that hide its messages from extraction.
import type { ExportNamedDeclaration, Node } from 'oxc-parser'
import { keywordIn, type Scope } from './call.ts'
import { keyName } from './expressions.ts'
import { escapeName, RUNTIME_FUNCTIONS, RUNTIME_MODULE } from './keywords.ts'
import type { Site } from './site.ts'

export function findHiddenUses(node: Node, text: string, scope: Scope): Site[] {
  switch (node.type) {
    case 'TaggedTemplateExpression':
      return checkTag(node.tag, scope)
    case 'VariableDeclarator': {
      const sites = node.init ? checkRenaming(node.init, node.id, scope) : []
      // `const title = entry.$t` may well copy data.
      return sites.length > 0 && isCalled(node.id, text) ? sites : []
    }
    case 'ImportSpecifier':
      return checkRenaming(node.imported, node.local, scope)
    case 'ObjectPattern':
      return node.properties.flatMap(each =>
        each.type === 'Property' && !each.computed
          ? checkRenaming(each.key, each.value, scope)
          : [],
      )
    case 'ExportNamedDeclaration':
      return checkExports(node, scope)
    default:
      return []
  }
}

function checkTag(tag: Node, scope: Scope): Site[] {
  const keyword = keywordIn(tag, scope)
  if (!keyword) return []
  const message = `${keyword.name} is used as a tag here, so its text is not extracted`
  const hint = `Call it: ${keyword.name}('…').`
  return [{ offset: keyword.offset, notes: [], warning: { message, hint } }]
}

/** A keyword that does not come from our runtime is known only by its name. */
function checkRenaming(original: Node, local: Node, scope: Scope): Site[] {
  if (local.type !== 'Identifier') return []
  const keyword = keywordIn(original, scope)
  if (!keyword || keywordIn(local, scope)) return []
  const message = `${keyword.name} is renamed to ${local.name}, whose calls are not extracted`
  const hint = `Keep the name, or add ${local.name} to the keywords.`
  return [{ offset: keyword.offset, notes: [], warning: { message, hint } }]
}

function isCalled(variable: Node, text: string): boolean {
  if (variable.type !== 'Identifier') return false
  return new RegExp(`(?<![\\w$.])${escapeName(variable.name)}\\(`).test(text)
}

/** Each file is read alone, so those that import our functions from here know only their names. */
function checkExports(node: ExportNamedDeclaration, { keywords, imports }: Scope): Site[] {
  const nameOf = (key: Node): string => keyName({ key: key as never, computed: false })!
  const exportOf = (local: Node): string | undefined => {
    if (!node.source) return imports?.exportOf(local)
    return node.source.value === RUNTIME_MODULE ? nameOf(local) : undefined
  }
  const declared = node.declaration?.type === 'VariableDeclaration' ? node.declaration : undefined
  const variables = declared?.declarations.flatMap(({ id }) => variablesIn(id)) ?? []
  return [...node.specifiers, ...variables.map(local => ({ local, exported: local }))].flatMap(
    ({ local, exported }) => {
      const name = nameOf(exported)
      if (!RUNTIME_FUNCTIONS.has(exportOf(local) ?? '') || keywords.signatures.has(name)) return []
      const message = `${name} is exported, and its calls in other files are not extracted`
      const hint = `Import it from ${RUNTIME_MODULE} there, or add ${name} to the keywords.`
      return [{ offset: exported.start, notes: [], warning: { message, hint } }]
    },
  )
}

function variablesIn(pattern: Node): Node[] {
  if (pattern.type === 'Identifier') return [pattern]
  if (pattern.type !== 'ObjectPattern') return []
  return pattern.properties.flatMap(each =>
    each.type === 'Property' ? variablesIn(each.value) : [],
  )
}
