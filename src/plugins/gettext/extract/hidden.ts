// The uses of a keyword that hide its messages from extraction.
import type { Node } from 'oxc-parser'
import { Flow } from '../../source/analysis/flow.ts'
import { keyName, lastName, nameOf } from '../../source/expressions.ts'
import { RUNTIME_FUNCTIONS, RUNTIME_MODULE } from './keywords.ts'
import { ALL_EXPORTS, isUnread } from './runtime.ts'
import { keywordIn, type Scope } from './scope.ts'
import type { Site } from './site.ts'

/** A keyword that does not come from our runtime is known only by its name, and so must keep it. */
export function findRenamings(node: Node, scope: Scope): Site[] {
  switch (node.type) {
    case 'VariableDeclarator': {
      const sites = node.init ? checkRenaming(node.init, node.id, scope) : []
      // `const title = entry.$t` may well copy data.
      return sites.length > 0 && isCalled(node.id, scope) ? sites : []
    }
    case 'ImportSpecifier':
      return checkRenaming(node.imported, node.local, scope)
    case 'ObjectPattern':
      return node.properties.flatMap(each =>
        each.type === 'Property' && !each.computed
          ? checkRenaming(each.key, each.value, scope)
          : [],
      )
    default:
      return []
  }
}

function checkRenaming(original: Node, local: Node, scope: Scope): Site[] {
  if (local.type !== 'Identifier') return []
  const keyword = keywordIn(original, scope)
  if (!keyword || keywordIn(local, scope)) return []
  const message = `${keyword.name} is renamed to ${local.name}, whose calls are not extracted`
  const hint = `Keep the name, or add ${local.name} to the keywords.`
  return [{ offset: keyword.offset, notes: [], warning: { message, hint }, gap: 'hidden' }]
}

function isCalled(name: Node, { script }: Scope): boolean {
  return script.variableOf(name)?.reads.some(read => script.callOf(read)) ?? false
}

/**
 * The places where a keyword goes to code that may call it by another name.
 * @param read The calls and the tagged templates that have been read.
 */
export function findHiddenUses(read: Set<Node>, scope: Scope): [Site, Node][] {
  const { script, keywords, runtime } = scope
  return [...new Set(usesOfKeywords(scope))].flatMap((node): [Site, Node][] => {
    const parent = script.parentOf(node)
    const isRead = read.has(parent) && (script.callOf(node) || 'tag' in parent)
    const name = exportedName(node, scope)
    const staysKeyword = keywords.signatures.has(name ?? propertyName(parent) ?? '')
    if (isRead || staysKeyword || isUnread(node, script)) return []

    const offset = parent.type === 'ExportSpecifier' ? parent.exported.start : node.start
    const site: Site = { offset, notes: [], gap: 'hidden' }
    // Each file is read alone, so those that import our functions from here know only their names.
    if (name && RUNTIME_FUNCTIONS.has(runtime.uses.get(node) ?? '')) {
      const message = `${name} is exported, and its calls in other files are not extracted`
      const hint = `Import it from ${RUNTIME_MODULE} there, or add ${name} to the keywords.`
      site.warning = { message, hint }
    }
    return [[site, node]]
  })
}

function usesOfKeywords({ script, keywords: { signatures }, runtime }: Scope): Node[] {
  const ours = [...runtime.uses].filter(
    ([, name]) => name === ALL_EXPORTS || RUNTIME_FUNCTIONS.has(name.split('.')[0]),
  )
  const named = [
    ...[...signatures.keys()]
      .flatMap(name => script.variablesNamed(name))
      .flatMap(each => each.reads),
    ...script.nodes.filter(
      node => node.type === 'MemberExpression' && signatures.has(keyName(node)!),
    ),
  ]
  const flow = new Flow(script)
  for (const node of named) flow.follow(node, { path: [], isCertain: false })
  return [...ours.map(([node]) => node), ...flow.uses.map(({ node }) => node)]
}

/** The name under which other files get a value, where the use is an export or sets a global. */
function exportedName(use: Node, { script }: Scope): string | undefined {
  const parent = script.parentOf(use)
  if (parent.type === 'ExportSpecifier') return nameOf(parent.exported)
  const isAssigned =
    parent.type === 'AssignmentExpression'
      ? parent.left === use
      : script.variableOf(use)?.declaration === use
  return isAssigned ? lastName(use) : undefined
}

/** `$t` in `{ $t: value }` and in `globals.$t = value`. */
function propertyName(parent: Node): string | undefined {
  if (parent.type === 'AssignmentExpression') return keyName(parent.left)
  return parent.type === 'Property' ? keyName(parent) : undefined
}
