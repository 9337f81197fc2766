import { isPortableName } from '../../../runtime/dom/attribute-kind.ts'
import { bindHtml } from '../../../runtime/dom/bindings.ts'
import {
  isHole,
  splitMarked,
  spreadHoleIn,
  wrapIn,
  wrapperOf,
  writtenName,
  type TagName,
} from '../../../runtime/dom/markers.ts'
import {
  MISPLACED,
  misplacedInAttribute,
  opensEndTag,
  type Misplacement,
} from '../../../runtime/dom/misplaced.ts'
import type { Bind } from '../../../runtime/dom/plan-attributes.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { report, reportBailOut, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { findCommentBesideRoot, findWarning } from '../markup/warnings.ts'
import { DOM_HELPERS } from '../emit/module.ts'
import { findBailOut } from '../markup/bail-outs.ts'
import { findForeignMarkup } from '../markup/foreign-habits.ts'
import { parseTemplate, withNodesIn } from '../markup/parse.ts'
import { findTextInSpread } from '../markup/spread-text.ts'
import { locateHole, type Template } from '../markup/template.ts'
import { placesIn, type Attribute, type Tree } from '../markup/tree.ts'
import { planRoot } from '../plan/nodes.ts'
import { planReferences } from '../plan/references.ts'
import { typeArgumentsOf } from '../rewrite.ts'
import type { TagSite } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { replaceTagged } from './tagged.ts'

const ROOT_TYPES: Record<TagName, string> = {
  html: 'HTMLElement',
  svg: 'SVGElement',
  mathml: 'MathMLElement',
}

/** Compiles a use of `html`, `svg` or `mathml`. */
export function compileHtml(site: TagSite, compilation: Compilation): Replacement | undefined {
  const { source, module } = compilation
  const tag = site.syntax as TagName
  const wrapperName = wrapperOf(tag)
  const written = templateOfLiteral(site.node.quasi, source)
  const template = wrapperName ? inside(wrapperName, written) : written
  const draft = parseTemplate(template)
  refuseMisplaced(draft)
  const textPlaces = placesIn(draft).filter(({ node }) => node.kind === 'text')
  const tree = withNodesIn(draft, new Set(textPlaces.map(({ hole }) => hole)))

  const wrapper = wrapperName ? tree.elements[0] : undefined
  // The author did not write the wrapper, and so must not be asked to close it.
  if (wrapper) wrapper.hasEndTag = true
  const roots = wrapper ? [...wrapper.children, ...tree.roots.slice(1)] : tree.roots
  const typeArguments = typeArgumentsOf(site.node, source.text)
  report(compilation, findForeignMarkup(tree, wrapper) ?? findWarning(tree))
  if (!typeArguments.includes('Fragment')) report(compilation, findCommentBesideRoot(tree, roots))
  report(compilation, findTextInSpread(tree, site.node.quasi.expressions))
  for (const warning of site.warnings) report(compilation, warning)
  const bailOut = findBailOut(tree, isBinding)
  if (bailOut) return reportBailOut(compilation, bailOut)

  const bind: Bind = (host, { name, parts }) =>
    bindHtml(host, writtenName(name, parts, template.strings))
  const plan = planRoot(roots, bind)
  if (site.isCollected) planReferences(plan)
  const body = emitInstance(plan, template, tag, module)
  const replacement = replaceTagged(site.node, body, module)
  if (typeArguments) return replacement
  const root = ROOT_TYPES[tag]
  return {
    ...replacement,
    type: original => `import("${DOM_HELPERS}").CompiledTag<${original}, ${root}>`,
  }
}

function inside(wrapper: string, { source, strings, locate }: Template): Template {
  const wrapped = wrapIn(wrapper, strings)
  const added = wrapped[0].length - strings[0].length
  return {
    source,
    strings: wrapped,
    locate: (string, offset) => locate(string, string === 0 ? Math.max(0, offset - added) : offset),
  }
}

/** These never reach `setAttribute` under the name that the parser saw. */
function isBinding({ name, parts }: Attribute): boolean {
  if (spreadHoleIn(name) !== undefined) return true
  const hasPrefix = /^[.@]./.test(name) || (name[0] === '?' && isPortableName(name.slice(1)))
  return hasPrefix && parts.some(isHole)
}

function refuseMisplaced(draft: Tree): void {
  const misplaced = findMisplaced(draft)
  if (!misplaced) return
  const { hole, how } = misplaced
  const { template } = draft
  throw errorAt(template.source, locateHole(template, hole), MISPLACED[how], HINTS[how])
}

const HINTS: Record<Misplacement, string> = {
  tagName:
    'Use factory.build(tag) for an element whose name is known only at run time, and ${Component(props)} for a component.',
  attributeName:
    'Spread an object, as in ...${{ [name]: value }}. Or look for an unclosed quote before it.',
  is: 'Use factory.build(tag, { is }) for an element whose kind is known only at run time.',
  script: 'Pass data in a data- attribute of another element.',
  handler:
    'Give the attribute a function, as in onclick=${() => select(id)}. Put a space before />.',
  boolean: 'Give it one value, as in ?hidden=${isEmpty}. Put a space before />.',
}

function findMisplaced(draft: Tree): { hole: number; how: Misplacement } | undefined {
  const holeIn = (text: string): number | undefined => splitMarked(text).find(isHole)
  for (const { name, attributes } of draft.elements) {
    const hole = holeIn(name)
    if (hole !== undefined) return { hole, how: 'tagName' }
    for (const attribute of attributes) {
      const how = misplacedInAttribute(name, attribute.name, attribute.parts)
      if (how) return { hole: holeIn(attribute.name) ?? attribute.parts.find(isHole)!, how }
    }
  }
  const places = placesIn(draft)
  const inScript = places.find(
    ({ node }) => node.kind !== 'element' && node.parent?.name === 'script',
  )
  if (inScript) return { hole: inScript.hole, how: 'script' }
  const placed = new Set(places.map(({ hole }) => hole))
  const hole = draft.template.strings
    .slice(0, -1)
    .findIndex((text, index) => !placed.has(index) && opensEndTag(text))
  return hole < 0 ? undefined : { hole, how: 'tagName' }
}
