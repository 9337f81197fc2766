import type { Node } from 'oxc-parser'
import { analyse } from '../../source/analysis/index.ts'
import type { Script } from '../../source/analysis/script.ts'
import type { Language } from '../../source/script.ts'
import { readCall, readTag } from './call.ts'
import { applyComments, applyLiteralComments } from './comments.ts'
import { findHiddenUses, findRenamings } from './hidden.ts'
import { mentions, withImports, type Keywords } from './keywords.ts'
import { checkRichText } from './params.ts'
import { RuntimeExports } from './runtime.ts'
import type { Scope } from './scope.ts'
import { inTextOrder, SyntaxFault, type Site } from './site.ts'

export interface ScriptResult {
  sites: Site[]
  /** With the names that the script gives to our functions, for the markup that goes with it. */
  keywords: Keywords
}

/** Finds more sites at a node, in a syntax that is embedded in the script. */
export type EmbeddedSearch = (node: Node, keywords: Keywords) => Site[]

/** Finds the calls of keywords in JavaScript or TypeScript, in the order of the text. */
export function searchScript(text: string, language: Language, keywords: Keywords): ScriptResult {
  return mentions(text, keywords)
    ? searchTree(analyse(text, language), keywords)
    : { sites: [], keywords }
}

export function searchTree(
  script: Script,
  outer: Keywords,
  searchEmbedded?: EmbeddedSearch,
): ScriptResult {
  if (script.fault) throw new SyntaxFault(script.fault)
  const runtime = new RuntimeExports(script, outer.imports)
  const keywords = withImports(outer, runtime.names)
  const scope = { script, keywords, runtime }

  /** Each site, with the node that it was found at. */
  const sites = new Map<Site, Node>()
  for (const node of script.nodes) {
    for (const site of sitesAt(node, scope)) sites.set(site, node)
    for (const site of searchEmbedded?.(node, keywords) ?? []) sites.set(site, node)
  }
  for (const [site, node] of findHiddenUses(new Set(sites.values()), scope)) sites.set(site, node)
  applyComments(script, sites)
  applyLiteralComments(script, [...sites.keys()])
  return { sites: inTextOrder([...sites.keys()]), keywords }
}

function sitesAt(node: Node, scope: Scope): Site[] {
  let site: Site | undefined
  if (node.type === 'CallExpression') site = readCall(node, scope) ?? checkRichText(node, scope)
  else if (node.type === 'TaggedTemplateExpression') site = readTag(node, scope)
  return site ? [site] : findRenamings(node, scope)
}
