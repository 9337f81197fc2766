import type { CallExpression, Class, Node, TaggedTemplateExpression } from 'oxc-parser'
import { walk } from 'oxc-walker'
import type { Problem } from '../markup/template.ts'
import { collectedAtOnce } from './collected.ts'
import { isDroppable } from './effects.ts'
import { findForeignValues } from './foreign-values.ts'
import { DOM, FACON_PACKAGES, FUNCTION_MODULES, SAXT } from './imports.ts'
import type { Origin, Origins, TextLiteral } from './origin.ts'

/** A use of one of our imports. */
type Use =
  | { syntax: 'html' | 'svg' | 'facon'; node: TaggedTemplateExpression }
  | { syntax: 'saxt'; node: CallExpression; literal: TextLiteral | undefined }
  | { syntax: 'factory'; node: CallExpression; method: string }
  /** htl's `html.fragment` or uhtml's `html.node`, which we do not have. */
  | { syntax: 'tagMethod'; node: TaggedTemplateExpression; name: string }

export type Site = Use & {
  /** Whether a bundler may delete it where its result is not used. */
  isDroppable: boolean
  /** Whether `collect()` is called on its result before any other code can see that. */
  isCollected: boolean
  /** Whether it starts a statement that may follow another. */
  startsListedStatement: boolean
  /** About its values, which only the script around it can explain. */
  warnings: Problem[]
}

export type TagSite = Site & { node: TaggedTemplateExpression }

/** The uses of our tags and functions in a script. Each comes after those inside it. */
export function findSites(origins: Origins, text: string): Site[] {
  const sites: Site[] = []
  const statementStarts = new Set<number>()
  const constructorStarts = new Set<number>()
  const mayCollect = text.includes('collect')
  const collected = new Set<Node>()
  const classes: Class[] = []
  walk(origins.program, {
    scopeTracker: origins.scopes,
    enter(node, _, { index }) {
      if (node.type === 'ExpressionStatement' && index !== null) statementStarts.add(node.start)
      if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') classes.push(node)
      if (node.type === 'NewExpression') constructorStarts.add(node.callee.start)
      if (mayCollect) for (const expression of collectedAtOnce(node)) collected.add(expression)
    },
    leave(node, parent) {
      if (node === classes.at(-1)) classes.pop()
      // After `new`, a call would be read as the constructor's own.
      if (constructorStarts.has(node.start)) return
      const use = useAt(node, origins)
      if (!use) return
      const surroundings = { text, origins, enclosingClass: classes.at(-1) }
      const takesValues = use.syntax === 'html' || use.syntax === 'svg'
      sites.push({
        ...use,
        isDroppable: isDroppable(node, parent, origins),
        isCollected: collected.has(node),
        startsListedStatement: statementStarts.has(node.start),
        warnings: takesValues ? findForeignValues(use.node, surroundings) : [],
      })
    },
  })
  origins.scopes.freeze()
  return sites
}

function useAt(node: Node, origins: Origins): Use | undefined {
  if (node.type === 'TaggedTemplateExpression') {
    const origin = origins.of(node.tag)
    const [tag, method] = origin?.specifier === DOM ? origin.path : []
    if (tag === 'html' || tag === 'svg') {
      if (!method) return { syntax: tag, node }
      if (/^(fragment|node)$/.test(method))
        return { syntax: 'tagMethod', node, name: `${tag}.${method}` }
    }
    if (isDefaultOf(origin, ...FACON_PACKAGES, 'unplugin-prebake/facon'))
      return { syntax: 'facon', node }
  } else if (node.type === 'CallExpression' && !node.optional) {
    const origin = origins.of(node.callee)
    if (isDefaultOf(origin, SAXT)) {
      return { syntax: 'saxt', node, literal: origins.literalOf(node.arguments[0]) }
    }
    const method = origin?.path.at(-1) ?? ''
    if (is(origin, DOM, 'factory', method)) return { syntax: 'factory', node, method }
  }
  return undefined
}

function isDefaultOf(origin: Origin | undefined, ...specifiers: string[]): boolean {
  return specifiers.some(
    specifier =>
      is(origin, specifier, 'default') ||
      (FUNCTION_MODULES.has(specifier) && is(origin, specifier)),
  )
}

function is(origin: Origin | undefined, specifier: string, ...path: string[]): boolean {
  return (
    origin?.specifier === specifier &&
    origin.path.length === path.length &&
    origin.path.every((name, index) => name === path[index])
  )
}
