import type { CallExpression, Node, Program } from 'oxc-parser'
import { takeScript } from '../../source/kept-scripts.ts'
import { tryParseScript, type Language } from '../../source/script.ts'
import { readCall, type Scope } from './call.ts'
import { applyComments, applyLiteralComments, startOf, type CommentText } from './comments.ts'
import { unwrap } from './expressions.ts'
import { findHiddenUses } from './hidden.ts'
import { RuntimeImports } from './imports.ts'
import { mentionOffsets, RUNTIME_MODULE, withImports, type Keywords } from './keywords.ts'
import { anyWithin, inTextOrder, SyntaxFault, type Site } from './site.ts'

export interface ScriptResult {
  sites: Site[]
  /** With the names that the script gives to our functions, for the markup that goes with it. */
  keywords: Keywords
}

/** Finds more sites at a node, in a syntax that is embedded in the script. */
export type EmbeddedSearch = (node: Node, keywords: Keywords) => Site[]

/** The tree without TypeScript's annotations also lacks parameters' decorators, which may hold calls. */
const DECORATOR = /(?<![\w'"`])@/

/** Finds the calls of keywords in JavaScript or TypeScript, in the order of the text. */
export function searchScript(
  text: string,
  language: Language,
  keywords: Keywords,
  searchEmbedded?: EmbeddedSearch,
): ScriptResult {
  const offsets = mentionOffsets(text, keywords)
  if (offsets.length === 0) return { sites: [], keywords }
  const script = DECORATOR.test(text)
    ? tryParseScript(text, language)
    : (takeScript(text, language) ?? tryParseScript(text, language, 'js'))
  if (!('program' in script)) throw new SyntaxFault(script)
  const { program, comments } = script
  return searchTree({ program, comments, text, offsets }, keywords, searchEmbedded)
}

export interface Tree {
  program: Program
  comments: CommentText[]
  text: string
  /** Where the text mentions keywords. Without them, every node is visited. */
  offsets?: number[]
}

export function searchTree(
  tree: Tree,
  keywords: Keywords,
  searchEmbedded?: EmbeddedSearch,
): ScriptResult {
  const { program, comments, text, offsets } = tree
  const imports = findImports(tree, keywords)
  const scope = { keywords: imports ? withImports(keywords, imports.names) : keywords, imports }
  const hasNewNames = scope.keywords !== keywords
  const nodes = nodesAround(
    program,
    offsets && hasNewNames ? mentionOffsets(text, scope.keywords) : offsets,
  )

  const sites = findSites(nodes, text, scope, searchEmbedded)
  applyComments(comments, text, nodes, sites)
  applyLiteralComments(text, nodes, [...sites.keys()])
  return { sites: inTextOrder([...sites.keys()]), keywords: scope.keywords }
}

function findImports(
  { program, text, offsets }: Tree,
  { imports: outer }: Keywords,
): RuntimeImports | undefined {
  if (outer.size === 0 && !text.includes(RUNTIME_MODULE)) return undefined
  return offsets
    ? RuntimeImports.ofScript(program, text, outer)
    : new RuntimeImports(program, outer)
}

/** Each site, with the node that it was found at. */
function findSites(
  nodes: Node[],
  text: string,
  scope: Scope,
  searchEmbedded?: EmbeddedSearch,
): Map<Site, Node> {
  const sites = new Map<Site, Node>()
  const callByFirstArgument = new Map<Node, CallExpression>()
  for (const node of nodes) {
    if (node.type === 'CallExpression') {
      if (node.arguments.length > 0) callByFirstArgument.set(unwrap(node.arguments[0]), node)
      const site = readCall(node, callByFirstArgument.get(node), scope)
      if (site) sites.set(site, node)
      continue
    }
    for (const site of findHiddenUses(node, text, scope)) sites.set(site, node)
    for (const site of searchEmbedded?.(node, scope.keywords) ?? []) sites.set(site, node)
  }
  return sites
}

/** The nodes whose text holds one of `offsets`, outermost first. Most of a tree is never visited. */
function nodesAround(root: Node, offsets: number[] | undefined): Node[] {
  const nodes = [root]
  for (const node of nodes) {
    for (const key in node) {
      const value: unknown = node[key as keyof Node]
      if (typeof value !== 'object') continue
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (!child?.type) continue
        if (!offsets || anyWithin(offsets, startOf(child), child.end)) nodes.push(child)
      }
    }
  }
  return nodes
}
