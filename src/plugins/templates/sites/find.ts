import type { CallExpression, Node, TaggedTemplateExpression } from 'oxc-parser'
import type { Use } from '../../source/analysis/flow.ts'
import type { Import } from '../../source/analysis/imports.ts'
import type { Script } from '../../source/analysis/script.ts'
import type { Problem } from '../markup/template.ts'
import { isCollectedAtOnce } from './collected.ts'
import { findForeignValues } from './foreign-values.ts'

/** The modules whose exports are compiled. */
export const TEMPLATE_MODULES: RegExp = /^(?:unplugin-prebake\/(?:dom|facon|saxt)|facon|macon)$/

/** What these give to `require` is their default export, as it was in the packages of that name. */
const FUNCTION_MODULES = /^(?:unplugin-prebake\/saxt|facon|macon)$/

const DOM_TAGS = ['html', 'svg', 'mathml'] as const

export interface TagSite {
  syntax: (typeof DOM_TAGS)[number] | 'facon'
  node: TaggedTemplateExpression
  script: Script
  /** Whether `collect()` is called on its result before any other code can see that. */
  isCollected: boolean
  /** About its values, which only the script around it can explain. */
  warnings: Problem[]
}

/** A template, or a call that makes elements. */
export type Site =
  | TagSite
  | { syntax: 'saxt'; node: CallExpression; script: Script }
  | { syntax: 'factory'; node: CallExpression; method: string }
  /** htl's `html.fragment` or uhtml's `html.node`, which we do not have. */
  | { syntax: 'tagMethod'; node: TaggedTemplateExpression; name: string }
  /** A tag that is called as a function, as a compiler to ES5 leaves it. */
  | { syntax: 'tagCall'; node: CallExpression }

/** The sites that are sure to use these imports. Each comes after those inside it. */
export function findSites(script: Script, imports: Import[]): Site[] {
  return imports
    .flatMap(({ specifier, flow }) =>
      flow.uses.flatMap(use => (use.isCertain && siteAt(use, specifier, script)) || []),
    )
    .sort((first, second) => first.node.end - second.node.end)
}

function siteAt({ node: callee, path }: Use, specifier: string, script: Script): Site | undefined {
  const node = script.parentOf(callee)
  const isTagged = node.type === 'TaggedTemplateExpression' && node.tag === callee
  const call = script.callOf(callee)
  const [name, method, ...more] = exportPath(specifier, path)
  const tag = name === 'facon' ? name : DOM_TAGS.find(each => each === name)
  if (more.length > 0) return undefined

  if (tag && !method && isTagged) {
    const warnings = tag === 'facon' ? [] : findForeignValues(node, script)
    return { syntax: tag, node, script, isCollected: isCollectedAtOnce(node, script), warnings }
  }
  if (tag && isTagged && (method === 'fragment' || method === 'node')) {
    return { syntax: 'tagMethod', node, name: `${tag}.${method}` }
  }
  if (!call) return undefined
  if (tag && !method) return { syntax: 'tagCall', node: call }
  if (name === 'saxt' && !method) return { syntax: 'saxt', node: call, script }
  return name === 'factory' && method ? { syntax: 'factory', node: call, method } : undefined
}

/** The path, in which the default exports go by the names `facon` and `saxt`. */
function exportPath(specifier: string, path: string[]): string[] {
  if (specifier.endsWith('/dom')) return path
  const isDefault = path.length === 0 ? FUNCTION_MODULES.test(specifier) : path.join() === 'default'
  if (!isDefault) return []
  return [specifier.endsWith('/saxt') ? 'saxt' : 'facon']
}

/** The `require` calls that are expected to give a function, and not a module with a default export. */
export function findFunctionRequires(imports: Import[]): Node[] {
  return imports.flatMap(({ node, specifier, isBundled, flow }) => {
    const isRequire = node.type === 'CallExpression' && isBundled
    const takesDefault = [...flow.uses, ...flow.aliases].some(({ path }) => path[0] === 'default')
    return isRequire && FUNCTION_MODULES.test(specifier) && !takesDefault ? node : []
  })
}
