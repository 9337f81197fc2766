import type {
  CallExpression,
  ImportDeclaration,
  Node,
  Program,
  TaggedTemplateExpression,
} from 'oxc-parser'
import { walk } from 'oxc-walker'
import type { Format } from '../emit/module.ts'
import { collectedAtOnce } from './collected.ts'
import { Origins, staticName, type Origin, type TextLiteral } from './origin.ts'

/** A use of one of our imports. */
type Use =
  | { syntax: 'html' | 'facon'; node: TaggedTemplateExpression }
  | { syntax: 'saxt'; node: CallExpression; literal: TextLiteral | undefined }
  | { syntax: 'factory'; node: CallExpression; method: string }

export type Site = Use & {
  /** Whether it is a statement of its own. */
  isDiscarded: boolean
  /** Whether `collect()` is called on its result before any other code can see that. */
  isCollected: boolean
  /** Whether it starts a statement that may follow another. */
  startsListedStatement: boolean
}

export type TagSite = Site & { node: TaggedTemplateExpression }

export interface Sites {
  /** Each comes after those inside it. */
  sites: Site[]
  /** Where `require` is expected to give a function, as it did with facon and saxt themselves. */
  functionRequires: Node[]
  /** How the script gets at this package, and so how it can get at the helpers. */
  format: Format
  /** The imports from this package and from facon. */
  imports: ImportDeclaration[]
  /** How often each of their names occurs outside of imports, whatever it stands for there. */
  mentions: Map<string, number>
  hasJsx: boolean
}

const DOM = 'unplugin-prebake/dom'
const SAXT = 'unplugin-prebake/saxt'
const FACON_PACKAGES = new Set(['facon', 'macon'])
/** What these give to `require` is their default export. */
const FUNCTION_MODULES = new Set([...FACON_PACKAGES, SAXT])

export function findSites(program: Program, text: string): Sites {
  const origins = new Origins(program, text)
  const imports = program.body.filter(importsUs)
  const names = new Set(
    imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
  )
  const mentions = new Map<string, number>()
  const format = imports.length > 0 ? 'module' : 'commonjs'
  const found: Sites = { sites: [], functionRequires: [], format, imports, mentions, hasJsx: false }
  let expectsModules = false
  const statementStarts = new Set<number>()
  const mayCollect = text.includes('collect')
  const collected = new Set<Node>()
  walk(program, {
    scopeTracker: origins.scopes,
    enter(node, parent, { index }) {
      if (node.type === 'JSXElement' || node.type === 'JSXFragment') found.hasJsx = true
      if (
        node.type === 'Identifier' &&
        names.has(node.name) &&
        !/^Import\w*Specifier$/.test(parent!.type)
      ) {
        mentions.set(node.name, (mentions.get(node.name) ?? 0) + 1)
      }
      if (node.type === 'ExpressionStatement' && index !== null) statementStarts.add(node.start)
      if (mayCollect) for (const expression of collectedAtOnce(node)) collected.add(expression)
    },
    leave(node, parent) {
      // After `new`, a call would be read as the constructor's own.
      if (parent?.type === 'NewExpression' && parent.callee === node) return
      const use = useAt(node, origins)
      if (use) {
        const isDiscarded = parent?.type === 'ExpressionStatement'
        const startsListedStatement = statementStarts.has(node.start)
        found.sites.push({
          ...use,
          isDiscarded,
          isCollected: collected.has(node),
          startsListedStatement,
        })
      } else if (FUNCTION_MODULES.has(origins.requiredBy(node) ?? '')) {
        if (!takesDefault(parent)) found.functionRequires.push(node)
      } else if (node.type === 'MemberExpression' && takesDefault(node)) {
        // As in TypeScript's `facon_1.default`.
        expectsModules ||=
          FUNCTION_MODULES.has(origins.of(node.object)?.specifier ?? '') &&
          node.object.type === 'Identifier'
      }
    },
  })
  return expectsModules ? { ...found, functionRequires: [] } : found
}

function useAt(node: Node, origins: Origins): Use | undefined {
  if (node.type === 'TaggedTemplateExpression') {
    const origin = origins.of(node.tag)
    if (is(origin, DOM, 'html')) return { syntax: 'html', node }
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

function importsUs(statement: Node): statement is ImportDeclaration {
  if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') return false
  const specifier = statement.source.value
  return FACON_PACKAGES.has(specifier) || specifier.startsWith('unplugin-prebake/')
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

function takesDefault(parent: Node | null): boolean {
  if (parent?.type === 'VariableDeclarator') return parent.id.type === 'ObjectPattern'
  return (
    parent?.type === 'MemberExpression' &&
    staticName(parent.property, parent.computed) === 'default'
  )
}
