import { isPortableName } from '../../../runtime/dom/attribute-kind.ts'
import { bindHtml } from '../../../runtime/dom/bindings.ts'
import {
  isHole,
  splitMarked,
  spreadHoleIn,
  SVG_WRAPPER,
  wrapInSvg,
  writtenName,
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
import { findWarning } from '../markup/warnings.ts'
import { DOM_HELPERS } from '../emit/module.ts'
import { findBailOut } from '../markup/bail-outs.ts'
import { findForeignMarkup } from '../markup/foreign-habits.ts'
import { parseTemplate, withNodesIn } from '../markup/parse.ts'
import { locateHole, type Template } from '../markup/template.ts'
import { placesIn, type Attribute, type Tree } from '../markup/tree.ts'
import { planRoot } from '../plan/nodes.ts'
import { planReferences } from '../plan/references.ts'
import { typeArgumentsOf } from '../rewrite.ts'
import type { TagSite } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { replaceTagged } from './tagged.ts'

/** Compiles a use of `html` or `svg`. */
export function compileHtml(site: TagSite, compilation: Compilation): Replacement | undefined {
  const { source, module } = compilation
  const isSvg = site.syntax === 'svg'
  const written = templateOfLiteral(site.node.quasi, source)
  const template = isSvg ? insideSvg(written) : written
  const draft = parseTemplate(template)
  refuseMisplaced(draft)
  const textPlaces = placesIn(draft).filter(({ node }) => node.kind === 'text')
  const tree = withNodesIn(draft, new Set(textPlaces.map(({ hole }) => hole)))

  const wrapper = isSvg ? tree.elements[0] : undefined
  // The author did not write the wrapper, and so must not be asked to close it.
  if (wrapper) wrapper.hasEndTag = true
  const habit = findForeignMarkup(tree, wrapper)
  report(compilation, habit ?? findWarning(tree))
  for (const warning of site.warnings) report(compilation, warning)
  const bailOut = findBailOut(tree, isBinding)
  if (bailOut) return reportBailOut(compilation, bailOut)

  const bind: Bind = (host, { name, parts }) =>
    bindHtml(host, writtenName(name, parts, template.strings))
  const roots = wrapper ? [...wrapper.children, ...tree.roots.slice(1)] : tree.roots
  const plan = planRoot(roots, bind)
  if (site.isCollected) planReferences(plan)
  const body = emitInstance(plan, isSvg ? 'svg' : 'html', module)
  const replacement = replaceTagged(site.node, body, module)
  if (typeArgumentsOf(site.node, source.text)) return replacement
  const root = isSvg ? 'SVGElement' : 'HTMLElement'
  return { ...replacement, type: tag => `import("${DOM_HELPERS}").CompiledTag<${tag}, ${root}>` }
}

function insideSvg({ source, strings, locate }: Template): Template {
  return {
    source,
    strings: wrapInSvg(strings),
    locate: (string, offset) =>
      locate(string, string === 0 ? Math.max(0, offset - SVG_WRAPPER.length) : offset),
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
